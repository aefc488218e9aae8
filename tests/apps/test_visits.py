"""No run of actions leaves a view unable to draw."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from hexapla.apps.web.actions import Request
from hexapla.apps.web.visit import ProjectVisit
from hexapla.textproc.study import Desk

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
    "axes": ["disputed", "near", "pinned"],
    "rows": ["likeness", "eddy"],
    "order": ["eddy", "length"],
    "brush": [["3", 0.1, 0.4], ["3"]],
    "cells": ['[["river", ""]]'],
    "search": ["", "river", "2:1", "*", "?"],
    "undo": [None],
    "clear": [None],
}
STEPS = st.sampled_from([(name, value) for name, values in CHOICES.items() for value in values])


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("workspace", ["read", "compare"])
@given(steps=st.lists(STEPS, min_size=8, max_size=20))
def test_any_run_of_actions_is_drawn(sample, workspace, steps):
    visit = ProjectVisit(Desk(sample))
    visit.first_paint()
    for action, value in [("workspace", workspace), *steps]:
        for html in visit.act(action, Request(value))["regions"].values():
            assert '"nan' not in html
            assert ">nan" not in html
