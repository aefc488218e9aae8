"""A passage of verse as HTML, with its line numbers in the margin."""

from collections.abc import Sequence

from markupsafe import Markup

from ....corpus.passages.line_numbers import Line

_EVERY = 5


def lineated(html: Markup, lines: Sequence[Line], asked: range, *, number_first: bool) -> Markup:
    """No mark in `html` spans a line break.

    The numbers are attributes, so that they are neither copied nor counted with the words.
    """
    texts, parts = html.split("\n"), []
    if len(texts) != len(lines):
        return html
    for at, (text, line) in enumerate(zip(texts, lines, strict=True)):
        is_due = line.number % _EVERY == 0 or line.number == 1 or line.number in asked[:1]
        shown = (line.whole and is_due) or (number_first and at == 0)
        parts.append(
            Markup('<span class="verse{}{}"{}>{}{}</span>').format(
                "" if line.whole else " begun",
                " asked" if line.number in asked else "",
                Markup(' data-line="{}"').format(line.number) if shown else "",
                text,
                "\n" if at < len(texts) - 1 else "",
            )
        )
    return Markup().join(parts)
