"""How a corpus shows itself in a notebook."""

from typing import TYPE_CHECKING

from markupsafe import Markup

if TYPE_CHECKING:
    from .model import Corpus, Version

_COLUMNS = ("Id", "Called", "Language", "Year", "Passages", "Doubtful", "Begins")
_MOST_VERSIONS, _MOST_WARNINGS, _FIRST_LETTERS = 50, 10, 60
_CELL = Markup('<{0} dir="auto" style="text-align: start">{1}</{0}>')


def as_html(corpus: "Corpus") -> str:
    """Its versions, and what needs a look. All the user's text is escaped."""
    versions = corpus.base_first()
    heading = Markup("<p><b>{}</b>: {:,} versions of {:,} passages, cut by {}. The base is {}.</p>")
    parts = [
        heading.format(
            corpus.title, len(versions), len(corpus.segments), corpus.unit, corpus.base.label
        ),
        Markup("<table>"),
        _row("th", _COLUMNS),
        *(_row("td", _facts(corpus, one)) for one in versions[:_MOST_VERSIONS]),
        Markup("</table>"),
    ]
    if len(versions) > _MOST_VERSIONS:
        parts.append(Markup("<p>And {:,} more.</p>").format(len(versions) - _MOST_VERSIONS))
    warnings = [notice for notice in corpus.notices if notice.warning]
    for notice in warnings[:_MOST_WARNINGS]:
        about = f" {notice.version}" if notice.version else ""
        parts.append(Markup("<p>Check{}: {}</p>").format(about, notice.message))
    return str(Markup().join(parts))


def _facts(corpus: "Corpus", version: "Version") -> tuple[object, ...]:
    tally = corpus.alignments[version.id].tally
    first = " ".join(next(filter(None, corpus.passages(version.id)), "").split())
    return (
        version.id,
        version.label,
        version.language,
        "" if version.year is None else version.year,
        f"{tally.linked:,}",
        f"{tally.doubtful:,}",
        first[:_FIRST_LETTERS] + "…" * (len(first) > _FIRST_LETTERS),
    )


def _row(tag: str, cells: tuple[object, ...]) -> Markup:
    return Markup("<tr>{}</tr>").format(Markup().join(_CELL.format(tag, one) for one in cells))
