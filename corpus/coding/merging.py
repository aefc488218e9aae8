"""Taking a colleague's codes, tags and notes from their copy of the project."""

from collections import Counter
from dataclasses import replace
from typing import NamedTuple

from ..editing.notes import with_notes_carried
from ..errors import InputError
from ..model import Annotation, Code, Coding, Corpus, Version
from .applying import judgement
from .carrying_codes import Carrier
from .codebooks import code_named, fresh_code, outlined
from .coded_text import trimmed
from .text_following import Follower

# Two versions are one text if this share of the colleague's is found in ours.
_SAME_TEXT = 0.7
_PROBED_PASSAGES = 50


class Merge(NamedTuple):
    corpus: Corpus
    report: str


def merged(ours: Corpus, theirs: Corpus, file: str) -> Merge:
    """Our text and alignment stay. Merging the same copy again changes nothing.

    Raises:
        InputError: If their copy has nothing to give, or is not of the same texts.
    """
    if not (theirs.codings or theirs.notes):
        remedy = "Ask for the copy that was worked in. For its codebook alone, export that table"
        raise InputError(file, "it has no codings, tags or notes, so nothing was merged", remedy)
    known = {one.id: one for one in ours.codings}
    news = [one for one in theirs.codings if one.id not in known or one.edits > known[one.id].edits]
    _check_fit(ours, theirs, {one.version for one in news if _is_new(one, known)}, file)
    codebook, ids, remarks = _joined_codebooks(ours, theirs, news)

    carrier, codings = Carrier(theirs, ours), dict(known)
    said = {judgement(ours, one) for one in ours.codings if not one.withdrawn}
    added, revised = [], 0
    for coding in news:
        coding = coding._replace(code=ids.get(coding.code, coding.code))
        if (own := known.get(coding.id)) is not None:
            codings[coding.id] = _revised(own, coding, carrier)
            revised += 1
            continue
        coding = carrier.carried(coding)
        if coding.withdrawn or coding.memo or judgement(ours, coding) not in said:
            codings[coding.id] = coding
            added += [] if coding.withdrawn else [coding]
    coders = {one.coder for one in codings.values() if not one.withdrawn}
    if added and ours.codings and len(coders) == 1:
        remarks.append(f"Both copies were coded as “{added[0].coder}”, who counts as one coder.")
    notes = _new_notes(ours, theirs)
    corpus = replace(
        ours, codebook=codebook, codings=tuple(codings.values()), notes=(*ours.notes, *notes)
    )
    report = _report(file, added, revised, len(notes), len(codebook) - len(ours.codebook))
    return Merge(corpus, " ".join([report, *remarks]))


def _is_new(coding: Coding, known: dict[str, Coding]) -> bool:
    return coding.id not in known and not (coding.withdrawn or coding.adrift)


def _revised(own: Coding, theirs: Coding, carrier: Carrier) -> Coding:
    """It has its place in our text already, unless we had withdrawn it."""
    if own.withdrawn:
        return carrier.carried(theirs)
    return own._replace(
        code=theirs.code, memo=theirs.memo, withdrawn=theirs.withdrawn, edits=theirs.edits
    )


def _check_fit(ours: Corpus, theirs: Corpus, coded: set[str], file: str) -> None:
    shared = [one for one in theirs.base_first() if one.id in ours.alignments]
    if not any(_is_same_text(theirs, one, ours.version(one.id)) for one in shared):
        cause = f"it is a project of other texts (“{theirs.title}”), so nothing was merged"
        raise InputError(file, cause, "Send your colleague a copy of this project to code in")
    for version in (one for one in theirs.versions if one.id in coded):
        if version.id not in ours.alignments:
            cause = (
                f"it has codes in “{version.label}”, which this project lacks, "
                "so nothing was merged"
            )
            remedy = f"Add that version from its file {version.sources[0].name}, and merge again"
            raise InputError(file, cause, remedy)
        if not _is_same_text(theirs, version, ours.version(version.id)):
            cause = f"its “{version.label}” is another text than yours, so nothing was merged"
            raise InputError(file, cause, "Give that version the same file in both projects")


def _is_same_text(theirs: Corpus, version: Version, own: Version) -> bool:
    """By passages that are drawn evenly from the whole."""
    if version.blocks == own.blocks:
        return True
    passages = [link.spans for link in theirs.alignments[version.id].links if link.spans]
    probed = passages[:: max(len(passages) // _PROBED_PASSAGES, 1)]
    follower = Follower(version, own)
    found = sum(bool(follower.follow([trimmed(version, one) for one in spans])) for spans in probed)
    return found >= _SAME_TEXT * len(probed)


def _joined_codebooks(
    ours: Corpus, theirs: Corpus, news: list[Coding]
) -> tuple[tuple[Code, ...], dict[str, str], list[str]]:
    """Our codebook with the codes that it lacks, our id for each of theirs, and what differs.

    A code that we have deleted comes back only if their new codings need it.
    """
    codes, ids, remarks = list(ours.codebook), {"": ""}, []
    needed = {one.code for one in news if not one.withdrawn}
    deleted = {one.code for one in theirs.codings} - needed
    for code in theirs.codebook:
        own = code_named(codes, code.name) or ours.codes.get(code.id)
        if own is None and code.id in deleted:
            ids[code.id] = ids[code.parent]
            continue
        if own is None:
            is_free = all(one.key != code.key for one in codes)
            name = code.id if all(one.id != code.id for one in codes) else ""
            own = code._replace(
                id=name or fresh_code(codes, code.name).id,
                parent=ids[code.parent],
                key=code.key if is_free else "",
            )
            codes.append(own)
        elif code.id in needed and code_named([own], code.name) is None:
            remarks.append(f"Their “{code.name}” is your “{own.name}”, which one of you renamed.")
        elif code.id in needed and code.definition not in ("", own.definition):
            remarks.append(f"They define “{own.name}” otherwise, and your definition stays.")
        ids[code.id] = own.id
    return outlined(codes), ids, remarks


def _new_notes(ours: Corpus, theirs: Corpus) -> list[Annotation]:
    placed = with_notes_carried(theirs, replace(ours, notes=theirs.notes)).notes
    own = set(ours.notes)
    return [note for note in dict.fromkeys(placed) if note not in own]


def _counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}" + ("" if count == 1 else "s")


def _report(file: str, added: list[Coding], revised: int, notes: int, codes: int) -> str:
    coders = Counter(one.coder for one in added)
    parts = [f"{_counted(count, 'coding')} by {coder}" for coder, count in coders.items()]
    others = ((revised, "changed coding"), (notes, "note"), (codes, "new code"))
    parts += [_counted(count, noun) for count, noun in others if count]
    if not parts:
        return f"{file} has nothing that this project lacks."
    said = f"Merged from {file}: {', '.join(parts)}."
    if adrift := sum(one.adrift for one in added):
        said += f" The words of {adrift:,} are not in your text. The page Codes lists those."
    return said
