"""The templates. Whatever they are given is escaped, unless it is already markup."""

import re
from pathlib import Path
from statistics import median

import jinja2
from markupsafe import Markup, escape

from ..corpus.languages.language_codes import language_name
from ..corpus.model import Corpus, Role
from ..corpus.passages.passage_names import ordinals, passage_names
from ..corpus.passages.references import references_of
from ..textproc.measures.similarity import MEASURES
from .projects.summary import runs_of

_APPS = Path(__file__).parent
_LINES_AFTER_TITLE = re.compile(r", [\d.-]+$")
_QUOTED = re.compile("“([^“”]+)”")
_TAG = re.compile("<[^>]*>")
_ALWAYS_FITS = 14
_LONGEST_VERSE = 90


def _counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}" + ("" if count == 1 else "s")


def _isolated(text: str) -> Markup:
    """Quoted words may run in another direction than the sentence around them."""
    return Markup(_QUOTED.sub(r"“<bdi>\1</bdi>”", str(escape(text))))


def _hanging(text: str) -> Markup:
    """Verse that has no line numbers, with each line in an element that can be indented."""
    lines = str(escape(text)).split("\n")
    lengths = [len(_TAG.sub("", line)) for line in lines]
    # A line that leaves an element open is laid out already.
    are_whole = all(line.count("<") == 2 * line.count("</") for line in lines)
    if len(lines) < 2 or not are_whole or median(lengths) > _LONGEST_VERSE:
        return escape(text)
    return Markup(
        '<span class="hanging">' + '\n</span><span class="hanging">'.join(lines) + "</span>"
    )


def _passage_name(corpus: Corpus, segment: int) -> Markup:
    """In parts, so that a long title gives way and its lines and ordinal do not."""
    reference, ordinal = references_of(corpus)[segment], ordinals(corpus)[segment]
    lines = _LINES_AFTER_TITLE.search(reference)
    parts = Markup("<span>{}</span>").format(reference[: lines.start()] if lines else reference)
    if lines:
        parts += lines[0]
    if ordinal:
        parts += Markup("<small> ({})</small>").format(ordinal)
    tip = Markup(' data-tip="{}"').format(reference) if len(reference) > _ALWAYS_FITS else ""
    return Markup('<bdi class="cited"{}>{}</bdi>').format(tip, parts)


def _loader() -> jinja2.BaseLoader:
    """A template's name starts with that of its folder, unless it is shared or the server's."""
    folders = [*_APPS.glob("*/templates"), *_APPS.glob("workspaces/*/templates")]
    loaders = {folder.parent.name: jinja2.FileSystemLoader(folder) for folder in folders}
    return jinja2.ChoiceLoader([loaders["common"], loaders["web"], jinja2.PrefixLoader(loaders)])


_ENVIRONMENT = jinja2.Environment(
    loader=_loader(),
    autoescape=True,
    trim_blocks=True,
    lstrip_blocks=True,
    undefined=jinja2.StrictUndefined,
    auto_reload=False,
)
_ENVIRONMENT.filters.update(language=language_name, counted=_counted, number="{:,}".format)
_ENVIRONMENT.filters.update(isolated=_isolated, hanging=_hanging)
_ENVIRONMENT.globals.update(runs_of=runs_of, zip=zip, roles=list(Role), similarities=MEASURES)  # pyright: ignore[reportArgumentType]
_ENVIRONMENT.globals.update(passage_name=_passage_name, passage_names=passage_names)  # pyright: ignore[reportArgumentType]


def render(template: str, **values: object) -> Markup:
    return Markup(_ENVIRONMENT.get_template(template).render(values))
