"""Tables and figures for Python. The command line shares this package, so heavy imports wait."""

import warnings
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ...corpus.errors import HexaplaError, IgnoredOptionWarning, InputError
from ...corpus.model import Corpus
from ...corpus.runtime.atomic_writes import replacing

if TYPE_CHECKING:
    from nltk.translate import AlignedSent
    from pandas import DataFrame

    from ...textproc.study.study import Studies
    from ...viz.core.scene import Plot
    from ..exports.export import Export
    from .explorer import Explorer

_ROWS_SHOWN = 20


@dataclass(frozen=True)
class Figure:
    """A view's result, as `figure` gives it. A notebook shows it by itself.

    Attributes:
        title: What it shows.
        caption: The title, with the versions, passages and settings behind it.
        svg: The drawing with its title and caption. Empty for a view that is only a table.
        finding: What it shows of this corpus, in a sentence.

    Examples:
        >>> from hexapla.apps import figure
        >>> from hexapla.corpus import load
        >>> found = figure(load("ferry.hexapla"), "similarity")
        >>> found.title
        'How alike each two versions are'
        >>> found.table.shape
        (5, 6)
    """

    title: str
    caption: str
    svg: str = field(repr=False)
    finding: str = ""
    _export: "Callable[[], Export] | None" = field(default=None, repr=False, compare=False)
    _scene: "Callable[[], Plot] | None" = field(default=None, repr=False, compare=False)

    @cached_property
    def table(self) -> "DataFrame":
        """The figure's data, as its Export menu gives them. Empty if the view has none."""
        from pandas import DataFrame

        if self._export is None:
            return DataFrame()
        found = self._export().table
        return DataFrame(found.rows, columns=found.columns)

    def save(self, path: str | PathLike[str]) -> None:
        """Write the drawing to a file, in place of any that has that name.

        Args:
            path: A name that ends in `.svg`.

        Raises:
            HexaplaError: If it ends otherwise or cannot be written, or there is no drawing.
        """
        if Path(path).suffix.lower() != ".svg":
            raise InputError(path, "a figure is saved as SVG", "End the name with .svg")
        if not self.svg:
            raise InputError(path, "this view has no drawing", "Save its `table` instead")
        with replacing(Path(path)) as scratch:
            scratch.write_text(self.svg, "utf-8")

    def to_bokeh(self) -> Any:
        """Its live form, with zoom, pan, tooltips and selection. It needs no server.

        Returns:
            A new Bokeh figure, for `bokeh.io.show`, `bokeh.io.save` or Panel.

        Raises:
            HexaplaError: If the view has no Zoom in the app, or the figure came from a pickle.
        """
        from ...viz.interactive.live_plot import live_plot
        from ...viz.interactive.scene_columns import SceneColumns

        if self._scene is None:
            raise HexaplaError(
                f"“{self.title}” has no live form. Heat maps, maps, timelines and networks have "
                "one, and `explore` shows any view."
            )
        return live_plot(SceneColumns(self._scene()), self.title)

    def __getstate__(self) -> dict[str, Any]:
        """A pickle holds the table itself, and not the study that it would be made from."""
        return {**vars(self), "table": self.table, "_export": None, "_scene": None}

    def _repr_svg_(self) -> str | None:
        return self.svg or None

    def _repr_html_(self) -> str | None:
        return None if self.svg else self.table.to_html(max_rows=_ROWS_SHOWN)


@lru_cache(maxsize=2)
def _studies(corpus: Corpus, semantic: bool, model: str | None) -> "Studies":
    from ...textproc.study.study import Studies
    from .encoder_choice import asked_encoder

    return Studies(corpus, encoder=asked_encoder(semantic, model))


def table(
    corpus: Corpus, name: str, *, semantic: bool = False, model: str | None = None, **options: Any
) -> "DataFrame":
    """One of the tables that `hexapla export` writes.

    Args:
        corpus: What `import_corpus` or `load` gave.
        name: The table, such as `parallel`, `eddy`, `viv`, `similarity` or `terms`.
        semantic: Link words with a sentence encoder too. Without the `semantic` extra or its
            model, there is a warning, and words are linked without it.
        model: The encoder's name or folder. Naming one implies `semantic`.
        **options: The command's options, with `_` for `-`, such as `language="en"` or
            `merge_spelling=True`. One that the command takes several times takes a list here.
            `--in` is `within`, since Python keeps the word `in` for itself.

    Returns:
        A pandas DataFrame. An omission is a missing value.

    Raises:
        HexaplaError: If there is no such table or value, or the corpus cannot have this table.
        TypeError: If there is no such option.

    Examples:
        >>> from hexapla.apps import table
        >>> from hexapla.corpus import load
        >>> viv = table(load("ferry.hexapla"), "viv", speaker="Reisende")
        >>> list(viv.columns[:3])
        ['segment', 'viv', 'versions']
    """
    from pandas import DataFrame

    from ...textproc.study.filters import named
    from ...textproc.tables.built_in_tables import TABLES
    from ..exports.choices import Choices

    options = {"within" if key in ("in", "in_") else key: one for key, one in options.items()}
    name, choices = named("table", name, list(TABLES)), Choices(**options)
    found = choices.export(
        choices.study(_studies(corpus, semantic, model), of_similarity=name == "similarity"), name
    )
    return DataFrame(found.table.rows, columns=found.table.columns)


def aligned_sentences(
    corpus: Corpus,
    version: str,
    *,
    semantic: bool = False,
    model: str | None = None,
    **filters: Any,
) -> "dict[str, AlignedSent]":
    """The word links between the base and one version, as NLTK has them.

    Args:
        corpus: What `import_corpus` or `load` gave.
        version: The id of a version other than the base.
        semantic: Whether to link the words with an encoder too, as in `table`.
        model: The name or the folder of that encoder.
        **filters: Those of `table` that choose passages, such as `section="1"`.

    Returns:
        By the id of each passage, an `AlignedSent` whose `words` are the base's and whose `mots`
        are the version's. It has the links of the table `word-links`, the unsure ones too. A
        passage is left out if the version omits it, or renders it together with another.

    Raises:
        HexaplaError: If there is no such version, it is the base, or no passage passes the filters.
        TypeError: If there is no such filter.

    Examples:
        >>> from hexapla.apps import aligned_sentences
        >>> from hexapla.corpus import load
        >>> first = aligned_sentences(load("ferry.hexapla"), "Literal")["1:1"]
        >>> first.words[0], first.mots[0], (0, 0) in first.alignment
        ('Fährmann', 'Ferryman', True)
    """
    from nltk.translate import AlignedSent, Alignment

    from ...textproc.tables.linked_sentences import linked_sentences
    from ..exports.choices import Choices

    if corpus.version(version) is corpus.base:
        raise HexaplaError(f"“{version}” is the base. Name one of its translations.")
    study = Choices(**filters).study(_studies(corpus, semantic, model))
    return {
        one.segment: AlignedSent(one.base_words, one.words, Alignment(one.links))
        for one in linked_sentences(study, corpus.version(version))
    }


def figure(
    corpus: Corpus,
    name: str,
    *,
    passage: str | None = None,
    select: str | Sequence[str] = (),
    grey: bool = False,
    semantic: bool = False,
    model: str | None = None,
    **options: Any,
) -> Figure:
    """One of the app's views, with its finding and its table.

    Args:
        corpus: What `import_corpus` or `load` gave.
        name: The view, such as `heat map`, `renderings`, `clouds` or `borrowing`.
        passage: The open passage, by its id or a citation. By default the most disputed.
        select: The ids of the selected versions.
        grey: Whether to draw it in greys, with dashes and hatching.
        semantic: Link words with a sentence encoder too, as in `table`.
        model: The encoder's name or folder.
        **options: The view's own options, such as `weighting="svm"` for `clouds`; `term` or
            `terms` for its words; and the filters and settings of `table`.

    Returns:
        A `Figure`.

    Raises:
        HexaplaError: If there is no such view, option or value, or the view does not suit the
            corpus. The message lists what there is.

    Warns:
        IgnoredOptionWarning: For an option of `table`, a `passage` or a `select` that this view
            does not heed.

    Examples:
        >>> from hexapla.apps import figure
        >>> from hexapla.corpus import load
        >>> figure(load("ferry.hexapla"), "clouds", weighting="tf").title
        'Words of each group, by frequency'
    """
    from .view_request import requested

    selected = {"passage": passage, "select": select}
    given = {key: value for key, value in selected.items() if value} | options
    found, unheeded = requested(_studies(corpus, semantic, model), name, given)
    for message in unheeded:
        warnings.warn(message, IgnoredOptionWarning, stacklevel=2)
    drawing = found.file(grey=grey) if found.result.figure else ""
    export = None if found.result.table is None else found.export
    finding = found.result.finding or ""
    return Figure(found.title, found.caption, drawing, finding, export, found.result.scene)


def explore(
    corpus: Corpus | str | PathLike[str],
    name: str | None = None,
    *,
    semantic: bool = False,
    model: str | None = None,
    **options: Any,
) -> "Explorer":
    """One view, or the whole app, as a Panel object whose selection Python can read.

    Args:
        corpus: What `import_corpus` or `load` gave, or the path of a project. The whole app can
            make corrections only if it is given a path, and saves them there.
        name: The view, as in `figure`. Without one, the whole app is served on this computer.
        semantic: For a view, whether to link words with a sentence encoder too, as in `table`.
        model: The encoder's name or folder.
        **options: For a view, those of `figure`, such as `passage` and `select`.

    Returns:
        A Panel object, which a notebook shows by itself. Its parameter `selection` has the id of
        the open `passage`, the ids of the `pinned` passages and of the selected `versions`, and
        the selected `words`. Its method `close` stops the app's server.

    Raises:
        HexaplaError: As `figure` does, or if the whole app is given a view's options.

    Examples:
        >>> from hexapla.apps import explore
        >>> heat_map = explore("ferry.hexapla", "heat map", passage="1:1", select="Literal")
        >>> heat_map.selection.passage, heat_map.selection.versions
        ('1:1', ('Literal',))
    """
    from ...corpus.project.project_file import load
    from .app_explorer import AppExplorer
    from .view_explorer import ViewExplorer
    from .view_request import understood

    if name is None:
        if options or semantic or model:
            raise HexaplaError("The whole app takes no options. Name a view, or leave them out.")
        return AppExplorer(corpus)
    studies = _studies(corpus if isinstance(corpus, Corpus) else load(corpus), semantic, model)
    view, context, own, unheeded = understood(studies, name, options)
    for message in unheeded:
        warnings.warn(message, IgnoredOptionWarning, stacklevel=2)
    return ViewExplorer(view, context, own)
