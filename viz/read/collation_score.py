"""A collation as a table: a row for each version, and a column for each place."""

from collections import Counter
from collections.abc import Sequence
from typing import Literal

from markupsafe import Markup

from ...textproc.collation.collated import Collated, Word
from ..core import svg
from ..core.colours import INK, MUTED
from .systems import TINT, Sample, Sheet, handle, heading, legend, systems, words_width

_ROW, _BETWEEN, _HEADING, _PADDING, _WIDEST_LABEL = 18, 12, 24, 7, 150

Kind = Literal["same", "respelt", "other", "omitted"]


def collation_score(sheet: Sheet, passages: Sequence[Collated]) -> Markup:
    parts, top = legend(_samples(sheet, passages), sheet.width)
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
                cells += _column(sheet, words, (along, top), widths[place])
                along += widths[place]
            parts.append(handle(passage, cells))
            top += _ROW * len(rows) + _BETWEEN
    return svg.figure(sheet.width, top, "The versions, word under word", parts)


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
    sheet: Sheet, words: dict[int, Word | None], corner: tuple[float, float], width: float
) -> list[Markup]:
    """`words` has, by row, those of the versions that have the passage."""
    (along, top), parts = corner, []
    kinds: dict[int, Kind | None] = {
        row: _kind(sheet, words[0], word) for row, word in words.items()
    }
    for row, kind in kinds.items():
        if kind is None:
            continue
        y = top + _ROW * row
        if kind in ("other", "omitted"):
            parts.append(sheet.box(along + 1, y + 1, (width - 2, _ROW - 2), fill=TINT))
        content = "–" if kind == "omitted" else sheet.sameness.shown([words[row]])
        style = "italic" if kind == "respelt" else None
        parts.append(sheet.words(content, along + width / 2, y + _ROW / 2, font_style=style))
    if _all_agree(list(kinds.values())):
        parts.append(sheet.box(along, top - 2, (width, 2), fill=INK))
    return parts


def _kind(sheet: Sheet, model: Word | None, word: Word | None) -> Kind | None:
    sameness = sheet.sameness
    if word is None:
        return None if model is None else "omitted"
    if model is None or sameness.key(word) != sameness.key(model):
        return "other"
    return "same" if sameness.folded(word) == sameness.folded(model) else "respelt"


def _all_agree(kinds: list[Kind | None]) -> bool:
    return len(kinds) > 1 and {*kinds} <= {"same", "respelt"}


def _samples(sheet: Sheet, passages: Sequence[Collated]) -> list[Sample]:
    counts, unanimous = Counter[Kind | None](), 0
    for passage in passages:
        rows = [passage.rows[version] for version in passage.present]
        for place, model in enumerate(passage.rows[passage.leading(sheet.copy_text)]):
            kinds: list[Kind | None] = [_kind(sheet, model, row[place]) for row in rows]
            counts.update(kinds)
            counts["same"] -= model is not None
            unanimous += _all_agree(kinds)
    is_strict = sheet.sameness.spelling or sheet.sameness.punctuation
    other = "written otherwise, or added" if is_strict else "another or an added word"
    of_words: dict[Kind, Sample] = {
        "same": Sample("as in the first row", "abc"),
        "respelt": Sample("the same word, spelt otherwise", "abc", style="italic"),
        "other": Sample(other, "abc", TINT),
        "omitted": Sample("a word is lacking", "–", TINT),
    }
    samples = [Sample(f"places where all agree ({unanimous:,})", fill=INK, height=2)]
    samples += [
        sample._replace(meaning=f"{sample.meaning} ({counts[kind]:,})")
        for kind, sample in of_words.items()
        if counts[kind]
    ]
    if any(any(passage.doubtful) for passage in passages):
        samples.append(Sample("the passage is doubtfully aligned", "?"))
    return samples
