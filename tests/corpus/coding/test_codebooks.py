"""Codebooks in files, as Hexapla writes them and as people do."""

import pytest
from coders import coded, with_procedures

from hexapla.apps.exports import writer_for
from hexapla.apps.exports.choices import Choices
from hexapla.corpus import HexaplaError
from hexapla.corpus.coding.codebook_files import read_codebook, starter
from hexapla.corpus.coding.codebooks import code_named, with_codebook, without_code
from hexapla.corpus.readers.common.reading import InputFile
from hexapla.textproc.study.study import Settings, Studies


def read(text, name="book.csv"):
    return read_codebook(InputFile(name, text.encode()))


def outline(codes):
    names = {code.id: code.name for code in codes}
    return [(code.name, names.get(code.parent, "")) for code in codes]


@pytest.mark.parametrize("suffix", [".csv", ".tsv", ".xlsx", ".qdc"])
def test_an_exported_codebook_is_read_back(sample, suffix):
    own = read('code,definition\n"=Irony, <dry>","Says ""yes"" & means no; ü"\n1984,\n')
    corpus = with_codebook(with_codebook(sample, starter("mqm")), own)
    export = Choices().export(Studies(corpus).study(Settings()), "codebook")
    found = read_codebook(InputFile(f"a{suffix}", writer_for("codebook", suffix)(export)))
    kept = 5 if suffix == ".qdc" else 6  # That format has no keys.
    assert [code[:kept] for code in found] == [code[:kept] for code in corpus.codebook]


def test_a_spreadsheet_as_a_scholar_types_it():
    codes = read("My codes;;\n\nColor;Parent;Name;Remarks\n#F00;tropes;Irony;x\n;;Tropes\n")
    assert outline(codes) == [("Tropes", ""), ("Irony", "Tropes")]
    assert codes[1].colour == "#ff0000"


def test_one_name_in_two_places_of_an_exchange_file():
    codes = '<Code name="A"><Code name="Other"/></Code><Code name="B"><Code name="Other"/></Code>'
    text = f'<CodeBook xmlns="urn:QDA-XML:codebook:1.0"><Codes>{codes}</Codes></CodeBook>'
    assert outline(read(text, "a.qdc"))[1::2] == [("Other (A)", "A"), ("Other (B)", "B")]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "no column called “code”"),
        ("word,count\nriver,3\n", "no column called “code”"),
        ("code,parent\n", "lists no codes"),
        ("code,parent\nIrony,\nirony,\n", "two rows"),
        ("code,parent\nIrony,Trope\n", "“Trope”, which has no row"),
        ("code,parent\nA,B\nB,A\n", "circle"),
        ("code,colour\nIrony,reddish\n", "“reddish”. Write it like"),
        ("code,key\nA,1\nB,1\n", "both have the key 1"),
        ("code,key\nA,x\n", "Use 1 to 9"),
        ("code,definition\nA,One\n,Two\n", "names no code"),
        ("segment,code,coder\n1,Irony,A\n", "uses of codes"),
    ],
)
def test_a_codebook_that_does_not_fit_is_refused_with_the_cause(text, cause):
    with pytest.raises(HexaplaError, match=f"^book.csv: .*{cause}"):
        read(text)


def test_an_import_updates_by_name_and_keeps_the_uses(sample):
    corpus = coded(with_procedures(sample), "Verse", 0, "Calque")
    grown = with_codebook(corpus, read("code,parent,definition,key\nIrony,,,1\ncalque,Irony,New,2"))
    code = grown.codes[grown.codings[0].code]
    assert (code.definition, grown.codes[code.parent].name, code.key) == ("New", "Irony", "2")
    assert (len(grown.codebook), code_named(grown.codebook, "Irony").key) == (10, "")


def test_a_deleted_code_hands_on_its_children_and_its_uses(sample):
    corpus = coded(with_procedures(sample), "Verse", 0, "Direct translation")
    heir = code_named(corpus.codebook, "Calque")
    less = without_code(corpus, corpus.codebook[0], heir.id)
    assert (outline(less.codebook)[1], less.codings[0].code) == (("Calque", ""), heir.id)
