"""Texts whose true alignment is known, and small aids for the tests."""

import csv
import io
import random
import subprocess
import sys
import zipfile
from collections import Counter
from dataclasses import fields
from pathlib import Path

from hexapla.corpus.model import Role
from hexapla.corpus.readers.common.reading import InputFile
from hexapla.corpus.readers.files import read_file

ROOT = Path(__file__).resolve().parents[2]
SAMPLE = ROOT / "data" / "sample"
LATIN = ("ptkbdgmnlrsv", "aeiou")
GREEK = ("πτκβδγμνλρσφ", "αειου")


def write(folder, files):
    folder.mkdir(parents=True, exist_ok=True)
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
    return folder


def zipped(files):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name, text in files.items():
            archive.writestr(name, text)
    return content.getvalue()


def story(verses, seed=0):
    """Verses as clauses of word numbers, with Zipf's frequencies."""
    chance = random.Random(seed)
    weights = [1 / rank for rank in range(1, 601)]

    def clause():
        return chance.choices(range(600), weights, k=chance.randint(4, 9))

    return [[clause() for _ in range(chance.randint(1, 4))] for _ in range(verses)]


def told(verses, tongue=0, letters=LATIN, seed=0, freedom=0.15):
    """A story in an invented language. `freedom` is the share of words told otherwise."""
    spelling, chance = random.Random(tongue), random.Random(seed)
    consonants, vowels = letters
    words = [
        "".join(spelling.choice(consonants) + spelling.choice(vowels) for _ in range(2 + at % 3))
        for at in range(1200)
    ]

    def word(number):
        return words[chance.randrange(600, 1200) if chance.random() < freedom else number]

    def verse(clauses):
        text = ", ".join(" ".join(map(word, clause)) for clause in clauses)
        return text.capitalize() + "."

    return [verse(clauses) for clauses in verses]


def keyed(verses, keys=None):
    keys = keys or [f"Tale {1 + at // 40}:{1 + at % 40}" for at in range(len(verses))]
    return "".join(f"{key}\t{text}\n" for key, text in zip(keys, verses, strict=True) if text)


def assert_nothing_lost(corpus):
    """Each character of compared text lies in exactly one span."""
    for version in corpus.versions:
        alignment = corpus.alignments[version.id]
        spans = [*{span for link in alignment.links for span in link.spans}]
        spans += [span for addition in alignment.additions for span in addition.spans]
        covered = Counter((span.block, at) for span in spans for at in range(span.start, span.end))
        assert covered == Counter(
            (block, at)
            for block in version.compared_blocks
            for at in range(len(version.blocks[block].text))
        ), version.id


def state_of(corpus):
    """All that a corpus holds, as values that can be compared."""

    def values(holder):
        return {field.name: getattr(holder, field.name) for field in fields(holder)}

    return values(corpus) | {"versions": [values(version) for version in corpus.versions]}


def hexapla(*arguments, **options):
    command = [sys.executable, "-m", "hexapla.apps.cli", *map(str, arguments)]
    return subprocess.run(command, capture_output=True, encoding="utf-8", timeout=300, **options)


def assert_no_clashes(app):
    """No label of a figure is clipped, or touches another."""
    clashes = app.page.evaluate((ROOT / "tests/browser/clashes.js").read_text("utf-8"))
    assert not clashes, clashes


def read_table(path, delimiter=","):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file, delimiter=delimiter))


def read_one(name, content):
    content = content.encode() if isinstance(content, str) else content
    (version,) = read_file(InputFile(name, content)).versions
    return version


def with_role(version, role=Role.TEXT):
    return [block.text for block in version.blocks if block.role is role]
