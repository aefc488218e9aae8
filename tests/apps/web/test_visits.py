"""No run of actions leaves a view unable to draw."""

import shutil
import tempfile
from contextlib import suppress
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from hexapla.apps.projects.project_list import ProjectList
from hexapla.apps.session.requests import Request
from hexapla.apps.web.project_visit import ProjectVisit
from hexapla.apps.workspaces.corpus.link_edits import EDITS
from hexapla.apps.workspaces.corpus.version_edits import CHANGES
from hexapla.apps.workspaces.patterns.picking_actions import PICKS
from hexapla.apps.workspaces.translators.views import PAGES as TRANSLATOR_PAGES
from hexapla.apps.workspaces.words.views import PAGES
from hexapla.corpus import HexaplaError
from hexapla.textproc.words.weighting import WEIGHTINGS

REFUSABLE = {*EDITS, *CHANGES, "undo-edit", "redo-edit", "add-axis", "level", "curves", "peek"}
REFUSABLE |= {"restructure", "accept"}
EXAMPLES = 25
IN_A_PLOT = {
    *PICKS,
    "swing-rod",
    "pin-rod",
    "cut-lines",
    "bound",
    "level",
    "axis-bins",
    "remove-curves",
}
VERSIONS = ["Original", "Literal", "Plain", "Verse", "stage", "story"]
CHOICES = {
    "workspace": ["read", "compare", "compare"],
    "layout": ["passage", "columns"],
    "language": ["en", "de"],
    "keep": ["all", "none", "chosen"],
    "hide": VERSIONS,
    "version": VERSIONS,
    "reference": ["", *VERSIONS],
    "text": VERSIONS,
    "segment": ["0", "11"],
    "pin": ["3", "4"],
    "step": ["1", "-1"],
    "step-rank": ["1", "-1"],
    "section": ["1", "2"],
    "speaker": ["Reisende"],
    "words": [["", ""], ["500", ""], ["", "8"]],
    "method": ["standard", "shakervis", "tfidf", "ngrams"],
    "similarity": ["segments", "tfidf", "lsi", "delta"],
    "stop-words": [True, False],
    "spread": ["mean", "spread"],
    "view-option": [
        *(["eddy lines", "passages", way] for way in ("disputed", "near", "pinned")),
        *(["heat map", "rows", way] for way in ("likeness", "eddy")),
    ],
    "order": ["eddy", "length"],
    "brush": [["3", 0.1, 0.4], ["3"]],
    "cells": ['[["river", ""]]'],
    "search": ["", "river", "2:1", "*", "?"],
    "undo": [None],
    "clear": [None],
}
EDITING = {
    "workspace": ["corpus", "corpus", "read", "compare"],
    "corpus-view": ["editor", "map", "files", "metadata", "words"],
    "describe": [["story", "language", "de"], ["Plain", "year", ""], ["Verse", "form", ""]],
    "stop": ["river"],
    "merge-spellings": ["coat cloak"],
    "spelling": [True],
    "edit-version": VERSIONS,
    "segment": ["0", "5"],
    "step": ["1", "-1"],
    "step-doubt": ["1", "-1"],
    "step-version": ["1"],
    "own-doubts": ["own", "all"],
    "dialog": ["link", "mend", "roles", "split", ""],
    "find-text": ["river"],
    "review": ["", "story"],
    "open-file": ['["Original", 2, 0]', '["story", 1, 9]', '["stage", 900, 0]'],
    "step-block": ["1", "-1"],
    "step-file-word": ["1", "-1"],
    "roles-reach": ["after"],
    "restructure": [
        ["role", "story", 1, 0, "note"],
        ["role", "story", 1, 0, "heading"],
        ["role", "Original", 2, 0, "note"],
        ["role", "Original", 2, 0, "text"],
        ["section", "story", 1, 9, "Dawn"],
        ["renumber", "story", 1, 0, "4"],
        ["unsection", "story", 1, 0, ""],
    ],
    "accept": [None],
    "step-edge": ["on word", "back clause"],
    "pin": ["3"],
    "version": ["story"],
    **{name: [""] for name in ("confirm", "merge", "split", "unlink", "omit", "other-edge")},
    **{name: [""] for name in ("join-segments", "undo-edit", "redo-edit")},
}

WORDING = {
    **{name: CHOICES[name] for name in ("language", "keep", "hide", "version", "speaker", "words")},
    "ask": ["river", "Fährmann, the", "the river", "*", "?", "", "zebra"],
    "word-at": [[0, "Original", 2], [3, "story", 1], [3, "Verse", 900]],
    "occurrence": ['[0, 0, "Plain"]'],
    "step-word": ["1", "-1"],
    "zero-here": ["Plain", "Verse"],
    "term-brush": [["Verse", 0.5, 2.0]],
    "hide-axis": VERSIONS,
    "sort-terms": ["term", "in Verse"],
    "option": [
        *(["view", page] for page in [*PAGES] * 3),
        *(["weighting", name] for name in WEIGHTINGS),
        *(["grouping", way] for way in ("speaker", "section", "selection", "form")),
        *(["contrast", "yes"], ["reverse", "yes"], ["tree", "before"], ["river", "years"]),
        *(["order", "left"], ["layout", "station"], ["all_forms", False]),
    ],
    "undo": [None],
    "clear": [None],
}
EXPLORING = {
    **{name: CHOICES[name] for name in ("language", "keep", "hide", "speaker", "undo", "clear")},
    "add-axis": ["river + the", "LDA 2", "LSA 1", "Verse", "zebra"],
    "drop-axis": ["Plain", "Length"],
    **dict.fromkeys(("bound", "bin-brush", "rank-brush"), ([0, 0.2, 0.7], [1, 0.99, 1])),
    "angle-brush": [[0, 5, 40]],
    "class": ["0", "2"],
    **dict.fromkeys(("rescale", "remove-curves", "cut-lines"), ("yes", "")),
    **dict.fromkeys(("swing-rod", "pin-rod"), ("[0, 90]", "[1, -170]")),
    **dict.fromkeys(("level", "axis-bins"), ("[0, 1]", "[1, -1]")),
    "curves": ["[0]", "[-1]"],
    "peek": ["[0, 0]"],
    "option": [
        *(["view", page] for page in ["phc", "angular", "markov", "associations", "forces"] * 3),
        *(["subject", name] for name in ["documents", "terms", "passages", "versions"] * 2),
        *(["order", way] for way in ("year", "similarity", "crossings")),
        *([name, True] for name in ("normalised", "skyline", "quantiles", "separate", "log")),
        *(
            ["k", "2"],
            ["w", "3"],
            ["hierarchy", "em"],
            ["document", "passage"],
            ["picker", "cloud"],
        ),
        *(["form", "extended"], ["form", "curves"], ["chart", "histogram"], ["class_count", "5"]),
    ],
}
MEETING = {
    **{
        name: CHOICES[name]
        for name in ("language", "keep", "hide", "version", "similarity", "words")
    },
    "ask": ["river, the", "zebra"],
    "drill": ['["1"]', '["English"]'],
    "tree-level": ["form", "decade"],
    "open-group": ["Reisende", "1"],
    "option": [
        *(["view", page] for page in [*TRANSLATOR_PAGES] * 2),
        *(["hierarchy", "work"], ["shape", "tree"], ["size", "Added"], ["colour", "form"]),
        *(["search", "ver"], ["upward", "form"], ["dot_size", "Omitted"], ["keywords", True]),
        *(["by", "form"], ["weak", True]),
    ],
}
STEPS = {
    "translators": MEETING,
    "read": CHOICES,
    "compare": CHOICES,
    "words": WORDING,
    "patterns": EXPLORING,
    "corpus": EDITING,
}


def steps_of(choices):
    steps = [(name, value) for name, values in choices.items() for value in values]
    return st.lists(st.sampled_from(steps), min_size=8, max_size=20)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("workspace", STEPS)
@settings(max_examples=EXAMPLES)
@given(data=st.data())
def test_any_run_of_actions_is_drawn(sample_project, workspace, data):
    steps = data.draw(steps_of(STEPS[workspace]))
    with tempfile.TemporaryDirectory() as folder:
        project_list = ProjectList(Path(folder))
        visit = ProjectVisit(
            project_list, project_list.admit(Path(shutil.copy(sample_project, folder))), print
        )
        visit.first_paint()
        for action, value in [("workspace", workspace), *steps]:
            if action in IN_A_PLOT and "nothing" in visit._painted:
                continue
            with suppress(*[HexaplaError] * (action in REFUSABLE)):
                for html in visit.act(action, Request(value))["regions"].values():
                    assert '"nan' not in html
                    assert ">nan" not in html
