"""Results in words that can be quoted."""

import numpy as np

from ..original.summaries.standings import LEAST_PASSAGES
from .borrowing import Borrowing
from .groups import Group, Grouping, Importance
from .resampling import SHUFFLES

_LEVEL, _MOST_NAMED = 0.05, 3
_OF_PASSAGES = "The passages of {kind}“{name}” are translated {more} {how} than others as long"
_OF_VERSIONS = "Versions whose {field} is “{name}” go their own way {more} than the rest"
_OF_CLOSE_VERSIONS = "Versions whose {field} is “{name}” follow the base {more} {how} than the rest"


def written_p(p: float) -> str:
    return "p < 0.001" if p < 0.001 else f"p = {p:.3f}" if p < 0.1 else f"p = {p:.2f}"


def _figures(group: Group, name: str, noun: str) -> str:
    count = len(group.members)
    spread = f", 95% interval {group.low:.3f} to {group.high:.3f}" if count > 1 else ""
    return (
        f"mean {name} {group.mean:.3f} over {count:,} {noun}{'s' * (count > 1)}{spread}, "
        f"against {group.expected:.3f} expected; {written_p(group.p)}"
    )


def of_grouping(found: Grouping) -> str:
    name, noun = found.measure, "passage" if found.of_passages else "version"
    if len(found.groups) == 1:
        return f"All {noun}s with a {found.field} are in one group, so there is nothing to compare."
    among = "passages of like length" if found.of_passages else "the versions"
    method = f"The test made {SHUFFLES:,} shuffles among {among}, "
    method += f"corrected for {len(found.groups)} groups."
    least_members = LEAST_PASSAGES if found.of_passages else 1
    large = (group for group in found.groups if len(group.members) >= least_members)
    if not (ranked := sorted(large, key=lambda group: group.p)):
        return f"No {found.field} has {LEAST_PASSAGES} passages, so none is singled out."
    if ranked[0].p >= _LEVEL:
        least = written_p(ranked[0].p)
        is_part = len(ranked) < len(found.groups)
        which = f", among groups of {LEAST_PASSAGES} passages or more" * is_part
        claim = f"Mean {name} differs by {found.field} no more than by chance ({least}){which}"
        return f"{claim}. {method}"
    how = "closely" if name == "closeness" else "variously"
    of_versions = _OF_CLOSE_VERSIONS if name == "closeness" else _OF_VERSIONS
    claim = _OF_PASSAGES if found.of_passages else of_versions
    sentences = []
    for group in (standing := [one for one in ranked if one.p < _LEVEL])[:_MOST_NAMED]:
        more = "more" if group.mean > group.expected else "less"
        kind = f"{found.field} " * (not any(map(str.isalpha, group.name.replace(" to ", ""))))
        said = claim.format(field=found.field, kind=kind, name=group.name, more=more, how=how)
        sentences.append(f"{said} ({_figures(group, name, noun)}).")
    if len(standing) > _MOST_NAMED:
        sentences.append(f"{len(standing)} groups stand out in all.")
    return " ".join([*sentences, method])


def of_trend(what: str, against: str, count: str, correlation: float, p: float) -> str:
    if np.isnan(correlation):
        return f"{what} cannot be set against {against}, as one of them does not vary."
    verb = "shows no clear trend" if p >= _LEVEL else "rises" if correlation > 0 else "falls"
    figures = f"Spearman’s ρ = {correlation:z.2f} over {count}; {written_p(p)}".replace("-", "−")
    return f"{what} {verb} with {against} ({figures})."


def of_borrowing(found: Borrowing, names: list[str]) -> str:
    """The largest debts among those that pass the test."""
    links = sorted(np.argwhere(found.significant).tolist(), key=lambda link: -found.shares[*link])
    if not links:
        return ""
    (heir, source), *others = links[:_MOST_NAMED]
    said = (
        f"{names[heir]} owes most to an earlier version: {found.shares[heir, source]:.1%} of its "
        f"wording is credited to {names[source]} ({written_p(found.p[heir, source])})."
    )
    debts = [f"{names[a]} from {names[b]} ({found.shares[a, b]:.1%})" for a, b in others]
    return f"{said} Next: {'; '.join(debts)}." if debts else said


def of_importance(found: Importance) -> str:
    what, against = "Allowing for the length of speeches, Viv", "a speaker’s share of the words"
    return of_trend(what, against, f"{len(found.names)} speakers", found.correlation, found.p)
