"""What the pages of Translators need of a corpus, if they are to say much."""

from ...session.session import Session
from ..common.page_menu import PageNeed


def dated_versions(least: int) -> PageNeed:
    def need(session: Session) -> str:
        count = sum(version.year is not None for version in session.study.versions)
        if count >= least:
            return ""
        return f"{least} or more versions of one language with years, and has {count or 'none'}"

    return need
