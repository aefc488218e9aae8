"""A collation as a table, as TEI and as a printed apparatus."""

import io
from dataclasses import replace

import docx
import pytest
from lxml import etree, html
from support import hexapla, write

from hexapla.apps import figure, table
from hexapla.apps.exports import writer_for
from hexapla.apps.exports.choices import Choices
from hexapla.apps.exports.collation.collation_tei import xml_ids
from hexapla.corpus import HexaplaError, import_corpus
from hexapla.corpus.model import Addition, Alignment, Version
from hexapla.textproc.collation.sigla import sigla_of
from hexapla.textproc.study.study import Studies

TEI = {"t": "http://www.tei-c.org/ns/1.0"}
VERSES = {
    "Adam": [
        "The boat lay by the bank, and the man slept.",
        "“Wake,” he said, “for night is near.”",
        "They crossed the wide and cold river in great fear of death.",
        "…",
    ],
    "Beth <&>": [
        "The boat lay by a bank; and the old man slept.",
        "“Wake,” said he, “for Night is near.”",
        "They went over.",
        "So it ended.",
        "This is told in the village.",
    ],
    "1611 Cole": [
        "Now the boat lay by a bank, and the man.",
        "",
        "They crossed the wide and cold river in great fear of death.",
        "So it ended.",
        "This is sung in the village.",
    ],
}


@pytest.fixture(scope="module")
def tale(tmp_path_factory):
    names = {name: f"v{at}" for at, name in enumerate(VERSES)}
    files = {
        f"{names[name]}.tsv": "".join(
            f"Tale 1:{at}\t{text}\n" for at, text in enumerate(verses, 1) if text
        )
        for name, verses in VERSES.items()
    }
    files["metadata.csv"] = "file,language,base\nv0.tsv,en,yes\nv1.tsv,en,\nv2.tsv,en,\n"
    corpus = import_corpus(write(tmp_path_factory.mktemp("collated") / "Tale", files))
    return replace(
        corpus,
        versions=tuple(replace(corpus.version(own), id=name) for name, own in names.items()),
        alignments={name: corpus.alignments[own] for name, own in names.items()},
        base_id="Adam",
    )


def exported(corpus, suffix, **options):
    choices = Choices(**options)
    export = choices.export(choices.study(Studies(corpus)), "collation")
    return writer_for("collation", suffix)(export)


def entries(corpus, verse, **options):
    page = html.fromstring(exported(corpus, ".html", segment=f"Tale 1:{verse}", **options))
    return [" ".join(one.text_content().split()) for one in page.find_class("apparatus-entry")]


def rebuilt(root, version_id):
    (witness,) = root.xpath("//t:witness[@n=$name]/@xml:id", name=version_id, namespaces=TEI)
    own = "not(ancestor::*[@wit]) or ancestor::*[contains(concat(@wit, ' '), $pointer)]"
    blocks = root.xpath("//t:ab", namespaces=TEI)
    texts = ["".join(one.xpath(f".//text()[{own}]", pointer=f"#{witness} ")) for one in blocks]
    return [text for text in texts if text]


def test_the_table_has_every_word_once_with_what_the_base_lacks(tale):
    found = table(tale, "collation")
    assert list(found.columns) == ["segment", "place", *VERSES]
    for name, verses in VERSES.items():
        letters = "".join(one if one.isalpha() else " " for one in " ".join(verses))
        assert found[name].dropna().tolist() == letters.split()
    added = found[found.segment == "Tale 1:5"]
    assert added.place.tolist() == [1, 2, 3, 4, 5, 6]
    assert added.iloc[2, 3:].tolist() == ["told", "sung"] and added.Adam.isna().all()


def test_what_the_versions_add_between_passages_is_collated_too(tale):
    def with_last_added(own):
        added = (Addition(3, own.links[4].spans),) if own.links[4].spans else ()
        return Alignment(own.links[:4], added)

    alignments = {name: with_last_added(own) for name, own in tale.alignments.items()}
    corpus = replace(tale, segments=tale.segments[:4], alignments=alignments)
    assert table(corpus, "collation").equals(table(tale, "collation"))
    assert entries(corpus, 4)[-3:] == ["text from B", "whole passage om. A", "told ] sung C"]
    assert rebuilt(etree.fromstring(exported(corpus, ".xml")), "Beth <&>") == VERSES["Beth <&>"]


def test_text_that_renders_two_passages_stands_once(tale):
    own = tale.alignments["1611 Cole"]
    shared = replace(own, links=(own.links[0], own.links[0], *own.links[2:]))
    corpus = replace(tale, alignments={**tale.alignments, "1611 Cole": shared})
    assert table(corpus, "collation")["1611 Cole"].tolist().count("boat") == 1
    page = html.fromstring(exported(corpus, ".html")).text_content()
    assert "given with the passage before:\u00a0C" in page


def test_each_version_is_rebuilt_from_the_tei_exactly(tale, sample):
    root = etree.fromstring(exported(tale, ".xml", copy_text="Beth <&>"))
    for name, verses in VERSES.items():
        assert rebuilt(root, name) == list(filter(None, verses))
    assert all("#Beth_" in wit for wit in root.xpath("//t:lem/@wit", namespaces=TEI))
    (app,) = root.xpath("//t:app[t:lem='bank;']", namespaces=TEI)
    assert app.get("type") == "punctuation"
    root = etree.fromstring(exported(sample, ".xml"))
    assert rebuilt(root, "Verse") == list(filter(None, sample.passages("Verse")))
    assert root.xpath("//t:lb", namespaces=TEI)


def test_any_ids_become_distinct_names_of_xml():
    ids = ["a b", "a_b", "a/b", "1611", "v1611", "Лютер", "道", "?", "en-kjv"]
    names = xml_ids(ids)
    assert len(set(names)) == len(ids) and names[-1] == "en-kjv"
    for name in names:
        etree.fromstring(f'<a xml:id="{name}"/>')


def test_the_apparatus_is_as_an_editor_would_write_it(tale):
    assert entries(tale, 1) == [
        "The1 ] add. before Now C",
        "the2 ] a B C",
        "the3 ] add. old B",
        "slept ] om. C",
    ]
    assert entries(tale, 2) == ["whole passage om. C", "he said ] said he B"]
    assert entries(tale, 3) == ["crossed the … of death ] went over B"]
    assert entries(tale, 4) == ["text from B", "So it ended ] om. A"]
    assert entries(tale, 5) == ["text from B", "whole passage om. A", "told ] sung C"]


def test_spelling_punctuation_and_the_copy_text_are_the_scholars_choice(tale):
    assert "night ] Night B" in entries(tale, 2, spelling_variants=True)
    assert "the bank, ] a bank; B" in entries(tale, 1, punctuation_variants=True)
    assert "a ] the A" in entries(tale, 1, copy_text="1611 Cole")
    with pytest.raises(HexaplaError, match="not among the versions that are collated"):
        entries(tale, 1, copy_text="Adam", without="Adam")
    with pytest.raises(HexaplaError, match="two or more versions"):
        entries(tale, 1, only="Adam")


def test_the_word_file_has_the_key_the_text_and_the_apparatus_in_styles(tale):
    document = docx.Document(io.BytesIO(exported(tale, ".docx", segment="Tale 1:3")))
    set_as = [(one.style.name, " ".join(one.text.split())) for one in document.paragraphs]
    assert set_as[0] == ("Heading 1", "Tale 1:3")
    assert ("Siglum Key", "B Beth <&>") in set_as
    assert set_as[-2:] == [
        ("Copy-text", f"Tale 1:3 {VERSES['Adam'][2]}"),
        ("Apparatus", "crossed the … of death ] went over B"),
    ]


@pytest.mark.parametrize(
    ("facts", "sigla"),
    [
        ([{"label": "en-kjv"}, {"label": "en-web"}, {"label": "en-weymouth"}], "K Web Wey"),
        ([{"label": "Luther 1545"}, {"label": "Luther 1912"}, {"label": "Menge"}], "L1 L2 M"),
        ([{"label": "Pope", "siglum": "C"}, {"label": "Cowper"}], "C Co"),
    ],
)
def test_sigla_are_short_and_distinct(facts, sigla):
    assert sigla_of([Version("", (), metadata=own) for own in facts]) == sigla.split()


def test_the_finding_counts_the_places_of_the_cited_range(tale):
    # The verse has ten words, and two more places for “Now” and “old”. Two of the ten vary.
    assert "agree at 8 of 12 places" in figure(tale, "collation", citation="1:1").finding
    assert figure(tale, "collation", citation="1:1-3", form="graph").title == (
        "Variant graph of Tale 1:1–3 in 3 versions"
    )
    with pytest.raises(HexaplaError, match="no passage at “7:1”"):
        figure(tale, "collation", citation="7:1")


def test_the_command_writes_an_apparatus(sample_project, tmp_path):
    options = ["--segment", "1:1", "--copy-text", "verse", "--spelling-variants"]
    done = hexapla("export", sample_project, "collation", "-o", tmp_path / "a.html", *options)
    assert done.returncode == 0, done.stderr
    page = html.parse(tmp_path / "a.html").getroot()
    assert len(page.find_class("edited")) == 1
    assert page.xpath("//dl/div[.//i]/dt")[0].text_content() == "V"
