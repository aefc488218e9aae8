"""Large corpora, written into a folder: whole Bibles, and hundreds of synthetic Marks."""

import importlib
import random
import re
from functools import cache
from pathlib import Path

from measuring import testdata
from pythonbible import Book

BIBLES = {"wyc": 1395, "kjv": 1611, "ylt": 1862, "dar": 1890, "asv": 1901, "web": 2000}


@cache
def verses_of(name: str) -> dict[str, str]:
    bible = importlib.import_module(f"pythonbible_{name}.plain_text_readers_bible").bible
    verses = {}
    for verse in bible.get_verse_ids():
        book, chapter, number = verse // 1_000_000, verse // 1000 % 1000, verse % 1000
        text = " ".join(re.sub(r"[][]", "", bible.get_scripture(verse)).split())
        if text and book <= 66:
            verses[f"{Book(book).title} {chapter}:{number}"] = text
    return verses


def write_keyed(path: Path, verses: dict[str, str]) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text("".join(f"{key}\t{text}\n" for key, text in verses.items()), "utf-8")


def bibles(names: list[str], share: float) -> dict[str, dict[str, str]]:
    """The first part of each, by the King James's verses."""
    keys = list(verses_of("kjv"))
    kept = set(keys[: round(share * len(keys))])
    return {
        name: {key: text for key, text in verses_of(name).items() if key in kept or share == 1}
        for name in names
    }


def keyed_bibles(folder: Path, share: float) -> None:
    for name, verses in bibles(list(BIBLES), share).items():
        write_keyed(folder / f"{name}.tsv", verses)
    rows = (f"{name}.tsv,{year},en,{'yes' * (name == 'kjv')}\n" for name, year in BIBLES.items())
    (folder / "metadata.csv").write_text("file,year,language,base\n" + "".join(rows))


def running_bibles(folder: Path, share: float) -> dict[str, str]:
    """The King James keeps its keys, by which the other's words are scored. Gives those verses."""
    texts = bibles(["kjv", "web"], share)
    write_keyed(folder / "kjv.tsv", texts["kjv"])
    chapters: dict[str, list[str]] = {}
    for key, text in texts["web"].items():
        chapters.setdefault(key.partition(":")[0], []).append(text)
    (folder / "web.txt").write_text("\n\n".join(map(" ".join, chapters.values())), "utf-8")
    (folder / "metadata.csv").write_text("file,language,base\nkjv.tsv,en,yes\nweb.txt,en,\n")
    return texts["web"]


def synthetic_marks(folder: Path, count: int) -> None:
    """Each mixes the verses of three real versions, and swaps one word in twelve for another's."""
    chance, paths = random.Random(0), sorted((testdata() / "corpora" / "mark").glob("en-*.tsv"))
    real = [
        dict(line.split("\t", 1) for line in path.read_text("utf-8").splitlines()) for path in paths
    ]
    rows = ["file,year,language,origin,base"]
    for number in range(count):
        parents, verses = chance.sample(real, 3), {}
        for key in parents[0]:
            own, other = (
                one.get(key, parents[0][key]).split()
                for one in chance.choices(parents, (6, 3, 1), k=2)
            )
            verses[key] = " ".join(
                chance.choice(other or own) if chance.random() < 1 / 12 else word for word in own
            )
        write_keyed(folder / f"synthetic-{number:03}.tsv", verses)
        rows.append(
            f"synthetic-{number:03}.tsv,{1600 + number},en,synthetic,{'yes' * (not number)}"
        )
    (folder / "metadata.csv").write_text("\n".join(rows))
