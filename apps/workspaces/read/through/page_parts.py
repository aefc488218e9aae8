"""What the views of the page Through the work share."""

from dataclasses import dataclass

import numpy as np

from .....corpus.errors import HexaplaError
from .....corpus.model import Version
from .....textproc.read.courses import Course
from .....textproc.read.work_stretches import Stretches
from .....textproc.study.study import Study
from ....views.context import ViewContext


def any_version(context: ViewContext, options: object) -> dict[str, str]:
    return {version.id: version.label for version in context.study.admitted}


def likeliest_versions(context: ViewContext) -> list[Version]:
    """All that are ticked, in any language: the selected first, and then the typical one."""
    ticked = {version.id: version for version in context.study.admitted}
    if not ticked:
        raise HexaplaError("No version is ticked. Tick one in the sidebar.")
    names = (*context.selection.versions, context.typical.id, *context.study.columns, *ticked)
    return [ticked[name] for name in dict.fromkeys(names) if name in ticked]


@dataclass(frozen=True, eq=False)
class Measured:
    """A course, cut into stretches."""

    study: Study
    course: Course
    stretches: Stretches
    values: np.ndarray  # stretches by versions

    @classmethod
    def of(cls, study: Study, course: Course, stretches: Stretches) -> "Measured":
        values = course.over(stretches.runs)
        if not np.isfinite(values).any():
            raise HexaplaError(
                f"There is too little text here to measure {course.title}. Choose another "
                "measure, or let more passages through the filters."
            )
        return cls(study, course, stretches, values)

    @property
    def name(self) -> str:
        return f"{self.course.title}, {self.course.unit}"

    @property
    def opens(self) -> np.ndarray:
        """The segment that a click on a stretch opens: its first, or where it has a word most."""
        runs, uses = self.stretches.runs, self.course.uses
        return self.study.segments[runs.starts[:, None] if uses is None else runs.peaks(uses)]
