"""The cues of a file of subtitles in SRT or WebVTT, and the plain words of each."""

import html
import re
from collections.abc import Iterator
from typing import NamedTuple

_TIME = r"(?:\d{1,4}:)?\d{1,2}:\d{1,2}(?:[,.:]\d{1,3})?"
TIMING = re.compile(rf"(?m)^[ \t]*({_TIME})[ \t]*--?>[ \t]*({_TIME})(?!\S).*$")
_VOICE = re.compile(r"<v(?:\.[^\s<>]*)?[ \t]+([^<>]*)>")
_READING = re.compile(r"<rt\b[^<>]*>[^<]*(?:</rt>)?")
_TAG = re.compile(
    rf"</?(?:[bciusv]|em|strong|font|span|lang|ruby)(?:[.\s][^<>]*)?>|<{_TIME}>"
    r"|\{\\[^{}]*\}|\{/?[biu]\}|\{[YyCc]:[^{}]*\}",
    re.IGNORECASE,
)
_BREAK = re.compile(r"\\N|(?i:<br ?/?>)")


class Cue(NamedTuple):
    times: str  # as written
    start: float  # in seconds
    end: float
    payload: str
    comments: list[str]  # the blocks between it and the next cue


class Line(NamedTuple):
    words: str
    voice: str  # if one is named at its start


def cues_in(text: str, *, is_vtt: bool) -> tuple[str, list[Cue]]:
    """What stands before the first cue, and the cues."""
    timings = list(TIMING.finditer(text))
    starts = [0, *(one.end() for one in timings)]
    stretches = [
        _without_identifier(text[start : one.start()], is_vtt)
        for start, one in zip(starts, timings, strict=False)
    ]
    header, *bodies = [*stretches, text[starts[-1] :]]
    cues = []
    for timing, body in zip(timings, bodies, strict=True):
        blocks = re.split(r"\n\n+(?=(?:NOTE|STYLE|REGION)\b)", body) if is_vtt else [body]
        times = f"{timing[1]} --> {timing[2]}"
        cues.append(Cue(times, _seconds(timing[1]), _seconds(timing[2]), blocks[0], blocks[1:]))
    return header.strip(), cues


def lines_of(cue: Cue) -> Iterator[Line]:
    voice = ""
    for line in _BREAK.sub("\n", cue.payload).split("\n"):
        for at, piece in enumerate(_VOICE.split(line)):
            if at % 2:
                voice = html.unescape(piece).strip()
                continue
            bare = _TAG.sub("", _READING.sub("", piece)).replace("\\h", " ")
            # Only with its semicolon is an entity sure to be one.
            bare = re.sub(r"&#?\w{1,30};", lambda entity: html.unescape(entity[0]), bare)
            if words := " ".join(re.sub("[♪♫\u200e\u200f]", "", bare).split()):
                yield Line(words, voice)
                voice = ""


def _without_identifier(stretch: str, is_vtt: bool) -> str:
    """The line above a timing is the next cue's number, or in WebVTT any name for it."""
    before, _, last = stretch.removesuffix("\n").rpartition("\n")
    named = is_vtt and before.endswith("\n")
    return before if named or last.strip().isdecimal() else stretch


def _seconds(time: str) -> float:
    whole, _, fraction = time.replace(",", ".").partition(".")
    parts = reversed(whole.split(":")[:3])
    return sum(int(part) * 60**at for at, part in enumerate(parts)) + float(f"0.{fraction}")
