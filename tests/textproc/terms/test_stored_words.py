"""Links and rules that a project holds under words as they were once split and folded."""

import pytest
from support import write

from hexapla.corpus import import_corpus
from hexapla.corpus.editing.word_rules import with_rules, with_word_link
from hexapla.corpus.model import WordLink
from hexapla.textproc.study.study import Studies
from hexapla.textproc.word_links.corrections import Corrections

SHIP = "\u06a9شت\u06cc"


def corpus_of(folder, language, text):
    files = {
        "t.tsv": f"line\tA\tB\n1\t{text}\t{text}\n",
        "metadata.csv": f"file,language\nt.tsv,{language}",
    }
    return import_corpus(write(folder, files), base="A")


def corrections_of(corpus):
    tokens = Studies(corpus).tokens(corpus.base.language)
    return Corrections(corpus, tokens, tokens)


@pytest.mark.parametrize(
    ("language", "text", "context", "words", "place"),
    [
        ("fa", f"آن {SHIP} رفت", f"ان [{SHIP}] رفت", f"{SHIP}#1", 1),
        ("tr", "Islak kıyı", "islak [kıyı]", "kıyı#1", 1),
        ("fr", "quelqu’un voit un lac", "quelqu un voit [un] lac", "un#2", 2),
        ("fr", "il part aujourd’hui", "il part [aujourd] hui", "aujourd#1 hui#1", 2),
    ],
)
def test_a_stored_link_still_applies(tmp_path, language, text, context, words, place):
    corpus = corpus_of(tmp_path, language, text)
    fresh = corrections_of(corpus).link("B", 0, place, [place])
    for link in (WordLink("B", "A", context, 0, words), fresh):
        found = corrections_of(with_word_link(corpus, link)).by_passage
        assert found == {("B", 0): {place: (place,)}}


def test_a_stored_rule_can_be_taken_away(tmp_path):
    corpus = with_rules(corpus_of(tmp_path, "tr", "ıslak kıyı"), "tr", "stop", {"kıyı": "yes"})
    assert not with_rules(corpus, "tr", "stop", {"kiyi": None}).word_rules
