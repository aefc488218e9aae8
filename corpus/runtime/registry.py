"""The one door for readers, tables, measures and views, whether built in or from a plug-in."""

import threading
import warnings
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from typing import Any, ClassVar, Protocol, TypeVar

from ..errors import HexaplaError, PluginError, PluginWarning

ENTRY_POINTS = "hexapla.plugins"


class Extension(Protocol):
    """Anything that can be registered. Its class knows where it is kept."""

    registry: ClassVar["Registry[Any]"]

    @property
    def name(self) -> str: ...


Item = TypeVar("Item", bound=Extension)


class Registry(Mapping[str, Item]):
    """Everything of one kind by name, with what is built in first. Asking it loads the plug-ins."""

    def __init__(self, kind: str) -> None:
        self.kind = kind
        self._built_in: dict[str, Item] = {}
        self._added: dict[str, Item] = {}
        self._plugins: dict[str, str] = {}

    def __getitem__(self, name: str) -> Item:
        return self._built_in[name] if name in self._built_in else self._all()[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._all())

    def __len__(self) -> int:
        return len(self._all())

    def plugin_of(self, name: str) -> str:
        """Empty for what is built in."""
        return self._plugins.get(name, "")

    def of_plugins(self) -> list[Item]:
        _PLUGINS.load()
        return list(self._added.values())

    @contextmanager
    def blaming(self, name: str) -> Iterator[None]:
        """Whatever goes wrong inside a plug-in is said to be its fault."""
        try:
            yield
        except HexaplaError:
            raise
        except Exception as error:
            if not self.plugin_of(name):
                raise
            raise PluginError(self.plugin_of(name), f"{self.kind} “{name}”", error) from error

    def add(self, item: Item, plugin: str) -> None:
        if item.name in self._built_in or item.name in self._added:
            raise HexaplaError(f"There is a {self.kind} called “{item.name}” already.")
        if plugin:
            self._added[item.name], self._plugins[item.name] = item, plugin
        else:
            self._built_in[item.name] = item

    def remove(self, name: str) -> None:
        del self._added[name], self._plugins[name]

    def _all(self) -> dict[str, Item]:
        _PLUGINS.load()
        return self._built_in | self._added


def register(*items: Extension) -> None:
    """Offer readers, tables, measures or views everywhere: in Python, the commands and the app.

    A plug-in need not call this: its entry point in the group `hexapla.plugins` names a list of
    them. Call it to try something out in a notebook.

    Args:
        *items: Each is a `Reader`, `TableMaker`, `Measure`, `Distance`, `Similarity` or `View`.

    Raises:
        HexaplaError: If something of the same kind has that name already.

    Examples:
        >>> from hexapla.apps.plugins import Table, TableMaker, register
        >>> def passages(study):
        ...     return Table(["passages"], [[len(study.segments)]])
        >>> register(TableMaker("passages", "How many passages there are", passages))
    """
    for item in items:
        item.registry.add(item, _origin(item))


def _origin(item: Extension) -> str:
    """The package that its code comes from, unless that is Hexapla."""
    functions = (value for value in vars(item).values() if callable(value))
    packages = (str(getattr(one, "__module__", "")).partition(".")[0] for one in functions)
    return next((name for name in packages if name not in ("hexapla", "functools", "builtins")), "")


def plugin_additions() -> list[tuple[str, str, str]]:
    """The plug-in, the kind and the name of each thing that was added."""
    _PLUGINS.load()
    return list(_PLUGINS.additions)


def plugin_problems() -> list[str]:
    """A sentence for each plug-in that could not be loaded."""
    _PLUGINS.load()
    return list(_PLUGINS.problems)


class _Plugins:
    def __init__(self) -> None:
        self.additions: list[tuple[str, str, str]] = []
        self.problems: list[str] = []
        self._begun = False
        self._lock = threading.RLock()

    def load(self) -> None:
        """Once. Loading one imports modules that may ask for the plug-ins in their turn."""
        with self._lock:
            if self._begun:
                return
            self._begun = True
            from importlib.metadata import entry_points

            for point in sorted(entry_points(group=ENTRY_POINTS), key=lambda one: one.name):
                self._load_one(point.name, point.load)

    def _load_one(self, plugin: str, load: Callable[[], Iterable[Extension]]) -> None:
        added: list[Extension] = []
        try:
            for item in load():
                item.registry.add(item, plugin)
                added.append(item)
        except (Exception, SystemExit) as error:  # Its code is not ours, and may fail in any way.
            for item in added:
                item.registry.remove(item.name)
            self.problems.append(
                f"The plug-in “{plugin}” was passed over, as it could not be loaded "
                f"({type(error).__name__}: {error}). Update it, or uninstall it."
            )
            warnings.warn(self.problems[-1], PluginWarning, stacklevel=2)
        else:
            self.additions += [(plugin, item.registry.kind, item.name) for item in added]


_PLUGINS = _Plugins()
