"""A hook for MkDocs, which fills the manual's reference from the code.

A page asks for a part with a line that PLACEHOLDER matches, and PARTS says what makes it. The
objects are imported, because the packages have their name only once they are installed.
"""

import inspect
import re
import tomllib
from collections.abc import Callable, Iterable, Iterator
from dataclasses import is_dataclass
from enum import Enum
from functools import cached_property, partial
from importlib import import_module
from pathlib import Path
from typing import Any

import griffe
import typer.main

# By name, since a type checker cannot follow the mapping of folders to `hexapla`.
plugins = import_module("hexapla.apps.plugins")
frame = import_module("hexapla.apps.workspaces.frame")
VIEWS = import_module("hexapla.apps.workspaces.all_views").VIEWS
view_options = import_module("hexapla.apps.views.view_options")
limits = import_module("hexapla.corpus.limits")
_group: Any = typer.main.get_command(import_module("hexapla.apps.cli").app)
COMMANDS: dict[str, Any] = _group.commands

PLACEHOLDER = re.compile(r"^\*When the manual is built, the (.+) are listed here\.\*$", re.M)
PUBLIC_MODULES = ("hexapla.corpus", "hexapla.apps", "hexapla.apps.plugins")

# What a view can heed, in the order in which the manual names it.
_HEEDED = {
    "PASSAGE": "the open passage",
    "VERSIONS": "the selected versions",
    "WORDS": "the selected words",
    "FILTERS": "the filters",
    "TERMS": "the settings for terms",
    "SPELLING": "merged spellings",
    "DISTANCE": "the distance",
    "SPREAD": "the choice of mean or spread for Viv",
    "SIMILARITY": "the measure of similarity",
}
_KINDS = {bool: "yes or no", int: "a whole number", float: "a number", str: "text"}
_PARSED_LISTS = {"parameters": "Argument", "attributes": "Attribute"}


def on_page_markdown(markdown: str, **_: object) -> str:
    return PLACEHOLDER.sub(lambda asked: "\n\n".join(PARTS[asked[1]]()), markdown)


def _table(header: Iterable[str], rows: Iterable[Iterable[object]]) -> str:
    lines = [list(header), ["---" for _ in header], *rows]
    cells = ([" ".join(str(cell).split()) for cell in line] for line in lines)
    return "\n".join(f"| {' | '.join(line)} |" for line in cells)


def _listed(words: list[str], joiner: str = "and") -> str:
    return f" {joiner} ".join(filter(None, [", ".join(words[:-1]), *words[-1:]]))


def _codes(values: Iterable[object]) -> list[str]:
    return [f"`{value}`" for value in values]


def _built_in(kind: Any) -> list[Any]:
    """A plug-in that happens to be installed has no place in our manual."""
    return [one for name, one in kind.registry.items() if not kind.registry.plugin_of(name)]


def command(name: str) -> Iterator[str]:
    found = COMMANDS[name]
    needed = [
        one.metavar or one.name.upper() if one.param_type_name == "argument" else _flags(one)
        for one in found.params
        if one.required or one.param_type_name == "argument"
    ]
    yield f"```text\n{' '.join(['hexapla', name, *needed]).replace('--output, ', '')}\n```"
    yield found.help
    if rows := [_parameter(one) for one in found.params]:
        yield _table(["Argument or option", "Meaning", "Default"], rows)


def _flags(option: Any) -> str:
    flags = ", ".join([*option.opts, *option.secondary_opts])
    return flags if option.is_flag else f"{flags} {option.metavar or option.name.upper()}"


def _parameter(one: Any) -> list[object]:
    if one.param_type_name == "argument":
        return [f"`{one.metavar or one.name.upper()}`", one.help, ""]
    meaning = [one.help, "It can be repeated." if one.multiple else ""]
    if isinstance(one.default, Enum):
        meaning.append(f"Give {_listed(_codes(type(one.default)), 'or')}.")
    default = one.opts[0] if one.default is True else one.default
    flags = ", ".join(_codes(_flags(one).split(", ")))
    return [flags, " ".join(meaning), f"`{default}`" if default else ""]


def readers() -> Iterator[str]:
    names = sorted((one.name for one in _built_in(plugins.Reader)), key=str.casefold)
    yield f"{_listed(_codes(names))}."


def tables() -> Iterator[str]:
    rows = [
        [f"[`{one.name}`](#{one.name})", f"{one.description}. {one.method}"]
        for one in _built_in(plugins.TableMaker)
    ]
    yield _table(["Table", "What it holds"], rows)


def formulas(kind: Any) -> Iterator[str]:
    rows = [[f"`{one.name}`", one.title, one.formula] for one in _built_in(kind)]
    yield _table(["Name", "In the app", "Formula"], rows)


def styles() -> Iterator[str]:
    rows = [[one.name, one.meaning] for one in _built_in(plugins.Measure)]
    yield _table(["Measure", "What it counts in a version"], rows)


def input_limits() -> Iterator[str]:
    rows = [
        [f"`{one.variable}`", one.cause.format(f"{one.usual:,}")]
        for one in vars(limits).values()
        if isinstance(one, limits.Limit)
    ]
    yield _table(["Variable", "By default, input is refused if"], rows)


def views() -> Iterator[str]:
    for key, workspace in frame.WORKSPACES.items():
        yield f"## {workspace.name}"
        for view in _built_in(plugins.View):
            if view.workspace == key:
                yield from _view(view)


def gallery() -> Iterator[str]:
    entries = tomllib.loads(Path(__file__).with_name("gallery.toml").read_text("utf-8"))
    for key, workspace in frame.WORKSPACES.items():
        own = [name for name in entries if VIEWS[name].workspace == key]
        if own:
            yield f"## {workspace.name}"
        for name in own:
            entry, slug = entries[name], VIEWS[name].slug
            source = f", after {entry['source']}" if "source" in entry else ""
            yield f"**{entry['question']}** [`{name}`](reference/views.md#{slug}){source}."
            yield f"![The view {name}](images/gallery/{slug}.webp)"


def _view(view: Any) -> Iterator[str]:
    heeded = [_HEEDED[flag.name] for flag in view.uses]
    yield f"### `{view.name}`"
    yield f"**{view.title}**"
    yield view.help.replace("*", r"\*")
    yield f"It heeds {_listed(heeded)}."
    options = [one for one in view_options.options_of(view.options).values() if not one.page_only]
    if options:
        yield _table(["Option", "In the app", "Values", "Default"], map(_option, options))


def _option(one: Any) -> list[object]:
    if callable(one.choices):
        values = "They depend on the corpus."
    elif one.choices is not None:
        values = f"Give {_listed(_codes(value for value in one.choices if value != ''), 'or')}."
    else:
        bounds = [f" from {one.least:,}"] if one.least is not None else []
        bounds += [f" up to {one.most:,}"] if one.most is not None else []
        values = f"Give {_KINDS.get(one.kind, 'names, with commas')}{''.join(bounds)}."
    need = f"It needs {one.needs.what}." if one.needs else ""
    default = "" if one.default is None else view_options.as_text(one.default)
    return [f"`{one.name}`", one.label, f"{values} {need}", default and f"`{default}`"]


def public_names() -> Iterator[str]:
    for module in map(import_module, PUBLIC_MODULES):
        yield f"## `{module.__name__}`"
        for name in module.__all__:
            yield from _described(name, getattr(module, name), "###")


def _described(name: str, thing: Any, heading: str) -> Iterator[str]:
    yield f"{heading} `{name}`"
    if inspect.isfunction(thing) or is_dataclass(thing):
        yield f"```python\n{name}{_signature(thing)}\n```"
    yield from _docstring(inspect.getdoc(thing) or "")
    # Of a class's members, those that say what they take or give are meant for users.
    for member_name, member in vars(thing).items() if inspect.isclass(thing) else ():
        is_code = inspect.isfunction(member) or isinstance(member, property | cached_property)
        told = is_code and re.search(r"^(Args|Returns):", inspect.getdoc(member) or "", re.M)
        if told and not member_name.startswith("_"):
            yield from _described(f"{name}.{member_name}", member, "####")


def _signature(thing: Any) -> str:
    """Names and plain defaults. The types are in the words below it."""
    parameters = [
        one.replace(annotation=one.empty, default=_plain_default(one))
        for name, one in inspect.signature(thing).parameters.items()
        if name != "self" and not name.startswith("_")
    ]
    said = str(inspect.Signature(parameters)).replace("Ellipsis", "...")
    return said if len(said) < 70 else "(\n    " + said[1:-1].replace(", ", ",\n    ") + ",\n)"


def _plain_default(parameter: inspect.Parameter) -> object:
    is_plain = isinstance(parameter.default, str | int | float | tuple | None)
    return parameter.default if is_plain or parameter.default is parameter.empty else ...


def _docstring(text: str) -> Iterator[str]:
    for section in griffe.Docstring(text).parse("google", warnings=False):
        kind, value = section.kind.value, section.value
        if kind == "text":
            yield value
        elif kind in _PARSED_LISTS:
            rows = [[f"`{one.name}`", one.description] for one in value]
            yield _table([_PARSED_LISTS[kind], "Meaning"], rows)
        elif kind == "returns":
            yield "**Returns.** " + " ".join(one.description for one in value)
        elif kind in ("raises", "warns"):
            verb = kind.capitalize()
            yield from (f"**{verb} `{one.annotation}`.** {one.description}" for one in value)
        elif kind == "examples":
            for part, said in value:
                yield said if part.value == "text" else f"```pycon\n{said}\n```"
        else:
            raise ValueError(f"The manual cannot show a docstring's section of {kind}.")


PARTS: dict[str, Callable[[], Iterable[str]]] = {
    **{f"options of `{name}`": partial(command, name) for name in COMMANDS},
    "readers": readers,
    "tables": tables,
    "distances": partial(formulas, plugins.Distance),
    "measures of similarity": partial(formulas, plugins.Similarity),
    "measures of style": styles,
    "views": views,
    "pictures of the views": gallery,
    "public names": public_names,
    "limits": input_limits,
}
