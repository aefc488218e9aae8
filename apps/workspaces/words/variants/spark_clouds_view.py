"""SparkClouds: is a word rising or dying out?"""

from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from .....corpus.errors import HexaplaError
from .....textproc.measures.thin_evidence import LEAST_FOR_TREND
from .....textproc.tables.table import Cell, Table, as_cell
from .....textproc.words.term_courses import (
    Courses,
    terms_named,
    through_the_work,
    through_the_years,
)
from .....viz.words.spark_clouds import Spark, spark_clouds
from ....views.caption_phrases import drawn_from, of_terms
from ....views.context import ViewContext
from ....views.finding_phrases import counted, resting_on
from ....views.result import Result
from ....views.view import Uses, View
from ....views.view_options import option

COURSES = {"years": through_the_years, "work": through_the_work}
# A rank correlation below this is no rise or fall to speak of.
_LEAST_TREND = 0.5
_ENOUGH_YEARS = 12


@dataclass(frozen=True)
class SparkCloudOptions:
    through: str = option("", choices={"years": "The years", "work": "The work"}, control="switch")
    pick: str = option(
        "changing", "Words", choices={"changing": "that change most", "commonest": "commonest"}
    )
    most_words: int = option(25, "How many", offered=(15, 25, 40, 60), least=2, most=100)
    stop_words: bool = option(False, kept_in="words.stop_words")


def _of_years(courses: Courses, terms: np.ndarray) -> str:
    labels, trends = courses.study.matrix.labels, courses.trends(terms)
    ends = ((int(trends.argmax()), "rises", 1), (int(trends.argmin()), "falls", -1))
    claims = [
        f"“{labels[terms[at]]}” {verb} most steadily ({trends[at]:+.2f})".replace("(-", "(−")
        for at, verb, sign in ends
        if sign * trends[at] >= _LEAST_TREND
    ]
    if not claims:
        return "None of these words rises or falls steadily with the years."
    claim = (
        f"By rank correlation over {counted(len(courses.names), 'date')}, {' and '.join(claims)}"
    )
    if len(courses.names) < _ENOUGH_YEARS:
        return f"{claim}; among so many words and so few dates, that may be chance."
    return f"{claim}."


def _of_work(courses: Courses, terms: np.ndarray) -> str:
    term = terms[[courses.unevenness(terms).argmax()]]
    counts, step = courses.counts_of(term)[0], int(np.nanargmax(courses.rates_of(term)))
    claim = (
        f"Of these words, “{courses.study.matrix.labels[term[0]]}” is spread least evenly; its "
        f"rate is highest in part “{courses.names[step]}”, which has {counts[step]:,} of its "
        f"{counted(int(counts.sum()), 'occurrence')}"
    )
    return resting_on(claim, int(counts.sum()), "occurrence")


def _table(courses: Courses, sparks: list[Spark], step_name: str) -> Table:
    rows: list[list[Cell]] = [
        [spark.word, name, int(spark.counts[at]), int(courses.words[at]), as_cell(spark.rates[at])]
        for spark in sparks
        for at, name in enumerate(courses.names)
    ]
    return Table(["term", step_name, "count", "words", "rate"], rows)


def _spark_clouds(context: ViewContext, options: SparkCloudOptions) -> Result:
    context.need_a_version()
    study = context.with_stop_words(options.stop_words)
    years = len({version.year for version in study.versions} - {None})
    through = options.through or ("years" if years >= LEAST_FOR_TREND else "work")
    by_year = through == "years"
    if by_year and years < LEAST_FOR_TREND:
        raise HexaplaError(
            f"A line through the years needs versions of {LEAST_FOR_TREND} different years, and "
            f"has {years}. Follow the words through the work, or add years in the Corpus workspace."
        )
    courses = COURSES[through](study)
    if options.pick == "commonest":
        terms = courses.commonest(options.most_words)
    else:
        terms = courses.most_changing(options.most_words, steadily=by_year)
    chosen = terms_named(study.matrix, context.selection.words)
    terms = np.array(list(dict.fromkeys((*chosen, *terms.tolist()))), int)
    terms = terms[: max(options.most_words, len(chosen))]
    terms = terms[courses.counts_of(terms).any(axis=1)]
    if len(courses.names) < 2 or not len(terms):
        raise HexaplaError(
            "There is too little text for a line. Keep more passages in the sidebar."
        )
    sparks = [
        Spark(study.matrix.labels[term], counts, rates, term in chosen)
        for term, counts, rates in zip(
            terms.tolist(), courses.counts_of(terms), courses.rates_of(terms), strict=True
        )
    ]
    steps = counted(len(courses.names), "date" if by_year else "part")
    key = [
        "A larger word is commoner.",
        f"Its line is its rate in {steps}, evenly spaced, from zero to its own peak (the dot).",
    ]
    versions = [one for one in study.versions if one.year is not None or not by_year]
    return Result(
        f"Words through the {through}",
        (_of_years if by_year else _of_work)(courses, terms),
        spark_clouds(sparks, courses.names, through, key, context.width),
        partial(_table, courses, sparks, "year" if by_year else "section"),
        table_name="rates",
        hint="Click a line to read there.",
        study=study,
        scope=f"{drawn_from(study, counted(len(sparks), 'word'), versions)} {of_terms(study)}",
        options=replace(options, through=through),
    )


SPARK_CLOUDS = View(
    "sparkclouds",
    _spark_clouds,
    SparkCloudOptions,
    workspace="words",
    page="clouds",
    title="Is a word rising or dying out?",
    help="Under each word runs its rate, from the first year to the last or from the start of the "
    "work to its end (Lee, Riche, Karlson and Carpendale, 2010). Each line has its own scale. "
    "Selected words are always shown.\n\n"
    "Through the years, the words that change most are the common ones that rise or fall most "
    "steadily. Through the work, they are those that are spread least evenly. A year is often one "
    "translator, and revisions copy each other, so a line is no history of the language.",
    uses=Uses.COUNTS | Uses.WORDS,
)
