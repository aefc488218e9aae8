"""The templates. Whatever they are given is escaped, unless it is already markup."""

import jinja2
from markupsafe import Markup

from ...corpus.languages.codes import language_name
from ...corpus.model import Role
from ..summary import runs_of


def _counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}" + ("" if count == 1 else "s")


_ENVIRONMENT = jinja2.Environment(
    loader=jinja2.PackageLoader(__package__ or __name__),
    autoescape=True,
    trim_blocks=True,
    lstrip_blocks=True,
    undefined=jinja2.StrictUndefined,
    auto_reload=False,
)
_ENVIRONMENT.filters.update(language=language_name, counted=_counted, number="{:,}".format)
_ENVIRONMENT.globals.update(runs_of=runs_of, zip=zip, roles=list(Role))  # pyright: ignore[reportArgumentType]


def render(template: str, **values: object) -> Markup:
    return Markup(_ENVIRONMENT.get_template(template).render(values))
