"""As much of CSS as decides whether words are seen, raised, or set on a line of their own."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from ...common.markup import Element, tag_of

Style = dict[str, str]

_DECLARATION = re.compile(
    r"(?:^|;)\s*(display|visibility|vertical-align|float|position|white-space|text-decoration"
    r"|mso-hide)(?:-line)?\s*:([^;]*)"
)
_COMPOUND = re.compile(r"([\w-]*|\*)((?:[.#][\w-]+)*)")
_ON_SCREEN = re.compile(r"@media\s+(only\s+)?(screen|all)(\s*,\s*\w+)*")
_FOR_SCREEN_READERS = {"sr-only", "visually-hidden", "visuallyhidden", "screen-reader-text"}
_NEVER_SHOWN = {
    *("head", "title", "script", "style", "noscript", "template", "svg", "button", "select"),
    *("textarea", "datalist", "iframe", "noembed", "noframes", "audio", "video", "canvas"),
    *("annotation", "annotation-xml", "rt", "rp", "rtc"),
}
# The links beside a heading, by which one edits its section or copies its address.
_CONTROL = re.compile(r"\b(edit-?section|edit-?link|header-?link|permalink|jump-link)\b")
_IMPORTANT = "!important"


class _Step(NamedTuple):
    """One element of a selector."""

    names: frozenset[str]  # such as p, .note and #first
    direct: bool  # whether it is a child of the step before, and no further descendant


class _Rule(NamedTuple):
    weight: tuple[int, ...]
    steps: list[_Step]
    style: Style


class StyleSheet:
    """Selectors of names, classes and ids are followed. Any other is passed over."""

    def __init__(self, sheets: Iterable[str]) -> None:
        self._rules: dict[str, dict[object, _Rule]] = defaultdict(dict)
        found = (rule for sheet in sheets for rule in _rules_in(sheet))
        for order, (selectors, declarations) in enumerate(found):
            if not (style := _style(declarations)):
                continue
            for steps in filter(None, map(_steps, selectors.split(","))):
                signs = [name[0] for step in steps for name in step.names]
                weight = (signs.count("#"), signs.count("."), len(signs), order)
                # A rule that is repeated, as in pasted pages, takes the place of the earlier one.
                alike = self._rules[min(steps[-1].names, default="")]
                alike[(*steps, *style.items())] = _Rule(weight, steps, style)

    def of(self, element: Element) -> Style:
        names = (*_names(element), "") if self._rules else ()
        rules = (rule for name in names for rule in self._rules.get(name, {}).values())
        fitting = [rule for rule in rules if _fits(element, rule.steps)]
        styles = [rule.style for rule in sorted(fitting, key=lambda rule: rule.weight)]
        if own := element.get("style"):
            styles.append(_style(own))
        pairs = [pair for style in styles for pair in style.items()]
        pairs.sort(key=lambda pair: _IMPORTANT in pair[1])
        return {name: value.replace(_IMPORTANT, "").strip() for name, value in pairs}


def is_no_text(element: Element) -> bool:
    """Code, controls, and the readings that ruby sets over a word."""
    return tag_of(element) in _NEVER_SHOWN or _CONTROL.search(element.get("class", "")) is not None


def is_in_margin(style: Style) -> bool:
    return style.get("float", "none") != "none" or style.get("position") == "absolute"


def is_unseen(element: Element, style: Style) -> bool:
    """Hidden, or struck out."""
    tag = tag_of(element)
    if tag in ("html", "body"):
        return False  # only until a script has run
    return (
        tag in ("del", "s", "strike")
        or (tag == "dialog" and element.get("open") is None)
        or element.get("hidden", "until-found") != "until-found"
        or style.get("display") == "none"
        or style.get("visibility") in ("hidden", "collapse")
        or style.get("mso-hide") == "all"
        or "line-through" in style.get("text-decoration", "")
        or not _FOR_SCREEN_READERS.isdisjoint(element.get("class", "").split())
    )


def is_raised(element: Element, style: Style) -> bool:
    classes = element.get("class", "").lower().split()
    named = "sup" in (tag_of(element), *classes) or "superscript" in classes
    return named or style.get("vertical-align") == "super"


def _rules_in(sheet: str) -> Iterator[tuple[str, str]]:
    """The selectors and declarations of each rule that holds on any screen."""
    sheet = re.sub(r"/\*.*?(?:\*/|\Z)|<!--|-->|<!\[CDATA\[|\]\]>", "", sheet, flags=re.DOTALL)
    pieces = re.split(r"([{}])", sheet)
    opened: list[str] = []
    for text, brace in zip(pieces[::2], pieces[1::2], strict=False):
        if brace == "{":
            opened.append(text.rpartition(";")[2].strip())
        elif opened:
            selectors = opened.pop()
            if all(map(_ON_SCREEN.fullmatch, opened)):
                yield selectors, text


def _style(declarations: str) -> Style:
    return dict(_DECLARATION.findall(declarations.lower()))


def _steps(selector: str) -> list[_Step]:
    steps, direct = [], False
    for word in selector.replace(">", " > ").split():
        if compound := _COMPOUND.fullmatch(word):
            names = {compound[1].lower(), *re.findall(r"[.#][\w-]+", compound[2])}
            steps.append(_Step(frozenset(names - {"", "*"}), direct))
        elif word != ">":
            return []
        direct = word == ">"
    return steps


def _names(element: Element) -> set[str]:
    classes = (f".{name}" for name in element.get("class", "").split())
    return {tag_of(element), f"#{element.get('id', '')}", *classes}


def _fits(element: Element, steps: list[_Step]) -> bool:
    """Each step takes the nearest ancestor that fits it, so that no selector is slow."""
    if not steps[-1].names <= _names(element):
        return False
    ancestors = element.iterancestors()
    for step, inner in zip(steps[-2::-1], steps[::-1], strict=False):
        for ancestor in ancestors:
            if step.names <= _names(ancestor):
                break
            if inner.direct:
                return False
        else:
            return False
    return True
