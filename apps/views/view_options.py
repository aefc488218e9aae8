"""A view's own options: how they are declared, read from text, and checked."""

import math
from collections.abc import Callable, Iterable, Mapping
from dataclasses import MISSING, dataclass, field, fields, is_dataclass, replace
from functools import cache
from typing import Any, Literal, NamedTuple, TypeVar, get_args, get_origin, get_type_hints

from ...corpus.errors import ChoiceError, HexaplaError
from .context import ViewContext

Options = TypeVar("Options")
Listed = Iterable[Any] | Mapping[Any, Any]
Choices = Listed | Callable[[ViewContext, Any], Listed]
Control = Literal["usual", "switch", "labelled switch", "slider"]

_DECLARED = "hexapla"
_NAMES = tuple[str, ...]
_TRUTHS = {"yes": True, "true": True, "1": True, "no": False, "false": False, "0": False}


class Need(NamedTuple):
    """What an option needs in order to have any effect."""

    what: str  # It ends the sentence “The option needs …”.
    is_met: Callable[[ViewContext, Any], object]


@dataclass(frozen=True)
class NoOptions:
    """The options of a view that has none."""


def option(
    default: Any,
    label: str = "",
    *,
    choices: Choices | None = None,
    offered: Listed | None = None,
    least: float | None = None,
    most: float | None = None,
    tip: str = "",
    control: Control = "usual",
    needs: Need | None = None,
    expert: bool = False,
    page_only: bool = False,
    kept_in: str = "",
    alias: str = "",
) -> Any:
    """Say more about a field of a view's options than its type and default do.

    A field is a `bool`, `int`, `float`, `str`, `Literal` or `tuple[str, ...]`. It needs this
    function only for a label, limits or choices of its own.

    Args:
        default: Its value unless another is given.
        label: The words beside its control. By default the field's name.
        choices: The allowed values: a list, a mapping from each to its label, or a function from
            the context and the options to either.
        offered: The values that the page lists, where Python may give others too.
        least: The lowest that a number may be.
        most: The highest that a number may be.
        tip: What the control says under the pointer.
        control: "switch" or "labelled switch" for a row of buttons, or "slider". By default the
            type decides.
        needs: Without this the page hides the control, and Python refuses the option.
        expert: Whether its control is folded away, as it speaks the method's language.
        page_only: Whether only clicks on the page set it. It may then be of any type.
        kept_in: For Hexapla's own views, the field of the visitor's state that holds it.
        alias: Another name by which Python may give it.

    Returns:
        A field for a dataclass.

    Examples:
        >>> from dataclasses import dataclass
        >>> from typing import Literal
        >>> from hexapla.apps.plugins import option
        >>> @dataclass(frozen=True)
        ... class LengthOptions:
        ...     unit: Literal["words", "letters"] = "words"
        ...     most: int = option(10, "Versions shown", least=1, most=50)
    """
    declared = {name: value for name, value in locals().items() if name != "default"}
    return field(default=default, metadata={_DECLARED: declared})


@dataclass(frozen=True)
class Option:
    """One field of a view's options, with all that `option` was told."""

    name: str
    kind: Any
    default: Any
    label: str = ""
    choices: Choices | None = None
    offered: Listed | None = None
    least: float | None = None
    most: float | None = None
    tip: str = ""
    control: Control = "usual"
    needs: Need | None = None
    page_only: bool = False
    kept_in: str = ""
    alias: str = ""
    expert: bool = False

    def allowed(self, context: ViewContext, options: object) -> dict[Any, str] | None:
        """Each value with its label, or None if any will do."""
        choices = self.choices(context, options) if callable(self.choices) else self.choices
        return None if choices is None else labelled(choices)

    def applies(self, context: ViewContext, options: object) -> bool:
        return self.needs is None or bool(self.needs.is_met(context, options))

    def typed(self, value: Any) -> Any:
        """From text, as a control, a link or the command line gives it, or from Python."""
        if self.kind is bool:
            if (truth := _TRUTHS.get(str(value).strip().lower())) is None:
                raise self.refusal(value, "Give True or False")
            return truth
        if self.kind in (int, float):
            return self._number(value)
        if self.kind == _NAMES:
            return self._names(value)
        if not isinstance(value, str):
            raise self.refusal(value, "Give it as text")
        return value

    def checked(self, value: Any, context: ViewContext, options: object) -> Any:
        """Of its type, within its limits, and among its choices whatever its case."""
        value = self.typed(value)
        if value == self.default:
            return value
        if self.kind in (int, float) and self.clamped(value) != value:
            limits = [f"at least {self.least:,}"] if self.least is not None else []
            limits += [f"at most {self.most:,}"] if self.most is not None else []
            raise self.refusal(value, f"Give {' and '.join(limits)}")
        if (allowed := self.allowed(context, options)) is None:
            return value
        if self.kind == _NAMES:
            return tuple(self._among(one, allowed) for one in value)
        return self._among(value, allowed)

    def clamped(self, number: float) -> float:
        number = number if self.least is None else max(number, self.least)
        return number if self.most is None else min(number, self.most)

    def refusal(self, value: object, remedy: str) -> HexaplaError:
        return HexaplaError(f"The option “{self.name}” cannot be “{as_text(value)}”. {remedy}.")

    def _number(self, value: Any) -> float:
        try:
            number = float(str(value))
        except ValueError:
            number = math.nan
        if number.is_integer():
            return int(number)
        if self.kind is int or not math.isfinite(number):
            raise self.refusal(value, f"Give a {'whole ' * (self.kind is int)}number")
        return number

    def _names(self, value: Any) -> tuple[str, ...]:
        if not isinstance(value, Iterable):
            raise self.refusal(value, "Give a list of names, or names with commas")
        names = [value] if isinstance(value, str) else [str(one) for one in value]
        # One of the choices may itself have a comma, and a list can say so.
        if isinstance(value, str) or self.choices is None:
            names = [part for name in names for part in name.split(",")]
        return tuple(dict.fromkeys(filter(None, map(str.strip, names))))

    def _among(self, value: Any, allowed: Mapping[Any, str]) -> Any:
        for choice in (value, *allowed):
            if choice in allowed and str(choice).casefold() == str(value).strip().casefold():
                return choice
        listed = [str(choice) for choice in allowed if choice != ""]
        raise ChoiceError(f"value of the option “{self.name}” called", value, listed)


def as_text(value: object) -> str:
    """As `Option.typed` reads it."""
    if isinstance(value, bool):
        return "yes" if value else "no"
    return ", ".join(map(str, value)) if isinstance(value, tuple) else str(value)


def labelled(choices: Listed) -> dict[Any, str]:
    """A registry's items are labelled by their titles."""
    if not isinstance(choices, Mapping):
        return {choice: str(choice) for choice in choices}
    return {key: one if isinstance(one, str) else one.title for key, one in choices.items()}


@cache
def options_of(kind: type) -> dict[str, Option]:
    """The options that a dataclass declares, by name."""
    if not is_dataclass(kind):
        raise HexaplaError(f"A view's options are a dataclass, and {kind!r} is none.")
    hints, found = get_type_hints(kind), {}
    for one in fields(kind):
        own = Option(one.name, hints[one.name], one.default, **one.metadata.get(_DECLARED, {}))
        if get_origin(own.kind) is Literal:
            values = get_args(own.kind)
            own = replace(own, kind=type(values[0]), choices=own.choices or values)
        is_readable = own.page_only or own.kind in (bool, int, float, str, _NAMES)
        if one.default is MISSING or not is_readable:
            raise HexaplaError(
                f"The option “{one.name}” needs a default, and one of the types bool, int, "
                "float, str, Literal and tuple[str, ...]."
            )
        found[one.name] = replace(own, label=own.label or one.name.replace("_", " ").capitalize())
    return found


def checked_options(
    kind: type[Options], context: ViewContext, given: Mapping[str, object]
) -> Options:
    """In the order of the fields, since the choices of one may depend on those before it."""
    options: Any = kind()
    asked = [own for name, own in options_of(kind).items() if given.get(name) is not None]
    for own in asked:
        options = replace(options, **{own.name: own.checked(given[own.name], context, options)})
    for own in asked:
        value = getattr(options, own.name)
        if own.needs and value != own.default and not own.applies(context, options):
            raise own.refusal(value, f"It needs {own.needs.what}")
    return options


def narrowed(options: object, kind: type[Options]) -> Options:
    """Only the fields of a base class, so that several views can share what is cached for them."""
    return kind(**{name: getattr(options, name) for name in options_of(kind)})
