"""Subtitles in SRT or WebVTT, as running text: a sentence may go on over several cues."""

from itertools import pairwise

import regex

from ...errors import InputError
from ...model import Role
from ...structure.drafts import Draft, sound_text
from ..common.line_breaks import UNSPACED
from ..common.markup import Gatherer
from ..common.reading import InputFile, Reading
from .subtitle_cues import TIMING, Cue, Line, cues_in, lines_of

_STOP = regex.compile(r"[\p{Sentence_Terminal}…]")
_DASH = regex.compile(r"[-‐–—](?![-\d])\s*|>>+\s*")
_NAME = regex.compile(r"(\p{Lu}[\p{Lu}\d .'’#-]{1,30}):(?:\s+|$)")
_BRACKETED = regex.compile(r"(\[[^\[\]]*\]|\([^()]*\)|（[^（）]*）)")
_OPEN_END, _OPEN_START = regex.compile(r"(?:\.\.\.|…)$"), regex.compile(r"^(?:\.\.\.|…)\s*")
_NO_SPACE = regex.compile(rf"{UNSPACED}{UNSPACED}|\p{{L}}-\p{{Ll}}")
_LONGEST_DESCRIPTION = 120
_PAUSE = 2.0  # seconds


def recognise_vtt(file: InputFile) -> bool:
    return regex.match(r"\s*WEBVTT\b", file.text) is not None


def recognise_srt(file: InputFile) -> bool:
    """It opens with a cue, or is full of them."""
    start = file.text[:5000]
    timings = list(TIMING.finditer(start))
    if not timings:
        return False
    opening = start[: timings[0].start()].strip()
    named = file.suffix in (".srt", ".vtt")
    return named or not opening or opening.isdecimal() or len(timings) > max(2, len(start) / 300)


def read(file: InputFile) -> Reading:
    is_vtt = recognise_vtt(file) or file.suffix == ".vtt"
    header, cues = cues_in(sound_text(file.text), is_vtt=is_vtt)
    if not cues:
        remedy = "Give each its times, as in 00:00:01.000 --> 00:00:03.000"
        raise InputError(file.name, "no subtitles were found in it", remedy)
    lines = _without_rolled_lines([list(lines_of(cue)) for cue in cues])
    punctuated = sum(any(_STOP.search(one.words) for one in own) for own in lines) > len(cues) / 5
    voiced = sum(any(one.voice for one in own) for own in lines) > len(cues) / 2
    out = Gatherer()
    out.drafts.append(Draft(header, Role.FRONT))
    dialogue = _Dialogue(out, Role.SPEAKER if voiced else Role.MARK)
    for before, cue, own in zip([cues[0], *cues], cues, lines, strict=False):
        dialogue.cue(cue, own, paused=cue.start - before.end >= _PAUSE, apart=not punctuated)
    dialogue.finish()
    return Reading(drafts=out.drafts, marked=True)


def _without_rolled_lines(cues: list[list[Line]]) -> list[list[Line]]:
    """Captions that scroll show each line again in the next cue."""
    repeats = [bool(own and before) and own[0] == before[-1] for before, own in pairwise(cues)]
    if len(cues) < 3 or sum(repeats) <= len(repeats) / 2:
        return cues
    return [own[repeat:] for own, repeat in zip(cues, [False, *repeats], strict=True)]


class _Dialogue:
    """Joins lines into paragraphs, which end at a pause or where someone else speaks."""

    def __init__(self, out: Gatherer, voices: Role) -> None:
        self._out, self._voices = out, voices
        self._voice = self._last_letters = ""
        self._ellipsis = ""  # held back, as it may only say that the next cue goes on
        self._waiting: list[Draft] = []

    def cue(self, cue: Cue, lines: list[Line], *, paused: bool, apart: bool) -> None:
        self._waiting.append(Draft(cue.times, Role.MARK))
        for number, line in enumerate(_with_whole_brackets(lines)):
            runs_on = _OPEN_START.sub("", line.words)[:1].islower()
            self._line(line, breaks=not number and (apart or (paused and not runs_on)))
        self._waiting += [Draft(one.removeprefix("NOTE"), Role.NOTE) for one in cue.comments]

    def finish(self) -> None:
        self._out.add(self._ellipsis)
        self._set_aside()
        self._out.end_paragraph()

    def _line(self, line: Line, *, breaks: bool) -> None:
        words, voice = line
        if dash := _DASH.match(words):
            words = words[dash.end() :]
            breaks = breaks or not words[:1].islower()
        if not voice and (name := _NAME.match(words)):
            words, voice = words[name.end() :], name[1]
        speaks = bool(voice) and (voice != self._voice or self._voices is Role.MARK)
        if breaks or speaks:
            self._out.add(self._ellipsis)
            self._out.end_paragraph()
            self._ellipsis = self._last_letters = ""
        if speaks:
            self._voice = voice
            self._out.drafts.append(Draft(voice, self._voices))
        for at, piece in enumerate(_BRACKETED.split(words)):
            if at % 2 and (piece[0] == "[" or piece.isupper() or words.startswith(piece)):
                self._waiting.append(Draft(piece, Role.STAGE))
            elif piece.strip():
                self._words(piece.strip())

    def _words(self, words: str) -> None:
        if self._ellipsis and _OPEN_START.match(words):
            words = _OPEN_START.sub("", words)
        else:
            self._out.add(self._ellipsis)
        closed = _NO_SPACE.search(self._last_letters + words[:1]) or words.startswith(tuple(",.;"))
        self._out.add("" if closed else " ")
        self._set_aside()
        ellipsis = _OPEN_END.search(words)
        self._ellipsis = ellipsis[0] if ellipsis else ""
        self._out.add(words.removesuffix(self._ellipsis))
        self._last_letters = words[-2:] if words.endswith("-") else words[-1:]

    def _set_aside(self) -> None:
        for draft in self._waiting:
            self._out.set_aside(draft)
        self._waiting = []


def _with_whole_brackets(lines: list[Line]) -> list[Line]:
    """The description of a sound may take two lines."""
    whole: list[Line] = []
    for line in lines:
        is_short = whole and len(whole[-1].words) < _LONGEST_DESCRIPTION
        if is_short and regex.search(r"[\[(][^\[\]()]*$", whole[-1].words):
            whole[-1] = whole[-1]._replace(words=f"{whole[-1].words} {line.words}")
        else:
            whole.append(line)
    return whole
