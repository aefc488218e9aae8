"""The Word tree page: the phrases that follow or precede a word."""

from collections import Counter
from dataclasses import dataclass

import numpy as np

from ....corpus.languages.words import runs_right_to_left, visible
from ....viz.words.word_tree import word_tree
from ...views.caption_phrases import drawn_from
from ...views.context import ViewContext
from ...views.finding_phrases import counted, highest, resting_on
from ...views.result import Result
from ...views.view import View
from ...views.view_options import option
from .followed_word import OF_A_WORD, WordOptions, followed, in_chosen_versions, lines_table

_MOST_BRANCHED, _LONGEST_BRANCH = 20_000, 12
_KEY = "The commoner a phrase, the larger its type."
_SIDES = {"after": "What follows", "before": "What precedes"}


@dataclass(frozen=True)
class WordTreeOptions(WordOptions):
    side: str = option("after", choices=_SIDES, control="switch", kept_in="words.tree")


def _finding(word: str, side: str, branches: list[list[str]], total: int) -> str:
    neighbours = Counter(branch[0].lower() for branch in branches if branch)
    occurrences = counted(len(branches), "occurrence") + " sampled" * (len(branches) < total)
    if max(neighbours.values(), default=0) < 2:
        return f"In {occurrences}, no word comes {side} “{word}” more than once."
    written = {branch[0].lower(): branch[0] for branch in reversed(branches) if branch}
    counts = np.array(list(neighbours.values()))
    first = highest([written[key] for key in neighbours], counts, "“{}”")
    claim = (
        f"“{word}” is most often {'followed' if side == 'after' else 'preceded'} by {first.names}"
    )
    return resting_on(f"{claim} ({first.value:,.0f} of {occurrences})", total, "occurrence")


def _word_tree(context: ViewContext, options: WordTreeOptions) -> Result:
    words, backward = followed(context, options), options.side == "before"
    found = in_chosen_versions(context, words)
    sample = found.keeping(np.arange(0, len(found), 1 + len(found) // _MOST_BRANCHED))
    forms, root = [visible(form) for form in found.tokens.forms], visible(words.word)
    sides = sample.neighbours(-1 if backward else 1, _LONGEST_BRANCH)
    branches = [[forms[form] for form in side] for side in sides]
    leftward = runs_right_to_left(root)
    versions = [
        context.corpus.version(found.tokens.versions[at]) for at in np.unique(found.versions)
    ]
    return Result(
        f"{_SIDES[options.side]} “{words.word}”",
        _finding(words.word, options.side, branches, len(found)),
        word_tree(root, [*branches], context.width, backward=backward, leftward=leftward),
        lambda: lines_table(
            context.corpus, found, np.lexsort((found.versions, found.segments)).tolist()
        ),
        table_name="concordance",
        table_notes={"term": words.word},
        scope=f"{drawn_from(context.study, words.counted_as(len(found)), versions)} {_KEY}",
    )


WORD_TREE = View(
    "word tree",
    _word_tree,
    WordTreeOptions,
    workspace="words",
    page="tree",
    help="The phrases around the word, in the selected versions if any has it. The commoner a "
    "phrase, the larger its type. Click a word to make the phrase up to it the root.",
    uses=OF_A_WORD,
    controls=("side",),
)
