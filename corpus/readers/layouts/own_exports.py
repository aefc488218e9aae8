"""Hexapla's own TMX and TEI. Each holds the `parallel` table, and is read as that."""

from dataclasses import replace

from ...errors import InputError
from ...languages.language_codes import language_code
from ..common.delimited import Rows
from ..common.markup import Element, attribute, tag_of
from ..common.reading import InputFile, Reading
from .parallel_table import read_table

_ID = "{http://www.w3.org/XML/1998/namespace}id"


def _reading(file: InputFile, languages: dict[str, str], rows: Rows) -> Reading:
    reading = read_table(file, [["segment", "section", "speaker", *languages], *rows], file.stem)
    reading.versions = [
        replace(one, language=language_code(languages.get(one.id, "")) or "")
        for one in reading.versions
    ]
    return reading


def _property(element: Element, kind: str) -> str:
    return element.findtext(f"prop[@type='x-{kind}']") or ""


def from_tmx(file: InputFile, root: Element) -> Reading | None:
    """None if another program has made it, or added to it."""
    named = root.iterfind("header/prop[@type='x-version']")
    languages = {one.text or "": attribute(one, "lang") for one in named}
    variants = list(root.iter("tuv"))
    if not languages or any(_property(one, "version") not in languages for one in variants):
        return None
    if root.find(".//seg/*") is not None or root.find("body//note") is not None:
        return None
    rows = []
    for unit in root.iter("tu"):
        texts = {_property(one, "version"): one.findtext("seg") or "" for one in unit.iter("tuv")}
        place = [unit.get("tuid", ""), _property(unit, "section"), _property(unit, "speaker")]
        rows.append([*place, *(texts.get(name, "").strip() for name in languages)])
    return _reading(file, languages, rows)


def from_tei(file: InputFile, root: Element) -> Reading | None:
    links = root.find("{*}standOff/{*}linkGrp")
    if links is None or root.find("{*}teiHeader//{*}application[@ident='Hexapla']") is None:
        return None
    texts = root.findall("{*}text/{*}group/{*}text")
    passages = {
        f"#{one.get(_ID)}": (at, one) for at, text in enumerate(texts) for one in text.iter("{*}ab")
    }
    rows, unlinked = [], set(passages)
    for link in links:
        row = [link.get("n", ""), "", "", *[""] * len(texts)]
        for target in link.get("target", "").split():
            if target not in passages:
                raise InputError(
                    file.name, f"a link points to {target}, which it lacks", "Correct it"
                )
            column, passage = passages[target]
            unlinked.discard(target)
            row[1] = row[1] or next(
                (one.get("n", "") for one in passage.iterancestors("{*}div")), ""
            )
            row[2] = row[2] or passage.xpath("string(../*[local-name()='speaker'])")
            row[3 + column] = f"{row[3 + column]}\n{_text(passage)}".strip()
        rows.append(row)
    if unlinked:
        raise InputError(file.name, f"no link points to {min(unlinked)}", "Add it to a link")
    return _reading(file, {one.get("n", ""): attribute(one, "lang") for one in texts}, rows)


def _text(element: Element) -> str:
    inner = (("\n" if tag_of(one) == "lb" else _text(one)) + (one.tail or "") for one in element)
    return (element.text or "") + "".join(inner)
