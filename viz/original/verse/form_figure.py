"""A row for each version: its share of rhymed lines, its scheme, its metre and its lengths."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np
from markupsafe import Markup

from ....textproc.verse.schemes import Commonest
from ....textproc.verse.verse_forms import PARTLY_RHYMED, Form
from ...core import svg
from ...core.colours import ACCENT, INK, MUTED, RULE
from ...core.marks import VersionMark, label_room
from ..closeness_scale import notes

_ROW, _PROSE_ROW, _HEAD = 36, 22, 30
_TRACK, _PALE = "#efebe2", "#9cc3e8"
# The shares of the lines from which a metre and a scheme are named.
_PREVAILING, _NAMED_SCHEME = 0.25, 0.1


class _Columns(NamedTuple):
    """Where each begins. The last three are right edges."""

    rhymed: float
    scheme: float
    metre: float
    lengths: float
    lengths_end: float
    lines_end: float
    width: float

    @property
    def has_ratios(self) -> bool:
        return self.lines_end < self.width - 4


def _lengths(forms: Sequence[Form]) -> range:
    """It covers all but the rarest."""
    usual = [
        length
        for form in forms
        for length, count in form.lengths.items()
        if count >= 0.01 * len(form.lines)
    ]
    return range(min([*usual, 8]) - 1, max([*usual, 12]) + 2)


def _histogram(form: Form, lengths: range, at: _Columns, bottom: float) -> list[Markup]:
    if not form.lengths:
        return [svg.text("not counted", at.lengths, bottom - 12, fill=MUTED)]
    counts = np.zeros(len(lengths))
    for length, count in form.lengths.items():
        counts[min(max(length - lengths.start, 0), len(lengths) - 1)] += count
    step = (at.lengths_end - at.lengths) / len(lengths)
    parts = [svg.line(at.lengths, bottom, at.lengths_end, bottom, RULE)]
    for place in np.flatnonzero(counts).tolist():
        height, x = (_ROW - 10) * counts[place] / counts.max(), at.lengths + step * place
        tip = f"{lengths[place]} syllables: {counts[place] / counts.sum():.0%} of the lines"
        parts.append(svg.rect(x + 0.5, bottom - height, step - 1, height, MUTED, data_tip=tip))
    return parts


def _named(one: Commonest, x: float, y: float, room: float) -> list[Markup]:
    return [
        svg.text(svg.shortened(one.name, room * 1.1), x, y - 6),
        svg.text(f"{one.share:.0%} of lines", x, y + 7, fill=MUTED, font_size=10),
    ]


def _verse_row(form: Form, at: _Columns, y: float) -> list[Markup]:
    track = at.scheme - at.rhymed - 44
    parts = [
        svg.rect(at.rhymed, y - 5, track, 10, _TRACK),
        svg.rect(at.rhymed, y - 5, track * form.rhymed, 10, _PALE),
        svg.rect(at.rhymed, y - 5, track * form.fully_rhymed, 10, ACCENT),
        svg.text(
            f"{min(form.rhymed, 0.99) if form.rhymed < 1 else 1:.0%}", at.scheme - 12, y, "end"
        ),
        svg.text(f"{len(form.lines):,}", at.lines_end, y, "end"),
    ]
    if form.scheme.share >= _NAMED_SCHEME:
        parts += _named(form.scheme, at.scheme, y, at.metre - at.scheme - 6)
    else:
        words = "unrhymed" if form.rhymed < PARTLY_RHYMED else "none prevails"
        parts.append(svg.text(words, at.scheme, y, fill=MUTED))
    if form.metre.share >= _PREVAILING:
        parts += _named(form.metre, at.metre, y, at.lengths - at.metre - 4)
    else:
        parts.append(svg.text("none prevails" if form.lengths else "–", at.metre, y, fill=MUTED))
    if at.has_ratios and np.isfinite(form.per_base_line):
        parts.append(svg.text(f"{form.per_base_line:.2f}", at.width - 4, y, "end"))
    return parts


def _without_verse(form: Form) -> str:
    if not form.is_prose:
        return "No verse in these passages"
    if len(form.lines) < 4:
        return "Prose"
    return f"Prose, with {len(form.lines):,} lines set as verse, of which {form.rhymed:.0%} rhyme"


def _headings(at: _Columns) -> list[Markup]:
    columns = (
        ("Rhymed", "lines", at.rhymed, "start"),
        ("Commonest", "scheme", at.scheme, "start"),
        ("Commonest", "metre", at.metre, "start"),
        ("Syllables", "in a line", at.lengths, "start"),
        ("", "Lines", at.lines_end, "end"),
        ("Per line", "of base", at.width - 4, "end"),
    )
    return [
        svg.text(words, x, y, anchor, fill=MUTED)
        for *both, x, anchor in (columns if at.has_ratios else columns[:-1])
        for words, y in zip(both, (7, 20), strict=True)
    ]


def form_figure(
    forms: Sequence[Form], marks: Mapping[str, VersionMark], opens: Sequence[int], width: float
) -> Markup:
    """The first is the base. `opens` has, for each, the segment that a click opens."""
    left = label_room([marks[form.verse.version.id] for form in forms], 128) + 12
    has_ratios = any(np.isfinite(form.per_base_line) for form in forms[1:])
    lines_end = width - (50 if has_ratios else 4)
    room = lines_end - left - 48
    rhymed, scheme, metre, first, last = (left + room * one for one in (0, 0.26, 0.45, 0.73, 1))
    at = _Columns(rhymed, scheme, metre, first, last, lines_end, width)
    in_verse = [form for form in forms if not form.is_prose and len(form.lines)]
    lengths, parts, top = _lengths(in_verse), _headings(at), _HEAD
    for form, segment in zip(forms, opens, strict=True):
        mark, is_verse = marks[form.verse.version.id], any(form is one for one in in_verse)
        height = _ROW if is_verse else _PROSE_ROW
        y, weight = top + height / 2, "bold" if mark.chosen else None
        row = [svg.rect(0, top, width, height, "transparent")]
        label = svg.shortened(mark.label, 128)
        if form is forms[0] and is_verse:
            row.append(svg.text(label, 0, y - 6, font_weight=weight))
            row.append(svg.text("the base", 0, y + 7, fill=MUTED, font_size=10))
        else:
            row.append(svg.text(label, 0, y, font_weight=weight))
        if is_verse:
            row += [*_verse_row(form, at, y), *_histogram(form, lengths, at, top + height - 5)]
        else:
            words = _without_verse(form) + " (the base)" * (form is forms[0])
            row.append(svg.text(words, left, y, fill=MUTED, font_style="italic"))
        handle = {"data_action": "place", "data_about": [segment], "data_value": mark.id}
        parts.append(svg.line(0, top, width, top, INK if form is forms[0] else _TRACK))
        parts.append(svg.element("g", *row, **handle, data_tip=f"{mark.label}: read its lines"))
        top += height
    parts.append(svg.line(0, top, width, top, RULE))
    step = (at.lengths_end - at.lengths) / len(lengths)
    for length in (one for one in lengths if one % (2 if step > 8 else 4) == 0):
        x = at.lengths + step * (length - lengths.start + 0.5)
        parts.append(svg.text(str(length), x, top + 9, "middle", fill=MUTED, font_size=10))
    for x, colour, words in ((0, ACCENT, "full rhyme"), (80, _PALE, "imperfect or only likely")):
        parts += [
            svg.rect(x, top + 7, 10, 10, colour),
            svg.text(words, x + 14, top + 12, fill=MUTED),
        ]
    said = ["Each histogram is scaled to its own highest bar."]
    if any(not any(form.verse.prosody.stress[:9]) for form in in_verse):
        said.append("Only English and German are scanned for stress.")
    below = notes(said, top + 28, width)
    return svg.figure(width, top + 24 + 14 * len(below), "The verse of each version", parts + below)
