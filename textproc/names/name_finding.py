"""Finding a corpus's names: in its words, among its speakers, and by the scholar's rules."""

import re
from collections import Counter, defaultdict
from itertools import count, pairwise
from weakref import WeakKeyDictionary

import numpy as np
from scipy.cluster.hierarchy import DisjointSet

from ...corpus.languages.words import runs_right_to_left, visible
from ...corpus.model import Corpus, Version
from ...corpus.runtime.memory import building
from ..study.study import Studies
from .capitals import Capitals
from .cast import Cast, Mentions, Speeches
from .name_links import Pairs, sure_pairs
from .name_rules import ADDED, MERGED, STRUCK, STRUCK_FORM, Form, name_rules
from .name_spelling import name_key
from .name_uses import NO_NAME, Naming, Uses, distinct
from .speakers_in_turn import Speech, speeches
from .unspaced_names import RunIndex, Sought, unspaced_uses
from .written_forms import inseparable, whole_forms

_CASTS: "WeakKeyDictionary[Studies, Cast]" = WeakKeyDictionary()


def known_cast(studies: Studies) -> Cast | None:
    return _CASTS.get(studies)


def cast_of(studies: Studies) -> Cast:
    """It waits for the word links of all languages."""
    if studies not in _CASTS:
        _CASTS[studies] = _found(studies)
    return _CASTS[studies]


@building()
def _found(studies: Studies) -> Cast:
    corpus = studies.corpus
    languages = {code: Capitals(studies.vocabulary(code)) for code in sorted(corpus.languages)}
    base = languages[corpus.base.language]
    linked = sorted({one.language for one in corpus.base_first()[1:]})
    links = {languages[code]: sure_pairs(studies, code) for code in linked}
    first, last = (base.tokens.extent(corpus.base_id, at) for at in (0, len(corpus.segments) - 1))
    naming = Naming(base, slice(first.start, last.stop), links)
    uses = {one: naming.uses(one) for one in languages.values()}
    uses |= _unspaced(base, links, uses, naming)
    new_names = count(naming.count)
    for rule in name_rules(corpus, ADDED):
        if language := languages.get(rule.form.language):
            uses[language] = _with_phrase(language, uses[language], rule.form, next(new_names))
    halves = _merging(next(new_names), inseparable(uses))
    forms: dict[Form, int] = defaultdict(count().__next__)
    found, stand_ins = [], []
    for language, own in uses.items():
        own = own._replace(names=halves[own.names]).keeping(np.lexsort((-own.stops, own.starts)))
        uses[language], written = whole_forms(language, own)
        found.append(_mentions(language, uses[language], written, forms))
    for language, pairs in links.items():
        names = _by_token(base, uses[base])[pairs.base]
        lost = (names != NO_NAME) & (_by_token(language, uses[language])[pairs.target] != names)
        own, tokens = Uses(pairs.target, pairs.target + 1, names).keeping(lost), language.tokens
        written = [visible(tokens.forms[at]) for at in tokens.numbers[own.starts].tolist()]
        stand_ins.append(_mentions(language, own, written, forms))
    mentions = _closed_up(list(forms), _joined(found))
    spoken = _speeches(corpus, mentions, forms, len(halves))
    return _ruled(corpus, list(forms), mentions, spoken, _joined(stand_ins))


def _by_token(language: Capitals, uses: Uses) -> np.ndarray:
    names = np.full(language.size, NO_NAME, np.int32)
    for step in range(int((uses.stops - uses.starts).max(initial=0))):
        reaching = uses.keeping(uses.starts + step < uses.stops)
        names[reaching.starts + step] = reaching.names
    return names


def _unspaced(
    base: Capitals, links: dict[Capitals, Pairs], uses: dict[Capitals, Uses], naming: Naming
) -> dict[Capitals, Uses]:
    """A translation gets its names from the base, and the base from its translations."""
    found = {}
    for language in (one for one in uses if one.is_unspaced):
        sources = {
            other: (pairs.base, pairs.target) if language is base else (pairs.target, pairs.base)
            for other, pairs in links.items()
            if language in (base, other) and other is not base
        }
        places, segments = defaultdict(dict), defaultdict(set)
        for other, (ours, theirs) in sources.items():
            source = other if language is base else base
            names = _by_token(source, uses[source])[theirs]
            for name, place in distinct(names[names != NO_NAME], ours[names != NO_NAME]):
                places[name][place] = None
            for name, at in distinct(uses[source].names, source.segment_of(uses[source].starts)):
                segments[name].add(at)
        sought = {
            name: Sought(list(own), segments[name], naming.spellings(name))
            for name, own in places.items()
        }
        runs = unspaced_uses(language, sought)
        found[language] = Uses(*map(np.append, uses[language], runs))
    return found


def _with_phrase(language: Capitals, uses: Uses, form: Form, name: int) -> Uses:
    """A single word has been followed through the links already."""
    words = next(iter(language.tokens.splitters.values())).words(form.written)
    run = [language.numbers.get(name_key(word), -1) for word in words]
    if not run or -1 in run or (len(run) == 1 and not language.is_unspaced):
        return uses
    starts = RunIndex(language).places(run)
    return Uses(*map(np.append, (starts, starts + len(run), np.full(len(starts), name)), uses))


def _merging(names: int, pairs: list[tuple[int, int]]) -> np.ndarray:
    """For each name, the one that stands for it."""
    sets = DisjointSet(range(names))
    for one, other in pairs:
        sets.merge(one, other)
    return np.array([sets[name] for name in range(names)], np.int64)


def _mentions(
    language: Capitals, uses: Uses, written: list[str], forms: dict[Form, int]
) -> Mentions:
    ids = [version.id for version in language.vocabulary.corpus.versions]
    numbers = np.array([ids.index(one) for one in language.tokens.versions])
    return Mentions(
        uses.names,
        numbers[language.version_of(uses.starts)],
        language.segment_of(uses.starts),
        np.array([forms[Form(language.language, one)] for one in written], np.int32),
        uses.starts,
        uses.stops,
    )


def _joined(parts: list[Mentions]) -> Mentions:
    nothing = np.zeros((len(Mentions._fields), 0), np.int32)
    whole = Mentions(
        *(np.concatenate(one).astype(np.int32) for one in zip(nothing, *parts, strict=True))
    )
    return whole.keeping(np.lexsort((whole.starts, whole.segments, whole.versions)))


def _names_by_form(forms: list[Form], *found: Mentions | Speeches) -> dict[tuple[str, str], int]:
    """The name that each form most often is."""
    counts: Counter[tuple[int, int]] = Counter()
    for own in found:
        counts.update(zip(own.forms.tolist(), own.names.tolist(), strict=True))
    return {forms[form].key: name for (form, name), _ in counts.most_common()[::-1] if form >= 0}


def _closed_up(forms: list[Form], mentions: Mentions) -> Mentions:
    """“Beth-lehem” is the name that “Bethlehem” is. A name with many such forms follows."""
    known = _names_by_form(forms, mentions)
    keys = [(language, re.sub("[- ]", "", key)) for language, key in (one.key for one in forms)]
    closed = [
        NO_NAME if key == form.key else known.get(key, NO_NAME)
        for key, form in zip(keys, forms, strict=True)
    ]
    wanted = np.array(closed, np.int32)[mentions.forms]
    names = np.where(wanted == NO_NAME, mentions.names, wanted)
    moves = Counter(zip(mentions.names.tolist(), names.tolist(), strict=True))
    totals = np.bincount(mentions.names)
    for (old, new), moved in moves.items():
        if old != new and 3 * moved > totals[old]:
            names[mentions.names == old] = new
    return mentions._replace(names=names)


def _speeches(corpus: Corpus, mentions: Mentions, forms: dict[Form, int], names: int) -> Speeches:
    """A speaker whom the text also names is that name."""
    known, new_names, rows = _names_by_form(list(forms), mentions), count(names), []
    every = {version: speeches(corpus, version) for version in corpus.base_first()}

    def key_of(version: Version, speech: Speech) -> tuple[str, str]:
        is_of_base = speech.speaker in corpus.speakers
        return Form(corpus.base.language if is_of_base else version.language, speech.speaker).key

    # The base may have the name only in other cases than that of its label.
    for version, own in every.items():
        for speech in {one.label: one for one in own}.values():
            if (label := Form(version.language, speech.label).key) in known:
                known.setdefault(key_of(version, speech), known[label])
    # “Mrs Linde” is Linde, but “Lady Macbeth” is not the Macbeth who speaks too.
    labels = {Form(corpus.base.language, one).key for one in corpus.speakers}
    for language, label in sorted(labels):
        last = (language, label.rpartition(" ")[2])
        if last in known and sum(one.endswith(last[1]) for _, one in labels) == 1:
            known.setdefault((language, label), known[last])
    for number, version in enumerate(corpus.versions):
        for before, speech in pairwise([None, *every[version]]):
            assert speech is not None
            if (key := key_of(version, speech)) not in known:
                known[key] = next(new_names)
            form = (
                forms[Form(version.language, " ".join(speech.label.split()))]
                if speech.label
                else -1
            )
            answers = before is not None and before.scene == speech.scene
            rows.append((known[key], number, speech.segment, form, answers))
    return Speeches(*np.array(rows, np.int32).reshape(-1, len(Speeches._fields)).T)


def _ruled(
    corpus: Corpus, forms: list[Form], mentions: Mentions, spoken: Speeches, stand_ins: Mentions
) -> Cast:
    """With the scholar's mergers and strikings, and the names numbered from the commonest."""
    known = _names_by_form(forms, mentions, spoken)
    total = 1 + max(int(one.names.max(initial=-1)) for one in (mentions, spoken))
    mergers = [
        (known[rule.form.key], known[rule.into.key])
        for rule in name_rules(corpus, MERGED)
        if rule.into and rule.form.key in known and rule.into.key in known
    ]
    merged = _merging(total, mergers)
    struck = [
        merged[known[key]] for one in name_rules(corpus, STRUCK) if (key := one.form.key) in known
    ]
    wrong = {rule.form.key for rule in name_rules(corpus, STRUCK_FORM)}
    wrong_forms = [at for at, form in enumerate(forms) if form.key in wrong] if wrong else []
    mentions = mentions.keeping(~np.isin(mentions.forms, wrong_forms))
    in_base = corpus.versions.index(corpus.base)
    names = merged[np.append(mentions.names, spoken.names)]
    versions = np.append(mentions.versions, spoken.versions)
    uses = np.bincount(names, minlength=total)
    uses[struck] = 0
    # A name that was merged into another gives up its label.
    yielding = np.isin(np.append(mentions.names, spoken.names), [one for one, _ in mergers])
    ranks = (
        4 * yielding + 2 * (versions != in_base) + (np.arange(len(names)) >= len(mentions.names))
    )
    # A speaker's label shows which form is the nominative.
    labels = {name_key(one) for one in corpus.speakers}
    is_label = np.array([form.key[1] in labels for form in forms] + [False])
    used = np.append(mentions.forms, spoken.forms)
    heads = _heads(names, used, 2 * ranks + ~is_label[used], forms)
    order = sorted(np.flatnonzero(uses).tolist(), key=lambda one: (-uses[one], forms[heads[one]]))
    numbers = np.full(total, NO_NAME, np.int32)
    numbers[order] = np.arange(len(order))
    numbers = numbers[merged]
    spoken = spoken._replace(names=numbers[spoken.names])
    # The speeches on either side of a struck speaker do not answer each other.
    spoken = spoken._replace(answers=(spoken.answers > 0) & np.roll(spoken.names != NO_NAME, 1))
    mentions, stand_ins = (one._replace(names=numbers[one.names]) for one in (mentions, stand_ins))
    return Cast(
        corpus,
        _told_apart([forms[heads[name]].written for name in order]),
        [heads[name] for name in order],
        forms,
        mentions.keeping(mentions.names != NO_NAME),
        spoken.keeping(spoken.names != NO_NAME),
        stand_ins.keeping(stand_ins.names != NO_NAME),
    )


def _heads(
    names: np.ndarray, used: np.ndarray, ranks: np.ndarray, forms: list[Form]
) -> dict[int, int]:
    """Of each name's forms with the lowest rank, the commonest, and of those the first."""
    counts = Counter(zip(ranks.tolist(), names.tolist(), used.tolist(), strict=True))
    heads: dict[int, int] = {}
    for _, name, form in sorted(counts, key=lambda one: (one[2] < 0, one[0], -counts[one])):
        head, own = forms[heads.setdefault(name, form)].key, forms[form].key
        # Hebrew and Arabic write prepositions onto a name.
        if form >= 0 and runs_right_to_left(own[1]) and head != own and head[1].endswith(own[1]):
            heads[name] = form
    return heads


def _told_apart(labels: list[str]) -> list[str]:
    seen: Counter[str] = Counter()
    found = []
    for label in labels:
        seen[label] += 1
        found.append(label if seen[label] == 1 else f"{label} ({seen[label]})")
    return found
