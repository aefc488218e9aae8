import pytest
from hypothesis import given
from hypothesis import strategies as st

from hexapla.corpus.keys import parse_key
from hexapla.corpus.languages.sentences import sentence_starts
from hexapla.corpus.languages.words import fold, splitter_for, visible


@pytest.mark.parametrize(
    ("language", "text", "words"),
    [
        ("en", "I don’t know—a well-read man", ["I", "don’t", "know", "a", "well", "read", "man"]),
        ("fr", "l'homme qu’il a", ["l", "homme", "qu", "il", "a"]),
        ("fr", "Aujourd’hui quelqu'un l’a", ["Aujourd’hui", "quelqu'un", "l", "a"]),
        ("fr", "presqu’île, presqu'autant", ["presqu’île", "presqu", "autant"]),
        ("ca", "l'il·lusió d’ahir", ["l", "il·lusió", "d", "ahir"]),
        ("hi", "किताब में है।", ["किताब", "में", "है"]),
        ("hbo", "אֶל־רוּת׃", ["אֶל", "רוּת"]),
        ("zh", "道可道，非常道。", ["道", "可", "道", "非", "常", "道"]),
        ("zh", "我们 喜欢 读书 。 他们 也 喜欢", ["我们", "喜欢", "读书", "他们", "也", "喜欢"]),
        ("de", "Fähr\u00admann", ["Fähr\u00admann"]),
    ],
)
def test_words(language, text, words):
    assert splitter_for(language, text).words(text) == words


@given(st.text())
def test_pieces_rebuild_the_text(text):
    assert "".join(splitter_for("en").pieces(text)) == text


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("ﬁsh", "Fish"),
        ("Fähr\u00admann", "fa\u0308hrmann"),
        ("don’t", "don't"),
        ("εὐθὺς", "εὐθύς"),
        ("ΛΌΓΟΣ", "λόγος"),
        ("\u200fרות", "רות"),
        ("\u06a9شت\u06cc", "\u0643شت\u064a"),
        ("ما\u06c1", "ما\u0647"),
        ("خان\u06c0", "خان\u0647\u0654"),
        ("۱۲", "١٢"),
        ("\u0219i", "\u015fi"),
    ],
)
def test_spellings_of_one_word_fold_alike(one, other):
    assert fold(one) == fold(other)


def test_the_greek_elision_marks_give_one_term():
    split = splitter_for("grc").words
    assert len({fold(split(f"ἀλλ{mark} ἐγώ")[0]) for mark in "\u2019\u02bc\u0313"}) == 1


@pytest.mark.parametrize("language", ["tr", "az"])
def test_the_small_letter_of_a_turkic_i_has_no_dot(language):
    keys = [fold(word, language=language) for word in ("SINIR", "SİNİR", "SI\u0307NI\u0307R")]
    assert keys == ["sınır", "sinir", "sinir"]
    assert fold("SINIR", language="en") == "sinir"
    assert fold("ISLAK", accents=False) == fold("ıslak", accents=False)


def test_alef_maksura_is_a_yeh_in_persian_but_not_in_arabic():
    assert fold("عل\u0649", language="fa") == fold("عل\u06cc", language="fa")
    assert fold("عل\u0649", language="ar") != fold("عل\u064a", language="ar")


def test_a_non_joiner_is_shown_where_it_is_spelling():
    assert visible("می\u200cرود") == "می\u200cرود"
    assert visible("Auf\u200clage") == "Auflage"


def test_accents_are_optional():
    assert fold("schön") != fold("schon")
    assert fold("εὐθὺς", accents=False) == fold("ευθυς", accents=False)


@pytest.mark.parametrize(
    ("language", "sentences"),
    [
        ("en", ["Mr. Smith came. ", "“Who is it?” he asked. ", "Nobody knew."]),
        ("de", ["„Komm her!“ ", "Er kam am 3. Mai. ", "Dann ging er."]),
        ("fr", ["« Viens ! » ", "Il vint."]),
        ("en", ["“It was never closed. ", "The book goes on."]),
        ("zh", ["他来了。", "「谁？」", "没人。"]),
    ],
)
def test_sentences(language, sentences):
    starts = [len("".join(sentences[:count])) for count in range(len(sentences))]
    assert sentence_starts("".join(sentences), language) == starts


@pytest.mark.parametrize(
    ("key", "section"),
    [
        ("Mark 9:1", ("Mark", "9")),
        ("1 Kings 2.3", ("1 Kings", "2")),
        ("1.3.12", ("1", "3")),
        ("7", ()),
    ],
)
def test_all_but_the_last_number_of_a_key_is_its_section(key, section):
    assert parse_key(key).section == section
