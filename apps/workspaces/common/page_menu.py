"""Which pages suit the corpus at hand. The rest stand under More, and say what they need."""

from collections.abc import Callable, Mapping
from typing import NamedTuple

from ...session.session import Session
from .panels import pages_of

# What a page lacks here, as it would follow "Needs"; empty if it lacks nothing.
PageNeed = Callable[[Session], str]
MOST_OF_FEW = 6


class MenuEntry(NamedTuple):
    key: str
    title: str
    need: str


def has_few_versions(session: Session) -> bool:
    return len(session.study.versions) <= MOST_OF_FEW


def versions_needed(least: int = MOST_OF_FEW + 1) -> PageNeed:
    def need(session: Session) -> str:
        count = len(session.study.versions)
        if count >= least:
            return ""
        return f"{least} or more versions in one language, and has {count or 'none'}"

    return need


def page_menu(
    session: Session, titles: Mapping[str, str], needs: Mapping[str, PageNeed]
) -> list[MenuEntry]:
    """The open workspace's pages. It opens on the first that needs nothing."""
    return [
        MenuEntry(key, title, needs[key](session) if key in needs else "")
        for key, title in pages_of(session.display.workspace, titles).items()
    ]
