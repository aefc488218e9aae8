"""Who made a version and when, as its file says, and what it is then called."""

from dataclasses import replace

import pytest
from support import write, zipped

from hexapla.corpus import import_corpus, load, save
from hexapla.corpus.editing.whole_versions import with_metadata, without_version
from hexapla.corpus.importing.intake import read_versions
from hexapla.corpus.model import Layout, Version, labelled
from hexapla.corpus.runtime.progress import quietly

STORY = "The river stood high that spring, and the old boat lay on the bank below the mill. " * 8
WRAPPER = """The Project Gutenberg eBook of The Ferry

Title: The Ferry

Author: Homer

{}Release Date: May 4, 2004 [eBook #1850]

*** START OF THE PROJECT GUTENBERG EBOOK THE FERRY ***

Produced by volunteers, 2003

"""


def read_in(folder, files):
    return read_versions([write(folder, files)], None, quietly).versions


def credits_of(folder, content, name="text.txt"):
    (version,) = read_in(folder, {name: content})
    return version.metadata.get("translator"), version.year


@pytest.mark.parametrize(
    ("page", "translator", "year"),
    [
        ("THE FERRY\n\nTranslated by John Dryden", "John Dryden", None),
        (
            "TRANSLATED FROM THE FRENCH\n\nBY\n\nTOBIAS SMOLLETT\n\nLondon, 1762",
            "Tobias Smollett",
            1762,
        ),
        ("Translated from the Russian by Constance\nGarnett", "Constance Garnett", None),
        ("Translated by Louise and Aylmer Maude", "Louise and Aylmer Maude", None),
        ("Translated by the Rev. H. F. Cary, M.A.\n\nM DCCC XIV", "H. F. Cary", 1814),
        ("Translated, with an introduction, by Benjamin Jowett", "Benjamin Jowett", None),
        ("Translated by William Archer\nWith a Preface by Edmund Gosse", "William Archer", None),
        ("Translated by William Archer\n\nLONDON\n\n1889", "William Archer", 1889),
        ("Translated By Thomas Common (1909)", "Thomas Common", 1909),
        (
            "DONE INTO ENGLISH\n\nby ANDREW LANG, M.A.\n\nAND\n\nWALTER LEAF",
            "Andrew Lang and Walter Leaf",
            None,
        ),
        ("Translated from the Danish\n\nIllustrated by Arthur Rackham\n\n1932", None, 1932),
        ("Aus dem Englischen von Dorothea Tieck\n\nBerlin 1833", "Dorothea Tieck", 1833),
        ("Deutsch von Johann Heinrich Voß", "Johann Heinrich Voß", None),
        ("Aus dem Russischen übertragen von Hermann Röhl", "Hermann Röhl", None),
        ("Traduit de l'anglais par Charles Baudelaire", "Charles Baudelaire", None),
        ("TRADUIT DE L'ALLEMAND\n\nPAR\n\nGÉRARD DE NERVAL", "Gérard de Nerval", None),
        ("Traduzione di Vincenzo Monti\n\nMilano, 1825", "Vincenzo Monti", 1825),
        ("Traducción del griego por Luis Segalá", "Luis Segalá", None),
        ("Uit het Engelsch vertaald door Leendert Burgersdijk", "Leendert Burgersdijk", None),
        ("Suomentanut Otto Manninen\n\nPorvoo, 1919.", "Otto Manninen", 1919),
        ("Översättning av Erland Lagerlöf", "Erland Lagerlöf", None),
        ("Перевод с древнегреческого Н. Гнедича", "Н. Гнедича", None),
        ("Przełożył Józef Paszkowski", "Józef Paszkowski", None),
        ("TRADUCTION NOUVELLE PAR ÉMILE LITTRÉ", "Émile Littré", None),
        ("TRADUIT DU GREC\n\nPAR PAUL MAZON", "Paul Mazon", None),
        ("TRADOTTO DAL GRECO DA IPPOLITO PINDEMONTE", "Ippolito Pindemonte", None),
        ("FROM THE GERMAN OF GOETHE\n\nBY ANNA SWANWICK", "Anna Swanwick", None),
        ("Translated by John Dryden (1631-1700)", "John Dryden", None),
        ("Translated from the edition of 1759\n\nBorn 1694", None, None),
        ("Translated Out Of The Original Tongues", None, None),
        ("森鴎外訳", "森鴎外", None),
        ("Translator: Samuel Butler\nYear: 1900", "Samuel Butler", 1900),
        ("THE FERRY\n\nBY HOMER\n\nLondon, 1923", None, None),
        ("He had the letter translated by Anna, and burnt it.", None, None),
        ("Translated to a better see, the Bishop\nLeft London in 1820", None, None),
    ],
)
def test_a_title_page(tmp_path, page, translator, year):
    assert credits_of(tmp_path, f"{page}\n\n{STORY}") == (translator, year)


def test_a_preface_that_speaks_of_other_translations_credits_nobody(tmp_path):
    text = f"THE FERRY\n\nPREFACE\n\nTranslated by Pope, it sold well.\n\n1726\n\n{STORY}"
    assert credits_of(tmp_path, text) == (None, None)


def test_a_gutenberg_header_gives_names_but_no_year(tmp_path):
    text = WRAPPER.format("Translator: Andrew Lang\n        Walter Leaf\n") + STORY
    (version,) = read_in(tmp_path, {"pg1850.txt": text})
    assert (version.label, version.year) == ("Lang and Leaf", None)
    assert (version.metadata["author"], version.metadata["title"]) == ("Homer", "The Ferry")


@pytest.mark.parametrize(
    ("name", "start", "year"),
    [
        ("1727", "", None),
        ("1727-0", "", None),
        ("pg1728", "", None),
        ("tlg2022.tlg001", "", None),
        ("ferry-1850", WRAPPER.format(""), None),
        ("ferry-1851", WRAPPER.format(""), 1851),
        ("schlegel-1798", "", 1798),
        ("1798", "THE FERRY\n\nBerlin, 1798\n\n", 1798),
        ("schlegel-1798", "Translated by A. W. Schlegel\n\nBerlin, 1843\n\n", 1843),
        ("schlegel-1843", "Translated by A. W. Schlegel\n\n1798\n\nReprinted 1843\n\n", 1843),
    ],
)
def test_a_number_in_the_name_is_a_year_only_if_the_file_agrees(tmp_path, name, start, year):
    assert credits_of(tmp_path, start + STORY, f"{name}.txt")[1] == year


def test_the_metadata_has_the_last_word(tmp_path):
    files = {
        "a.txt": f"THE FERRY\n\nTranslated by John Dryden\n\n1697\n\n{STORY}",
        "metadata.csv": "file,translator,year,title\na.txt,Joseph Trapp,1718,The Boat",
    }
    (version,) = read_in(tmp_path, files)
    assert (version.label, version.metadata["title"]) == ("Trapp 1718", "The Boat")


def tei(people="", source="", division=""):
    return f"""<TEI xmlns="http://www.tei-c.org/ns/1.0"><teiHeader><fileDesc>
        <titleStmt><title>The Ferry</title><author>Homer</author>{people}</titleStmt>
        <publicationStmt><date>2014</date></publicationStmt>
        <sourceDesc><bibl>{source}</bibl></sourceDesc></fileDesc></teiHeader>
        <text><body><div type="{division}"><p>{STORY}</p></div></body></text></TEI>"""


VOSS = "<persName><surname>Voß</surname><forename>Johann</forename></persName><idno>Q1</idno>"
EDITOR, DATE = "<editor>A. T. Murray</editor>", "<date>1919</date>"


@pytest.mark.parametrize(
    ("parts", "translator", "year"),
    [
        ((f'<editor role="translator">{VOSS}</editor>',), "Johann Voß", None),
        (("<respStmt><resp>übersetzt von</resp><name>Voß</name></respStmt>", DATE), "Voß", 1919),
        (
            ("<respStmt><resp>Translation into XML</resp><name>Oxford</name></respStmt>",),
            None,
            None,
        ),
        ((EDITOR, DATE, "translation"), "A. T. Murray", 1919),
        ((EDITOR, f'<editor role="translator">A. T. Murray</editor>{DATE}', "edition"), None, None),
    ],
)
def test_a_tei_header(tmp_path, parts, translator, year):
    assert credits_of(tmp_path, tei(*parts), "a.xml") == (translator, year)


def test_an_epub_and_a_web_page(tmp_path):
    package = """<package xmlns:dc="urn:dc" xmlns:opf="urn:opf"><metadata>
        <dc:title>The Ferry</dc:title><dc:creator opf:role="trl">Cowper, William</dc:creator>
        <dc:creator>Homer</dc:creator><dc:date>2020-02-08</dc:date></metadata>
        <manifest><item id="a" href="a.html"/></manifest><spine><itemref idref="a"/></spine>
        </package>"""
    book = {
        "META-INF/container.xml": '<container><rootfile full-path="a.opf"/></container>',
        "a.opf": package,
        "a.html": f"<html><body><p>{STORY}</p></body></html>",
    }
    head = '<title>The Boat &amp; the Mill</title><meta content="Homer" name="DC.Creator">'
    page = f"<html><head>{head}</head><body><p>{STORY}</p></body></html>"
    versions = read_in(tmp_path, {"a.epub": zipped(book), "pg4711.html": page})
    assert [(one.label, one.year, one.metadata["author"]) for one in versions] == [
        ("Cowper", None, "Homer"),
        ("The Boat & the Mill (English)", None, "Homer"),
    ]


def version(name="file", year=None, language="en", layout=Layout.RUNNING, **metadata):
    return Version(name, (), layout, language, year, metadata)


@pytest.mark.parametrize(
    ("facts", "label"),
    [
        ({"translator": "Sir Richard Jebb", "year": 1891}, "Jebb 1891"),
        ({"translator": "S. H. Butcher & Andrew Lang", "year": 1879}, "Butcher and Lang 1879"),
        ({"translator": "Lang, Leaf and Myers"}, "Lang et al."),
        ({"translator": "Louise and Aylmer Maude"}, "Maude"),
        ({"translator": "Garnett, Constance, 1861-1946"}, "Garnett"),
        ({"translator": "Ursula K. Le Guin"}, "Le Guin"),
        ({"translator": "Wolf von Baudissin"}, "Baudissin"),
        ({"translator": "Livius Andronicus", "year": -240}, "Andronicus 240 BC"),
        ({"translator": "Jewish Publication Society"}, "Jewish Publication Society"),
        ({"translator": "Anonymous", "title": "Zadig", "name": "zadig"}, "Zadig (English)"),
        ({"title": "The Ferry: A Tale in Three Long Books", "name": "12"}, "The Ferry (English)"),
        ({"title": "The Ferry", "name": "revised"}, "revised"),
        ({"translator": "John Dryden", "label": "Old John"}, "Old John"),
        ({"translator": "James Legge", "layout": Layout.TABLE, "name": "JL 1891"}, "JL 1891"),
        ({"year": 1800}, "file"),
    ],
)
def test_a_label(facts, label):
    assert version(**facts).label == label


@pytest.mark.parametrize(
    ("first", "second", "labels"),
    [
        ({"translator": "Lionel Giles"}, {"translator": "Herbert Giles"}, ["L. Giles", "H. Giles"]),
        ({"translator": "Voss"}, {"translator": "Voss", "year": 1793}, ["Voss", "Voss 1793"]),
        ({"translator": "Pope"}, {"translator": "Pope"}, ["Pope (a)", "Pope (b)"]),
        ({"label": "Pope"}, {"translator": "Pope"}, ["Pope", "Pope (b)"]),
        ({"label": "Mine"}, {"label": "Mine"}, ["Mine (a)", "Mine (b)"]),
        ({}, {"translator": "a"}, ["a", "a (b)"]),
    ],
)
def test_no_two_are_called_alike(first, second, labels):
    assert [
        one.label for one in labelled([version("a", **first), version("b", **second)])
    ] == labels


def test_an_original_is_called_by_its_author():
    facts = {"author": "Sophocles", "title": "Antigone"}
    versions = labelled([version("a", language="grc", **facts), version("1", **facts)], "a")
    assert [one.label for one in versions] == ["Sophocles", "Antigone (English)"]


def test_labels_follow_the_metadata_and_the_other_versions(tmp_path):
    files = {f"{name}.txt": f"Translated by John Dryden\n\n{name}. {STORY}" for name in "abc"}
    corpus = import_corpus(write(tmp_path, files), base="a")
    save(with_metadata(corpus, "a", {"year": "1697"}), tmp_path / "a.hexapla")
    corpus = load(tmp_path / "a.hexapla")
    assert [one.label for one in corpus.versions] == ["Dryden 1697", "Dryden (b)", "Dryden (c)"]
    assert without_version(corpus, "c").version("b").label == "Dryden"
    assert replace(corpus, title="Other").versions == corpus.versions
