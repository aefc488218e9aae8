"""Nothing that is saved fails to open, and what is refused leaves the project as it was."""

import math
import shutil
import tempfile
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import ROOT, state_of, write

from hexapla.corpus import HexaplaError, import_corpus, load, save
from hexapla.corpus.align.all_versions import Options
from hexapla.corpus.editing import blocks, links, segments
from hexapla.corpus.editing.cut_points import words_of
from hexapla.corpus.editing.notes import with_note
from hexapla.corpus.editing.whole_versions import with_base, with_metadata, without_version
from hexapla.corpus.editing.word_rules import with_rules, with_word_link
from hexapla.corpus.errors import ProjectError
from hexapla.corpus.importing.adding import add_batch
from hexapla.corpus.importing.intake import read_versions
from hexapla.corpus.model import Annotation, Role, SavedView, Source, Span, WordLink
from hexapla.corpus.project.history import Step, open_project
from hexapla.corpus.runtime.progress import quietly
from hexapla.corpus.spans import start_of


def with_version(corpus, **changes):
    first, *others = corpus.versions
    return replace(corpus, versions=(replace(first, **changes), *others))


def with_link(corpus, **changes):
    own = corpus.alignments["story"]
    changed = replace(own, links=(own.links[0]._replace(**changes), *own.links[1:]))
    return replace(corpus, alignments={**corpus.alignments, "story": changed})


def with_block(corpus, **changes):
    first, *others = corpus.versions[0].blocks
    return with_version(corpus, blocks=(first._replace(**changes), *others))


FAULTS = {
    "half a character": lambda one: replace(one, title="The \ud83d Ferry"),
    "half a character in a file's name": lambda one: with_version(
        one, sources=(Source("f\udce4hre.txt", b"Text"),)
    ),
    "no number": lambda one: with_link(one, confidence=math.nan),
    "a number of another library": lambda one: with_link(one, confidence=np.float32(0.25)),
    "a huge year": lambda one: with_version(one, year=2**70),
    "a fraction for a year": lambda one: with_version(one, year=1850.5),
    "a word for a level": lambda one: with_block(one, level="top"),
    "a number for a key": lambda one: with_block(one, key=7),
    "an unknown status": lambda one: with_link(one, status="perhaps"),
    "a number in the metadata": lambda one: with_version(one, metadata={"pages": 12}),
    "no language": lambda one: with_version(one, language=""),
    "no file": lambda one: with_version(one, sources=()),
    "lost text": lambda one: with_link(one, spans=()),
    "text past the end": lambda one: with_link(one, spans=(Span(999, 0, 1),)),
    "a lost segment": lambda one: replace(one, segments=one.segments[1:]),
    "no base": lambda one: replace(one, base_id="nobody"),
    "one id twice": lambda one: replace(one, versions=(*one.versions, replace(one.base, year=1))),
    "a note on nothing": lambda one: replace(one, notes=(Annotation("99:9", text="Why?"),)),
}


@pytest.mark.parametrize("way", ["save", "change"])
@pytest.mark.parametrize("fault", FAULTS)
def test_what_would_not_open_is_not_saved(sample_project, tmp_path, fault, way):
    path = Path(shutil.copy(sample_project, tmp_path))
    project = open_project(path)
    faulty = FAULTS[fault](project.corpus)
    store = {
        "save": lambda: save(faulty, path, overwrite=True),
        "change": lambda: project.changed(faulty, Step("Spoil")),
    }
    with pytest.raises(ProjectError, match="nothing was saved"):
        store[way]()
    assert (path.read_bytes(), [*tmp_path.iterdir()]) == (sample_project.read_bytes(), [path])
    assert project.changed(replace(project.corpus, title="Later"), Step("Rename")).last


@pytest.mark.parametrize("step", [Step("\udc80"), Step("A", "", 2**64), Step("A", "", np.int32(1))])
def test_nor_is_a_step_that_the_history_cannot_hold(sample_project, tmp_path, step):
    project = open_project(Path(shutil.copy(sample_project, tmp_path)))
    with pytest.raises(ProjectError, match="nothing was saved"):
        project.changed(replace(project.corpus, title="Other"), step)
    assert project.path.read_bytes() == sample_project.read_bytes()


def test_a_project_with_versions_in_no_language_opens_whole(tmp_path):
    """The first release saved this one after an `add`, and then called it damaged."""
    path = Path(shutil.copy(ROOT / "tests" / "projects" / "unnamed-language.hexapla", tmp_path))
    project = open_project(path)
    assert {one.id: project.corpus.passage(2, one.id) for one in project.corpus.versions} == {
        "english": "He went out to the sea.",
        "sahidic": "ⲁϥⲃⲱⲕ ⲉⲃⲟⲗ ⲉⲑⲁⲗⲁⲥⲥⲁ.",
        "counts": "3 8 21",
    }
    assert [one.id for one in project.undo().corpus.versions] == ["english"]
    project = open_project(path).redo()
    project.changed(with_metadata(project.corpus, "sahidic", {"language": "Coptic"}), Step("Name"))
    assert load(path).version("sahidic").language == "cop"


PIECES = st.sampled_from(
    [
        "The river is high.",
        "ⲡⲣⲱⲙⲉ ⲉⲓ.",
        "𐌰𐍄𐍄𐌰",
        "ᚠᚢᚦ",
        "河水。",
        "12 7",
        "NaN",
        "1e999",
        "9" * 30,
        "—",
    ]
)
TEXTS = st.lists(PIECES | st.text(max_size=6), min_size=1, max_size=3).map(" ".join)
SHAPES = {
    "{}.txt": "\n\n".join,
    "{}.tsv": lambda texts: "".join(f"{at}\t{one}\n" for at, one in enumerate(texts, 1)),
    "{}.csv": lambda texts: "n,A,B\n" + "".join(f"{n},{one},{n}\n" for n, one in enumerate(texts)),
    "{}.html": lambda texts: f"<html><title>{texts[0]}</title><p>{'<p>'.join(texts)}&#xD800;",
}
FILES = st.tuples(st.sampled_from([*SHAPES]), st.lists(TEXTS, min_size=1, max_size=4))


def test_any_input_is_refused_by_name_or_saved_and_opened():
    saved = []

    @given(st.lists(FILES, min_size=2, max_size=3))
    def run(files):
        with tempfile.TemporaryDirectory() as name:
            folder, path = Path(name), Path(name) / "a.hexapla"
            texts = {
                kind.format(f"v{at}x"): SHAPES[kind](one) for at, (kind, one) in enumerate(files)
            }
            *first, last = (write(folder, texts) / one for one in texts)
            try:
                corpus = import_corpus(first)
            except HexaplaError:
                return
            save(corpus, path)
            project = open_project(path)
            assert state_of(project.corpus) == state_of(corpus)
            with suppress(HexaplaError):
                batch = read_versions([last], None, quietly, known=corpus.versions)
                corpus = add_batch(project.corpus, batch, Options(), quietly)
            project.changed(corpus, Step("Add"))
            assert state_of(load(path)) == state_of(corpus)
            saved.append({version.language for version in corpus.versions})

    run()
    assert any("und" in languages for languages in saved)


TYPED = TEXTS | st.sampled_from(["a\0b", "\ud800", "x\udfff", "und", "", "9" * 5000])


class Aim:
    """Where an edit is made, and what is typed for it."""

    def __init__(self, corpus, number, text):
        self.corpus, self.number, self.text = corpus, number, text
        version = corpus.versions[number % len(corpus.versions)]
        self.name, self.segment = version.id, number // 7 % len(corpus.segments)
        self.block = number // 3 % len(version.blocks)
        compared = version.compared_blocks[number // 5 % len(version.compared_blocks)]
        whole = Span(compared, 0, len(version.blocks[compared].text))
        words = words_of(version, whole) or [whole]
        self.word = words[number % len(words)]
        self.point, self.end = start_of(self.word), number % 11 < 5
        self.version, self.link = (corpus, self.name), (corpus, self.name, self.segment)


EDITS = {
    "metadata": lambda at: with_metadata(*at.version, {at.text: at.text}),
    "year": lambda at: with_metadata(*at.version, {"year": at.text}),
    "language": lambda at: with_metadata(*at.version, {"language": at.text}),
    "translator": lambda at: with_metadata(*at.version, {"translator": at.text}),
    "remove": lambda at: without_version(*at.version),
    "base": lambda at: with_base(*at.version, quietly),
    "mend": lambda at: blocks.mend(*at.version, at.word, at.text),
    "role": lambda at: blocks.change_role(*at.version, [at.block], [*Role][at.number % len(Role)]),
    "confirm": lambda at: links.confirm(*at.link),
    "merge": lambda at: links.merge(*at.link),
    "split": lambda at: links.split(*at.link),
    "unlink": lambda at: links.unlink(*at.link),
    "omit": lambda at: links.omit(*at.link),
    "link": lambda at: links.link(*at.link, [at.word]),
    "edge": lambda at: links.move_edge(*at.link, at.point, end=at.end),
    "cut": lambda at: segments.split_segment(at.corpus, at.segment, at.point),
    "join": lambda at: segments.join_segments(at.corpus, at.segment),
    "note": lambda at: with_note(
        at.corpus, None, Annotation(at.corpus.segments[at.segment].id, at.name, "", (at.text,))
    ),
    "stop word": lambda at: with_rules(at.corpus, "en", "stop", {at.text: "yes"}),
    "word link": lambda at: with_word_link(
        at.corpus, WordLink(at.name, at.corpus.base_id, at.text, 0, at.text)
    ),
    "view": lambda at: replace(at.corpus, views=(SavedView(at.text, "{}"),)),
}
STEPS = st.tuples(st.sampled_from([*EDITS, *["undo", "redo"] * 2]), st.integers(0, 9999), TYPED)


def after(project, kind, number, text):
    if kind not in EDITS:
        return getattr(project, kind)()
    return project.changed(EDITS[kind](Aim(project.corpus, number, text)), Step(kind))


def test_after_any_edit_the_file_opens_as_the_state_last_accepted(sample_project):
    refusals = set()

    @given(st.lists(STEPS, min_size=6, max_size=12))
    def run(steps):
        with tempfile.TemporaryDirectory() as folder:
            project = open_project(Path(shutil.copy(sample_project, folder)))
            for step in steps:
                try:
                    project = after(project, *step)
                except ProjectError as error:
                    refusals.add(str(error))
                except HexaplaError:
                    continue
                assert state_of(load(project.path)) == state_of(project.corpus)

    run()
    # No edit of ours makes an unsound corpus. Only typed text may be past storing.
    assert refusals
    assert all("broken character" in message for message in refusals)
