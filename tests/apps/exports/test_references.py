"""Passages go by their references in tables, figures and exports."""

import io
import zipfile
from dataclasses import replace
from xml.etree import ElementTree

import lxml.html
import openpyxl
import pytest
from poetry import epic
from support import write

from hexapla.apps import figure, table
from hexapla.apps.exports import writer_for
from hexapla.apps.exports.choices import Choices
from hexapla.apps.report.report_page import report_of
from hexapla.corpus import import_corpus
from hexapla.corpus.model import Annotation, Link
from hexapla.corpus.passages.quoting import citation, referenced_segment
from hexapla.textproc.study import study
from hexapla.textproc.study.study import Settings, Studies
from hexapla.textproc.study.style_measures import styles

REFERENCES = [f"{book}.{lines}" for book in (1, 2) for lines in ("1-20", "21-40", "41-60")]


@pytest.fixture(scope="module")
def tides(tmp_path_factory):
    corpus = epic(tmp_path_factory.mktemp("tides"))
    return replace(corpus, notes=tuple(Annotation(one.id, text="?") for one in corpus.segments))


def exported(corpus, suffix, name="parallel", **options):
    choices = Choices(**options)
    return writer_for(name, suffix)(choices.export(choices.study(Studies(corpus)), name))


@pytest.mark.parametrize("name", ["segments", "eddy", "viv", "notes", "links"])
def test_a_table_of_segments_has_their_references(tides, name):
    found = table(tides, name)["base_reference" if name == "links" else "reference"]
    assert found.unique().tolist() == REFERENCES


def test_the_words_of_a_segment_are_those_of_the_base(tides):
    counts = [len(text.split()) for text in tides.passages("original")]
    assert table(tides, "segments").words.tolist() == counts


def test_parallel_has_references_only_on_request(tides):
    versions = ["original", "file-1", "file-2"]
    assert list(table(tides, "parallel").columns[3:]) == versions
    asked = table(tides, "parallel", references=True)
    assert list(asked.columns[3:]) == ["reference", *versions]
    assert asked.reference.tolist() == REFERENCES
    sheet = openpyxl.load_workbook(io.BytesIO(exported(tides, ".xlsx", references=True))).active
    assert [cell.fill.patternType for cell in sheet[2][3:]] == [None, None, "solid", "solid"]


def test_a_version_may_be_called_reference(tmp_path):
    files = {"a.tsv": "1\tOne boat\n2\tTwo boats\n", "reference.tsv": "1\tA ship\n2\tTwo ships\n"}
    corpus = import_corpus(write(tmp_path, files), base="a", keep_keys=True)
    assert table(corpus, "parallel")["reference"].tolist() == ["A ship", "Two ships"]
    asked = table(corpus, "parallel", references=True)
    assert asked[["reference", "reference (2)"]].values.tolist()[0] == ["1", "A ship"]


def test_a_passage_is_chosen_by_citation(tides):
    assert table(tides, "segments", segment="Tid. II, 15-25").reference.tolist() == REFERENCES[3:5]
    assert "2.41-60" in figure(tides, "term map", passage="2.45").title


def test_a_copied_citation_leads_back(tides):
    quoted = citation(tides, tides.version("file-2"), 4)
    assert (quoted, referenced_segment(tides, quoted)) == ("Tides 2.21–40 (Byrne, 1892)", 4)


CITED = {
    ".html": lambda content: lxml.html.fromstring(content).xpath("//tr/td[1]/text()"),
    ".docx": lambda content: [
        row.findtext(".//{*}t")
        for row in ElementTree.fromstring(
            zipfile.ZipFile(io.BytesIO(content)).read("word/document.xml")
        ).findall(".//{*}tr")[1:]
    ],
    ".tmx": lambda content: [
        one.text for one in ElementTree.fromstring(content).findall(".//*[@type='x-reference']")
    ],
    ".xml": lambda content: [
        one.get("n")
        for one in ElementTree.fromstring(content).findall(".//*[@n='original']//{*}ab")
    ],
}


@pytest.mark.parametrize("suffix", CITED)
def test_an_edition_has_references(tides, suffix):
    assert CITED[suffix](exported(tides, suffix)) == REFERENCES


@pytest.mark.parametrize("suffix", [*CITED, ".csv", ".xlsx"])
def test_an_edition_comes_back_whole(tides, tmp_path, suffix):
    write(tmp_path, {f"out{suffix}": exported(tides, suffix, references=True)})
    again = import_corpus(tmp_path / f"out{suffix}")

    def texts(corpus):
        return sorted([text.split() for text in corpus.passages(one.id)] for one in corpus.versions)

    assert texts(again) == texts(tides)


def test_the_report_names_no_id_and_no_file(tides):
    page = lxml.html.fromstring(report_of(Studies(tides).study(Settings())))
    assert [one.strip() for one in page.xpath("//article/h3/text()")] == REFERENCES
    assert set(page.xpath("//td/a/bdi/text()")) == set(REFERENCES)
    assert "file-1" not in page.text_content()


def test_what_a_selection_lacks_is_no_omission(tides, monkeypatch):
    alignment = tides.alignments["file-2"]
    links = (*alignment.links[:2], *[Link()] * 4)
    corpus = replace(
        tides, alignments={**tides.alignments, "file-2": replace(alignment, links=links)}
    )
    monkeypatch.setattr(
        study, "not_selected", lambda _, name: {3, 4, 5} if name == "file-2" else ()
    )
    kinds = table(corpus, "links", only="file-2").kind.tolist()
    assert kinds == ["linked", "linked", "omitted", *["not in this selection"] * 3]
    assert styles(Studies(corpus).study(Settings()))["Omitted"].tolist() == pytest.approx(
        [0, 100 / 3]
    )
    assert len(lxml.html.fromstring(exported(corpus, ".html")).xpath("//td[@data-absence]")) == 3
    assert exported(corpus, ".tmx").count(b"x-not-in-selection") == 3
