"""The table behind a download, with the visitor's filters and settings."""

from ...textproc.tables import TABLES, Table
from .patterns import views as patterns
from .scene import Scene
from .translators.testing import way_of


def table_for(scene: Scene, name: str) -> Table:
    workspace = scene.display.workspace
    if workspace == "patterns" and name in patterns.TABLES:
        return patterns.TABLES[name](scene)
    study = scene.word_study if workspace == "words" else scene.study
    return TABLES[name].made(
        study, term=scene.inquiry.word, all_forms=scene.wordwork.all_forms, by=way_of(scene)
    )
