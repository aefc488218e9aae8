"""The scripts that a plot runs in the browser. Each file in static/ only defines functions."""

from functools import cache
from pathlib import Path
from typing import Any

from bokeh.models import CustomJS

_FOLDER = Path(__file__).parent / "static"


@cache
def calling(call: str, *files: str) -> str:
    """The body of a function. A user's words never stand in it, but only in its arguments."""
    sources = [(_FOLDER / f"{name}.js").read_text("utf-8") for name in files]
    return "\n".join([*sources, f"return {call};"])


def callback(function: str, *files: str, **arguments: Any) -> CustomJS:
    """It calls the function with an object of the arguments, and with the event."""
    call = f"{function}({{{', '.join(arguments)}}}, cb_obj)"
    return CustomJS(args=arguments, code=calling(call, *files), module=False)
