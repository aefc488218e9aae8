"""What the pages of Translators need of a corpus, if they are to say much."""

from ...session.session import Session
from ..common.page_menu import MOST_OF_FEW, PageNeed

# Six translations and their original.
_MOST_UNGROUPED = MOST_OF_FEW + 1


def many_versions(session: Session) -> str:
    if (count := len(session.study.admitted)) > _MOST_UNGROUPED:
        return ""
    return f"{_MOST_UNGROUPED + 1} or more versions to group, and has {count}"


def dated_versions(least: int) -> PageNeed:
    def need(session: Session) -> str:
        count = sum(version.year is not None for version in session.study.versions)
        if count >= least:
            return ""
        return f"{least} or more versions of one language with years, and has {count or 'none'}"

    return need
