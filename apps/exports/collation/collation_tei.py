"""A collation as TEI P5, in parallel segmentation. It holds every character of every version."""

import re
from collections.abc import Iterator, Sequence
from itertools import groupby

from anyascii import anyascii
from lxml import etree

from ....corpus.readers.common.markup import Element
from ....textproc.collation.collated import Collated, Word, collation_of, text_of
from ....textproc.collation.copy_text import copy_text_of
from ....textproc.collation.readings import Sameness, groups_of, variation_units
from ....textproc.collation.sigla import sigla_of
from ..export import Export
from ..tei_export import ID, TEI, bibl, header
from ..tmx_export import LANG

_SPACE = "{http://www.w3.org/XML/1998/namespace}space"
_PRACTICE = (
    "The words were aligned automatically. Each lem is the reading of the copy-text, {}. A "
    "version's text of a passage is what stands outside the app elements, with its own reading "
    "of each. The type of an app says whether the readings differ in their words (substantive), "
    "only in spelling and capitals (orthographic), or only in punctuation and spacing. An ab of "
    "the type addition has no counterpart in the base."
)


def write(export: Export) -> bytes:
    study, clean = export.study, export.for_xml
    copy_text = copy_text_of(study, str(export.options.get("copy_text", "")))
    names, sameness = xml_ids(list(study.columns)), Sameness.of(study)
    witnesses = TEI.listWit()
    for version, name, siglum in zip(study.versions, names, sigla_of(study.versions), strict=True):
        sign = TEI.abbr(clean(siglum), type="siglum")
        witnesses.append(TEI.witness({ID: name}, sign, bibl(export, version), n=clean(version.id)))
    body, segments = TEI.body(), study.corpus.segments
    for section, passages in groupby(
        collation_of(study), lambda one: segments[one.segment].section_label
    ):
        body.append(division := TEI.div({"n": clean(section)} if section else {}))
        for passage in passages:
            # It begins with an empty text, which keeps the printer from indenting inside it.
            parts = _parts(export, passage, copy_text, names, sameness)
            block = TEI.ab({_SPACE: "preserve"}, "", *parts, n=clean(passage.name))
            if not passage.in_base:
                block.set("type", "addition")
            speaker = passage.in_base and segments[passage.segment].speaker
            division.append(TEI.sp(TEI.speaker(clean(speaker)), block) if speaker else block)
    if not len(body):
        body.append(TEI.div())
    practice = TEI.editorialDecl(TEI.p(clean(_PRACTICE.format(study.versions[copy_text].label))))
    method = TEI.variantEncoding(method="parallel-segmentation", location="internal")
    text = TEI.text({LANG: study.settings.language}, body)
    root = TEI.TEI(header(export, witnesses, practice, method), text)
    return etree.tostring(root, encoding="UTF-8", xml_declaration=True, pretty_print=True)


def xml_ids(version_ids: Sequence[str]) -> list[str]:
    """A version's id serves where XML allows it. Otherwise it is respelt, and kept distinct."""
    found: list[str] = []
    for own in version_ids:
        name = re.sub(r"[^A-Za-z0-9_.-]+", "_", anyascii(own))
        stem = name = name if re.match("[A-Za-z]", name) else f"v{name}"
        number = 1
        while name != own and (name in found or name in version_ids):
            number += 1
            name = f"{stem}.{number}"
        found.append(name)
    return found


def _parts(
    export: Export, passage: Collated, copy_text: int, names: list[str], sameness: Sameness
) -> Iterator[str | Element]:
    for unit in _units(passage):
        phrases = [[word for word in row[unit] if word] for row in passage.rows]
        texts = [export.for_xml(text_of(phrase)) for phrase in phrases]
        if len(set(texts)) == 1:
            yield from _lines(texts[0])
            continue
        # A space that all readings end with stands outside them.
        endings = {text[len(text.rstrip()) :] for text in texts}
        space = endings.pop() if len(endings) == 1 else ""
        app = TEI.app(type=_kind(phrases, sameness))
        readings = {at: (text, passage.excuses[at]) for at, text in enumerate(texts)}
        for group in groups_of(readings, copy_text):
            text, excuse = readings[group[0]]
            witnesses = " ".join(f"#{names[at]}" for at in sorted(group))
            tag = "lem" if copy_text in group else "rdg"
            reading = TEI(tag, *_lines(text.removesuffix(space)), wit=witnesses)
            if excuse:
                reading.set("type", excuse.replace(" ", "-"))
            app.append(reading)
        yield from (app, *_lines(space))


def _units(passage: Collated) -> list[slice]:
    """A version that lacks the whole passage would otherwise make one variant of all its words."""
    return variation_units([passage.rows[version] for version in passage.present])


def _kind(phrases: list[list[Word]], sameness: Sameness) -> str:
    if len({tuple(word.form for word in phrase) for phrase in phrases}) == 1:
        return "punctuation"
    is_same = all(sameness.same(phrases[0], phrase) for phrase in phrases)
    return "orthographic" if is_same else "substantive"


def _lines(text: str) -> Iterator[str | Element]:
    """A line break stays in the text, and is also marked."""
    for line in re.split("(?<=\n)", text):
        if line:
            yield line
        if line.endswith("\n"):
            yield TEI.lb()
