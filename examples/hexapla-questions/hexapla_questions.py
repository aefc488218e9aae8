"""An example of a plug-in: a reader for verses in JSON, and a view of who asks questions."""

import json
from dataclasses import dataclass
from html import escape
from typing import Literal

from hexapla.apps.plugins import InputFile, Reader, Result, Table, Uses, View, ViewContext
from hexapla.corpus import HexaplaError

SIGNS = {"questions": "?", "exclamations": "!"}
ROW, LABELS, NUMBERS = 22, 160, 50  # in pixels


def read_verses(file: InputFile) -> dict[str, str]:
    """A file such as {"1:1": "The first verse.", "1:2": "The second."}"""
    try:
        return json.loads(file.text)
    except json.JSONDecodeError as error:
        raise HexaplaError(f"line {error.lineno} is not well-formed JSON") from None


@dataclass(frozen=True)
class QuestionOptions:
    counted: Literal["questions", "exclamations"] = "questions"


def questions(context: ViewContext, options: QuestionOptions) -> Result:
    study, sign = context.study, SIGNS[options.counted]
    counts = {
        version.label: sum(sign in study.corpus.passage(at, version.id) for at in study.segments)
        for version in study.versions
    }
    if not any(counts.values()):
        raise HexaplaError(f"No version has any {options.counted} in these passages.")
    most = max(counts.values())
    leaders = " and ".join(label for label, count in counts.items() if count == most)
    return Result(
        title=f"Passages with {options.counted}",
        finding=f"{leaders}: {most} of {len(study.segments)} passages, and no version has more.",
        figure=bars(counts, context.width),
        table=Table(["version", "passages"], [[label, count] for label, count in counts.items()]),
    )


def bars(counts: dict[str, int], width: float) -> str:
    scale = (width - LABELS - NUMBERS) / max(counts.values())
    rows = [
        f'<g transform="translate({LABELS} {ROW * at})">'
        f'<text x="-8" y="15" text-anchor="end">{escape(label)}</text>'
        f'<rect y="3" width="{scale * count:.0f}" height="16" fill="#1f5482"/>'
        f'<text x="{scale * count + 6:.0f}" y="15">{count}</text></g>'
        for at, (label, count) in enumerate(counts.items())
    ]
    size = f'width="{width:.0f}" height="{ROW * len(rows)}"'
    return f'<svg xmlns="http://www.w3.org/2000/svg" {size} font-size="12">{"".join(rows)}</svg>'


ADDITIONS = [
    Reader("JSON verses", lambda file: file.suffix == ".json", read_verses),
    View(
        "questions",
        questions,
        QuestionOptions,
        workspace="translators",
        uses=Uses.FILTERS,
        help="A bar counts the passages in which a version has that mark at least once.",
    ),
]
