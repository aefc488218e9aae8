from hypothesis import given, settings
from hypothesis import strategies as st

from hexapla.corpus.align.core.breaks import Mark
from hexapla.corpus.languages.words import splitter_for
from hexapla.textproc.terms.word_numbers import Numbering

TEXTS = st.lists(st.text("ab Ж道ー1½_'ʼ’\u0301\u00ad\u05d0\",.—\n   ") | st.text())


@settings(max_examples=300)
@given(TEXTS, st.sampled_from(["en", "fr"]))
def test_numbered_texts_have_the_words_and_pauses_of_each_text_split_alone(texts, language):
    splitter, numbering = splitter_for(language), Numbering()
    numbers, marks, sizes = numbering.of(texts, splitter)
    pieces = [splitter.pieces(text) for text in texts]
    forms = list(numbering.forms)
    assert [forms[at] for at in numbers] == [word for own in pieces for word in own[1::2]]
    assert sizes.tolist() == [len(own) // 2 for own in pieces]
    for mark, gap in zip(marks, (gap for own in pieces for gap in own[2::2]), strict=True):
        assert mark > Mark.CAPITAL or not set(gap) & set(",.—\n")
        assert mark == Mark.NONE or gap.strip(" ")
