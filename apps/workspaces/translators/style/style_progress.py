"""Waiting for the measures of style, with a bar that shows how far they have come."""

from collections.abc import Callable, Hashable
from typing import TypeVar

from .....textproc.study.version_text import share_read
from ....views.background import PendingError
from ....views.context import ViewContext

Found = TypeVar("Found")


def measured(context: ViewContext, work: Callable[..., Found], *arguments: Hashable) -> Found:
    """The work is given the study, and then the arguments."""
    try:
        return context.slowly(work, context.study, *arguments)
    except PendingError:
        raise PendingError("Measuring each version…", share_read(context.study)) from None
