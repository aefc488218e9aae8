"""The command that says what the installed plug-ins add."""

import warnings

from ...corpus.errors import PluginWarning
from .console import console, printable


def plugins() -> None:
    """List what the installed plug-ins add, and name any that is broken."""
    from ...corpus.runtime.registry import plugin_additions, plugin_problems

    with warnings.catch_warnings(action="ignore", category=PluginWarning):
        lines = [f"{plugin}: the {kind} “{name}”" for plugin, kind, name in plugin_additions()]
    for line in [*lines, *plugin_problems()] or ["No plug-in is installed."]:
        console(stderr=False).print(printable(line))
