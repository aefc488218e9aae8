"""Results in words that can be quoted."""

import numpy as np

from ..measures.thin_evidence import ENOUGH_FOR_TEST, ENOUGH_PASSAGES, LEAST_FOR_TREND
from .borrowing import Borrowing
from .groups import Group, Grouping, Importance

_LEVEL = 0.05
_OF_PASSAGES = "The passages of {kind}“{name}” are translated {more} {how} than others as long"
_OF_VERSIONS = "Versions whose {field} is “{name}” go their own way {more} than the rest"
_OF_CLOSE_VERSIONS = "Versions whose {field} is “{name}” follow the base {more} {how} than the rest"


def written_p(p: float) -> str:
    return "p < 0.001" if p < 0.001 else f"p = {p:.3f}" if p < 0.1 else f"p = {p:.2f}"


def _figures(group: Group, name: str, noun: str) -> str:
    return (
        f"mean {name} {group.mean:.3f} over {len(group.members):,} {noun}s, 95% interval "
        f"{group.low:.3f} to {group.high:.3f}, against {group.expected:.3f} expected; "
        f"{written_p(group.p)}"
    )


def _sentence(claim: str, caution: str) -> str:
    return f"{claim}; {caution}." if caution else f"{claim}."


def _too_few(found: Grouping) -> str:
    count = len({member for group in found.groups for member in group.members.tolist()})
    if count < (ENOUGH_PASSAGES if found.of_passages else ENOUGH_FOR_TEST):
        return f"with only {count} {found.noun}s, that is weak evidence"
    return ""


def grouping_caution(found: Grouping) -> str:
    """Why a difference that passes the test is in doubt; empty if it is not known to be."""
    if too_few := _too_few(found):
        return too_few
    if not found.of_passages:
        return "the test takes the versions as independent, which revisions of one another are not"
    if found.field == "section":
        return "the test takes neighbouring passages as independent, so p may be too small"
    return ""


def group_caution(found: Grouping, group: Group) -> str:
    if len(group.members) < found.least_members:
        return f"fewer than {found.least_members} {found.noun}s are too few to judge by"
    return grouping_caution(found)


def of_grouping(found: Grouping) -> str:
    """Of the groups that pass the test, it names the one furthest from what is expected."""
    name, noun, field = found.measure, found.noun, found.field
    if len(found.groups) == 1:
        return f"All {noun}s with a {field} are in one group, so there is nothing to compare."
    enough = f"{found.least_members} {noun}s"
    if not (large := [one for one in found.groups if len(one.members) >= found.least_members]):
        return f"No {field} has {enough}, so none is singled out."
    if not (standing := [one for one in large if one.p < _LEVEL]):
        least = written_p(min(one.p for one in large))
        which = f", among groups of {enough} or more" * (len(large) < len(found.groups))
        claim = f"Mean {name} differs by {field} no more than by chance ({least}){which}"
        return _sentence(claim, _too_few(found))
    group = max(standing, key=lambda one: abs(one.mean - one.expected))
    of_versions = _OF_CLOSE_VERSIONS if name == "closeness" else _OF_VERSIONS
    claim = (_OF_PASSAGES if found.of_passages else of_versions).format(
        field=field,
        kind=f"{field} " * (not any(map(str.isalpha, group.name.replace(" to ", "")))),
        name=group.name,
        more="more" if group.mean > group.expected else "less",
        how="closely" if name == "closeness" else "variously",
    )
    claim += f" ({_figures(group, name, noun)})"
    claim += f", and {len(standing)} groups stand out in all" * (len(standing) > 1)
    return _sentence(claim, grouping_caution(found))


def of_trend(what: str, against: str, count: int, noun: str, correlation: float, p: float) -> str:
    if count < LEAST_FOR_TREND:
        return f"There are only {count} {noun}s, and a trend needs at least {LEAST_FOR_TREND}."
    if np.isnan(correlation):
        return f"{what} cannot be set against {against}, as one of them does not vary."
    verb = "shows no clear trend" if p >= _LEVEL else "rises" if correlation > 0 else "falls"
    figures = f"Spearman’s ρ = {correlation:z.2f} over {count} {noun}s; {written_p(p)}"
    caution = f"so few {noun}s are weak evidence" * (count < ENOUGH_FOR_TEST)
    return _sentence(f"{what} {verb} with {against} ({figures.replace('-', '−')})", caution)


def borrowing_caution(found: Borrowing) -> str:
    """Why the test is weak here; empty if it is not known to be."""
    if not found.tested:
        return "with so few dated versions, nothing can be tested"
    if found.dated >= ENOUGH_FOR_TEST:
        return ""
    return (
        f"with only {found.dated} dated versions that is weak evidence, as the test can take "
        "up to 15% of independent pairs for borrowing"
    )


def of_borrowing(found: Borrowing, names: list[str]) -> str:
    """The largest debt among those that pass the test."""
    links = sorted(np.argwhere(found.significant).tolist(), key=lambda link: -found.shares[*link])
    if not links:
        among = f"Among only {found.dated} dated versions, none"
        subject = among if found.dated < ENOUGH_FOR_TEST else "No version"
        return f"{subject} shares more with an earlier one than chance allows."
    (heir, source), share = links[0], f"{found.shares[*links[0]]:.1%}"
    equals = sum(f"{found.shares[*link]:.1%}" == share for link in links[1:])
    claim = (
        f"{names[heir]} seems to draw on {names[source]}, which is credited with {share} of its "
        f"wording ({written_p(found.p[heir, source])})"
    )
    if len(links) > 1:
        claim += f", {'among the largest' if equals else 'the largest'} of {len(links)} such debts"
    return _sentence(claim, borrowing_caution(found))


def of_importance(found: Importance) -> str:
    what, against = "Allowing for the length of speeches, Viv", "a speaker’s share of the words"
    return of_trend(what, against, len(found.names), "speaker", found.correlation, found.p)
