"""The aligner's weights. One set serves every language and kind of text."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Tuning:
    """Scores are natural logarithms. docs/alignment.md says what they were tuned on."""

    # The lexicon
    cognate: float = 0.8  # how far a pair that is spelt alike is trusted at first
    cognate_growth: float = 0.6  # once counts exist, that trust grows as this power of frequency
    word_order: float = 6.0  # the preference for words at like places in a link
    unpaired: float = 1.0  # the pull of having no counterpart
    discount: float = 0.3  # taken off each pair's count, as chance would have given that much
    literal: float = 0.85  # how often a word with a known counterpart has it in a true link

    # What each kind of evidence counts for
    wording: float = 1.0
    length: float = 1.0
    breaks: float = 1.2
    profile: float = 0.6
    meaning: float = 9.0

    # Links and gaps where both texts come as sentences, until line_polish.py takes over
    line_breaks: float = 0.5
    line_link: float = 1.8
    line_crossing: float = -0.5  # several sentences on both sides
    line_opening: float = -2.5
    line_gap: float = -1.0
    line_gap_word: float = -0.03

    # Links and gaps where the target is cut to fit
    link: float = 2.5
    in_order: float = 0.8  # how far the order of the words is heeded
    sharing: float = -9.0
    omitting: float = -6.0
    adding: float = -8.0
    omission: float = -0.7
    addition_word: float = -0.04
    switching: float = 0.0

    # Departing from a version's own keys
    shift: float = -2.0
    recut: float = -12.0


# Where every cut is already a sentence's end, the words can be trusted further.
FOR_LINES = Tuning(cognate=1.3, word_order=12.0, unpaired=0.5, literal=0.95, wording=1.2)
