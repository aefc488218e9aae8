"""What one more code costs in a project that has 10,000, beside one that has none."""

import random
import tempfile
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from measuring import against, marks

from hexapla.apps.projects.project_list import ProjectList
from hexapla.apps.session.requests import Request
from hexapla.apps.web.project_visit import ProjectVisit
from hexapla.corpus import Corpus, save
from hexapla.corpus.coding.applying import new_coding
from hexapla.corpus.coding.codebook_files import starter
from hexapla.corpus.coding.codebooks import with_codebook
from hexapla.corpus.coding.coded_text import Cell


def with_codings(corpus: Corpus, count: int) -> Corpus:
    chance, codings = random.Random(0), []
    for _ in range(count):
        cell = Cell(chance.choice(corpus.versions).id, chance.randrange(len(corpus.segments)))
        codings.append(new_coding(corpus, cell, None, chance.choice(corpus.codebook).id, "B"))
    return replace(corpus, codings=tuple(codings))


def coding_in(corpus: Corpus, path: Path) -> Callable[[], object]:
    """Each call gives another code, since the same one would be taken off."""
    save(corpus, path)
    projects = ProjectList(path.parent)
    visit = ProjectVisit(projects, projects.admit(path), print)
    visit.first_paint()
    visit.act("name-coder", Request("A"))
    names = iter([code.name for code in corpus.codebook])
    return lambda: visit.act("apply-code", Request(next(names)))


if __name__ == "__main__":
    mark = with_codebook(marks(), starter("mqm"))
    with tempfile.TemporaryDirectory() as folder:
        ways = [coding_in(with_codings(mark, n), Path(folder, f"{n}.hexapla")) for n in (10_000, 0)]
        against("Giving one code", *ways)
