"""Coding, editing the codebook and merging, as changes to the project."""

import tempfile
from collections.abc import Callable
from pathlib import Path

from ....corpus.coding import applying, codebooks
from ....corpus.coding.codebook_files import STARTERS, read_codebook, starter
from ....corpus.coding.merging import merged
from ....corpus.errors import HexaplaError, ProjectError
from ....corpus.model import Code, Coding, Corpus
from ....corpus.passages.passage_names import passage_names
from ....corpus.project.history import Step
from ....corpus.project.project_file import load
from ....corpus.readers.common.reading import InputFile
from ....textproc.coding.applied_codes import NOTHING
from ...session.requests import Edit, Request
from ...session.session import Session
from .actions import as_coder
from .coding_bar import target_of

# What a file brings, as an edit of the project as it is when the file has been read.
Brought = Callable[[Corpus], Edit]


def _step(corpus: Corpus, what: str, coding: Coding) -> Step:
    """`what` has a place for the code's name."""
    said = what.format(f"“{corpus.codes.get(coding.code, NOTHING).name}”")
    segment = None if coding.adrift else corpus.segment_numbers.get(coding.segment)
    place = "" if segment is None else f" at {passage_names(corpus)[segment]}"
    return Step(said + place, coding.version, segment)


def _meant(corpus: Corpus, typed: str) -> tuple[Corpus, Code]:
    """By its key, its name or the start of that. A name that is none of these makes a code."""
    if typed == "0":
        return corpus, NOTHING
    if len(typed) == 1 and typed in codebooks.KEYS:
        if code := next((one for one in corpus.codebook if one.key == typed), None):
            return corpus, code
        raise HexaplaError(f"No code has the key {typed}. Give it to one in the codebook.")
    if code := codebooks.code_named(corpus.codebook, typed):
        return corpus, code
    start = codebooks.name_key(typed)
    begun = [one for one in corpus.codebook if codebooks.name_key(one.name).startswith(start)]
    if not start or len(begun) > 1:
        raise HexaplaError("Several codes start like that. Type more of the name.")
    if not begun:
        corpus = codebooks.with_new_code(corpus, typed)
    return corpus, (begun or corpus.codebook)[-1]


def _apply(session: Session, request: Request) -> Edit:
    """The same code again takes it off. A key waits until the coder has a name."""
    typed, own = str(request.value).strip(), session.state.coding
    state = session.state.in_coding(is_open=True, waiting="" if own.coder else typed)
    if not own.coder or (typed.isdecimal() and not session.corpus.codebook):
        return Edit(session.corpus, Step(""), state=state)
    (corpus, code), target = _meant(session.corpus, typed), target_of(session)
    extent = target.extent if code.id else None
    coding = applying.new_coding(corpus, target.cell, extent, code.id, own.coder)
    if twin := applying.twin_of(corpus, coding):
        return _withdrawing(corpus, twin)
    return Edit(applying.with_coding(corpus, coding), _step(corpus, "Give {}", coding), state=state)


def _apply_as(session: Session, request: Request) -> Edit:
    typed, name = request.value
    named = Session(session.opened, as_coder(session.state, name), session.key)
    edit = _apply(named, Request(typed))
    return edit._replace(state=edit.state or named.state)


def _withdrawing(corpus: Corpus, coding: Coding) -> Edit:
    revised = applying.with_revised(corpus, [coding._replace(withdrawn=True)])
    return Edit(revised, _step(corpus, "Take off {}", coding))


def _withdraw(session: Session, request: Request) -> Edit:
    return _withdrawing(session.corpus, applying.find_coding(session.corpus, request.value))


def _memo(session: Session, request: Request) -> Edit:
    corpus, memo = session.corpus, str(request.value[1]).strip()
    coding = applying.find_coding(corpus, request.value[0])
    if memo != coding.memo:
        corpus = applying.with_revised(corpus, [coding._replace(memo=memo)])
    state = session.state.in_coding(memo_of="")
    return Edit(corpus, _step(corpus, "Write a memo on {}", coding), state=state)


def _add_code(session: Session, request: Request) -> Edit:
    corpus = codebooks.with_new_code(session.corpus, str(request.value))
    code = corpus.codebook[-1]
    state = session.state.in_coding(edited=code.id)
    return Edit(corpus, Step(f"Add the code “{code.name}”"), state=state)


def _code(session: Session, code_id: str) -> Code:
    if code_id not in session.corpus.codes:
        raise HexaplaError("That code has been deleted meanwhile.")
    return session.corpus.codes[code_id]


def _save_code(session: Session, request: Request) -> Edit:
    fields = {name: " ".join(str(text).split()) for name, text in request.value.items()}
    code = _code(session, fields["id"])._replace(
        name=fields["title"],
        parent=fields["parent"] and _code(session, fields["parent"]).id,
        colour=fields["colour"].lower(),
        definition=fields["definition"],
        key=fields["key"],
    )
    corpus = codebooks.with_changed_code(session.corpus, code)
    state = session.state.in_coding(edited="")
    return Edit(corpus, Step(f"Change the code “{code.name}”"), state=state)


def _drop_code(session: Session, request: Request) -> Edit:
    """With another code named, that takes over its uses."""
    code, heir = _code(session, request.value[0]), request.value[1]
    heir = "" if heir in ("", code.id) else _code(session, heir).id
    corpus = codebooks.without_code(session.corpus, code, heir)
    return Edit(corpus, Step(f"Delete the code “{code.name}”"))


def _add_starter(session: Session, request: Request) -> Edit:
    corpus = codebooks.with_codebook(session.corpus, starter(request.value))
    return Edit(corpus, Step(f"Add {STARTERS[request.value]}"))


def _codebook_in(file: InputFile) -> Brought:
    codes = read_codebook(file)

    def edit(corpus: Corpus) -> Edit:
        grown = codebooks.with_codebook(corpus, codes)
        step = Step(f"Import the codebook {file.name}")
        return Edit(grown, step, outcome=codebooks.what_changed(corpus, grown))

    return edit


def _copy_in(file: InputFile) -> Brought:
    with tempfile.TemporaryDirectory(prefix="hexapla-") as folder:
        path = Path(folder) / "copy.hexapla"
        path.write_bytes(file.content)
        try:
            theirs = load(path)
        except ProjectError as error:
            raise HexaplaError(str(error).replace(str(path), file.name)) from None

    def edit(corpus: Corpus) -> Edit:
        merge = merged(corpus, theirs, file.name)
        return Edit(merge.corpus, Step(f"Merge {file.name}"), outcome=merge.report)

    return edit


CODE_EDITS: dict[str, Callable[[Session, Request], Edit]] = {
    "apply-code": _apply,
    "apply-code-as": _apply_as,
    "withdraw-code": _withdraw,
    "memo": _memo,
    "add-code": _add_code,
    "save-code": _save_code,
    "drop-code": _drop_code,
    "add-starter": _add_starter,
}
# By what the page says that an upload is.
CODE_UPLOADS: dict[str, Callable[[InputFile], Brought]] = {
    "codebook": _codebook_in,
    "copy": _copy_in,
}
