"""A collation as a table: a row for each version, and a column for each place."""

from collections import Counter
from collections.abc import Sequence
from typing import Literal

from markupsafe import Markup

from ...textproc.collation.collated import Collated, Word
from ..core import svg
from ..core.colours import INK, MUTED
from .systems import TINT, Sheet, handle, heading, legend, sample_word, systems, words_width

_ROW, _BETWEEN, _HEADING, _PADDING, _WIDEST_LABEL = 18, 12, 24, 7, 150

Kind = Literal["same", "respelt", "other", "omitted"]
_MEANINGS: dict[Kind, str] = {
    "same": "as in the copy-text",
    "respelt": "the same word, spelt otherwise",
    "other": "another or an added word",
    "omitted": "a word is lacking",
}


def collation_score(sheet: Sheet, passages: Sequence[Collated]) -> Markup:
    parts, top, counts = [], 0.0, Counter[str]()
    margin = min(1.08 * max(map(svg.text_width, sheet.labels)), _WIDEST_LABEL) + 18
    for passage in passages:
        parts.append(heading(sheet, passage, top))
        top += _HEADING
        leading, present = passage.leading(sheet.copy_text), passage.present
        order = sorted(range(len(passage.rows)), key=lambda version: version != leading)
        shown = [[sheet.sameness.shown([word]) for word in row] for row in passage.rows]
        widths = [max(map(words_width, place)) + _PADDING for place in zip(*shown, strict=True)]
        for system in systems(widths, sheet.width - margin):
            rows = order if system.start == 0 else [at for at in order if at in present]
            parts += _names(sheet, passage, rows, top, margin)
            along, cells = margin, []
            for place in system:
                words = {
                    row: passage.rows[at][place] for row, at in enumerate(rows) if at in present
                }
                cells += _column(sheet, words, (along, top), widths[place], counts)
                along += widths[place]
            parts.append(handle(passage, cells))
            top += _ROW * len(rows) + _BETWEEN
    key, height = legend(_legend(sheet, passages, counts), sheet.width)
    body = svg.element("g", *parts, transform=f"translate(0 {height})")
    return svg.figure(sheet.width, height + top, "The versions, word under word", [*key, body])


def _names(
    sheet: Sheet, passage: Collated, rows: list[int], top: float, margin: float
) -> list[Markup]:
    parts = []
    for row, version in enumerate(rows):
        y, label = top + _ROW * (row + 0.5), sheet.labels[version]
        name = svg.shortened(label, (margin - 17) / 1.08) + " ?" * passage.doubtful[version]
        style = {"fill": MUTED} if row else {"font_weight": "bold"}
        parts.append(sheet.label(name, 0, y, data_tip=label, **style))
        if not any(passage.rows[version]):
            absence = passage.excuses[version] or "lacks the passage"
            parts.append(sheet.label(absence, margin + 4, y, fill=MUTED, font_style="italic"))
    return parts


def _column(
    sheet: Sheet,
    words: dict[int, Word | None],
    corner: tuple[float, float],
    width: float,
    counts: Counter[str],
) -> list[Markup]:
    """`words` has, by row, those of the versions that have the passage. It adds to `counts`."""
    (along, top), parts = corner, []
    kinds = {row: _kind(sheet, words[0], word) for row, word in words.items()}
    for row, kind in kinds.items():
        if kind is None:
            continue
        counts[kind] += bool(row)
        y = top + _ROW * row
        if kind in ("other", "omitted"):
            parts.append(sheet.box(along + 1, y + 1, (width - 2, _ROW - 2), fill=TINT))
        content = "–" if kind == "omitted" else sheet.sameness.shown([words[row]])
        style = "italic" if kind == "respelt" else None
        parts.append(sheet.words(content, along + width / 2, y + _ROW / 2, font_style=style))
    if len(kinds) > 1 and {*kinds.values()} <= {"same", "respelt"}:
        counts["unanimous"] += 1
        parts.append(sheet.box(along, top - 2, (width, 2), fill=INK))
    return parts


def _kind(sheet: Sheet, model: Word | None, word: Word | None) -> Kind | None:
    sameness = sheet.sameness
    if word is None:
        return None if model is None else "omitted"
    if model is None or sameness.key(word) != sameness.key(model):
        return "other"
    return "same" if sameness.folded(word) == sameness.folded(model) else "respelt"


def _legend(
    sheet: Sheet, passages: Sequence[Collated], counts: Counter[str]
) -> list[tuple[Markup, str]]:
    samples = {
        "same": sample_word(),
        "respelt": sample_word(font_style="italic"),
        "other": sample_word(TINT),
        "omitted": svg.rect(1, -8, 28, 16, TINT) + svg.text("–", 15, 0, "middle"),
    }
    meanings = dict(_MEANINGS)
    if sheet.sameness.spelling or sheet.sameness.punctuation:
        meanings["other"] = "written otherwise, or added"
    entries = [(svg.rect(1, -1, 28, 2, INK), f"all agree ({counts['unanimous']:,})")]
    entries += [
        (samples[kind], f"{meaning} ({counts[kind]:,})")
        for kind, meaning in meanings.items()
        if counts[kind]
    ]
    if any(any(passage.doubtful) for passage in passages):
        entries.append((svg.text("?", 24, 0, "middle"), "the passage is doubtfully aligned"))
    return entries
