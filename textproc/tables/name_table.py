"""The table of each name's forms in each version."""

from ..names.cast import form_counts
from ..names.name_finding import cast_of
from ..study.study import Study
from .table import Cell, Table


def names(study: Study) -> Table:
    cast, versions = cast_of(study.studies), study.corpus.versions
    found = cast.within([one.id for one in study.admitted], study.segments)
    counted = [
        (row, kind)
        for own, kind in zip(found, ("text", "speaker"), strict=True)
        for row in form_counts(own)
    ]
    counted.sort(key=lambda one: (one[0].name, versions[one[0].version] is not study.corpus.base))
    rows: list[list[Cell]] = [
        [cast.labels[name], versions[version].id, cast.forms[form].written, count, kind]
        for (name, version, form, count), kind in counted
    ]
    return Table(["name", "version", "form", "count", "kind"], rows)
