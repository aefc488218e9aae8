"""PDF with a text layer: from lines on pages back to paragraphs and stanzas."""

import re
from collections import Counter
from itertools import pairwise
from statistics import median

from ...errors import InputError
from ...languages.words import runs_right_to_left
from ...model import Notice, Role
from ...structure.drafts import Draft
from ...structure.numerals import RANKS, read_heading
from ...structure.verse_or_prose import joined_lines, spellings_in, starts_large
from ..common.drop_capitals import Initial
from ..common.raised_notes import raised_marks
from ..common.reading import InputFile, Reading
from ..common.rich_paragraphs import settled
from .pdf_lines import AFTER_INITIAL, Line, pages_of

_LEAST_LETTERS = 20
_PAGE_NUMBER = re.compile(r"\W*(\w+ )?(\d+|[ivxlc]+)( ?(/|\w+) ?\d+)?\W*")
_DIVIDED = re.compile(r"[^\W\d_]-$")
_ENDING = re.compile(r"[.!?。)\]]\W*$")
_NOTE_START = re.compile(r"(?:\[\^?)?(\d{1,3}|[*†‡§]+|(?<=\^)[a-z])[\].)]?\s*(?=\D)")
_RAISED = re.compile(r"\[\^([^\]]{1,3})\]")
_INITIAL = re.compile(rf"(\S+?){AFTER_INITIAL}")


def recognise(file: InputFile) -> bool:
    return b"%PDF-" in file.content[:16]


def read(file: InputFile) -> Reading:
    pages = pages_of(file)
    blank = [
        at
        for at, page in enumerate(pages, 1)
        if sum(len(one.text) for one in page) < _LEAST_LETTERS
    ]
    lines = [line for page in pages for line in page]
    if not lines or len(blank) > max(0.8 * len(pages), 1):
        remedy = "Run it through an OCR program, such as OCRmyPDF, and load the result"
        raise InputError(file.name, "it is a scan, with pictures of pages and no text", remedy)
    sample = " ".join(line.text for line in lines[:: 1 + len(lines) // 200])
    if len(re.findall("[\x00-\x08\x0e-\x1f\ue000-\uf8ff\ufffd]", sample)) > 0.05 * len(sample):
        remedy = "Run it through an OCR program, or get the text in another format"
        raise InputError(file.name, "its fonts do not say which letters they show", remedy)
    reading = Reading(drafts=_with_whole_words(_Layout(pages).drafts()))
    if blank and len(pages) > 1:
        listed = ", ".join(map(str, blank[:10])) + " and more" * (len(blank) > 10)
        message = f"{file.name} has no text on page {listed}. Any text pictured there is missing."
        reading.notices.append(Notice("pdf", "", message))
    if runs_right_to_left(sample):
        message = (
            f"{file.name} runs right to left, and a PDF often holds such text in the wrong order. "
            "Check it, or use another format."
        )
        reading.notices.append(Notice("pdf", "", message))
    return reading


def _with_whole_words(drafts: list[Draft]) -> list[Draft]:
    """Initials join their words. A raised mark stays in brackets only to find its note by."""
    labels = {draft.key for draft in drafts if draft.role is Role.NOTE}
    labels |= {found[1] for draft in drafts if (found := re.match(r"\[(\w+)\]", draft.text))}
    for draft in drafts:

        def raised(found: re.Match[str], draft: Draft = draft) -> str:
            if found[1] in labels and draft.role is Role.TEXT:
                return f"[{found[1]}]"
            return "".join(map(draft.aside, raised_marks(found[1]))) or found[0]

        def initial(found: re.Match[str], draft: Draft = draft) -> str:
            return draft.aside(Initial(found[1], Role.MARK, boxed=True))

        draft.text = _INITIAL.sub(initial, _RAISED.sub(raised, draft.text))
    return settled(drafts)


def _furniture(pages: list[list[Line]], leading: float) -> set[Line]:
    """Running heads and page numbers: at the same edge of several pages, and set off there."""

    def pattern(line: Line) -> tuple[str, int]:
        return re.sub(r"[\d\s]+", "", line.text), round(line.bottom / 6)

    edges: list[Line] = []
    for page in pages:
        heights = sorted({round(line.bottom) for line in page})
        for edge, inner in (heights[:2], heights[:-3:-1]) if len(heights) > 1 else ():
            if abs(edge - inner) > 1.15 * leading:
                edges += [line for line in page if round(line.bottom) == edge]
        edges += page if len(heights) == 1 else []
    counts = Counter(map(pattern, edges))
    texts = Counter(line.text for page in pages for line in page)
    at_edges = Counter(line.text for line in edges)
    found = set()
    for line in edges:
        # A speaker's name may open several pages, but it also stands within them.
        only_there = at_edges[line.text] >= 0.6 * texts[line.text]
        repeated = counts[pattern(line)] >= min(max(len(pages), 2), 3) and only_there
        heading = read_heading(line.text, RANKS)
        if heading and heading.word:
            repeated = repeated and at_edges[line.text] > 1
        elif _PAGE_NUMBER.fullmatch(line.text) and len(line.text.split()) != 2:
            repeated = True
        found |= {line} if repeated else set()
    return found


class _Layout:
    def __init__(self, pages: list[list[Line]]) -> None:
        lines = [line for page in pages for line in page]
        sizes: Counter[float] = Counter()
        for line in lines:
            sizes[round(line.size, 1)] += len(line.text)
        self._size = sizes.most_common(1)[0][0] or 1.0
        steps = [one.bottom - other.bottom for page in pages for one, other in pairwise(page)]
        steps = sorted(step for step in steps if step > 0.6 * self._size) or [self._size]
        self._leading = min(steps[len(steps) // 5], 2.2 * self._size)
        self._pages, self._furniture = pages, _furniture(pages, self._leading)
        self._spellings = spellings_in(line.text for line in lines)
        body = [line for line in lines if line not in self._furniture]
        kept = [[line.bottom for line in page if line not in self._furniture] for page in pages]
        self._head, self._foot = (
            median([edge(one) for one in kept if one] or [0]) for edge in (max, min)
        )
        running_on = [pair for pair in pairwise(body) if not starts_large(pair[1].text)]
        widths = sorted(line.right - line.left for line, _ in running_on)
        self._width = widths[int(0.8 * len(widths))] if widths else 0.0
        full = sum(self._is_full(*pair) for pair in running_on)
        letters = median([len(line.text) for line, _ in running_on] or [0])
        self._wrapped = full >= 0.75 * len(running_on) and (
            letters > 30 or not lines[0].text.isascii()
        )
        self._mostly_verse = len(running_on) < 0.15 * len(body)

    def drafts(self) -> list[Draft]:
        """What stands outside the text follows the paragraph that it interrupts."""
        drafts: list[Draft] = []
        waiting: list[Draft] = []
        lines: list[Line] = []
        for page in self._pages:
            body = [line for line in page if line not in self._furniture]
            first_note = self._first_note(body)
            for line in body[:first_note]:
                if lines and self._parts(lines, line):
                    drafts += [self._paragraph(lines), *waiting]
                    lines, waiting = [], []
                lines.append(line)
            waiting += self._notes(body[first_note:])
            waiting += [Draft(line.text, Role.MARK) for line in page if line in self._furniture]
        return [*drafts, self._paragraph(lines), *waiting]

    def _first_note(self, body: list[Line]) -> int:
        """Notes are the smaller lines at the foot of a page."""
        first = len(body)
        while first and body[first - 1].size < 0.92 * self._size:
            first -= 1
        numbered = any(_NOTE_START.match(line.text) for line in body[first:])
        return first if first and numbered else len(body)

    def _notes(self, lines: list[Line]) -> list[Draft]:
        notes: list[tuple[str, list[str]]] = []
        for line in lines:
            start = _NOTE_START.match(line.text)
            if start or not notes:
                notes.append((start[1] if start else "-", []))
            notes[-1][1].append(line.text[start.end() if start else 0 :])
        return [Draft(joined_lines(texts, self._spellings), Role.NOTE, key) for key, texts in notes]

    def _is_full(self, line: Line, after: Line) -> bool:
        """Whether the next word would hardly have fitted, even with an indent."""
        word = len(after.text.split()[0]) + 1 if " " in after.text or after.text.isascii() else 2
        needed = word * (after.right - after.left) / len(after.text)
        return line.right - line.left + needed > self._width - 2.5 * self._size

    def _runs_on(self, line: Line, after: Line) -> bool:
        if not starts_large(after.text) and _DIVIDED.search(line.text):
            return True
        new_verse = self._mostly_verse and starts_large(after.text)
        return self._wrapped and self._is_full(line, after) and not new_verse

    def _parts(self, lines: list[Line], after: Line) -> bool:
        line = lines[-1]
        step = line.bottom - after.bottom
        ended = _ENDING.search(line.text) is not None
        turned = step < -self._leading
        if turned and ended:
            # A blank line at the foot of one page or the head of the next
            step = line.bottom - self._foot + self._head - after.bottom + self._leading
        if step > 1.25 * self._leading or abs(line.size - after.size) > 0.15 * self._size:
            return True
        if ended and (read_heading(after.text, RANKS) or (turned and len(after.text.split()) < 2)):
            return True
        if self._runs_on(line, after):
            indented = not turned and after.left > line.left + 0.7 * self._size
            return ended and (indented or line.text.isupper()) and starts_large(after.text)
        ends_prose = len(lines) > 1 and self._runs_on(lines[-2], line) and not self._mostly_verse
        # Whether a stanza ends with its page cannot be seen, so the punctuation decides.
        return (ends_prose or line.text.isupper() or (turned and ended)) and starts_large(
            after.text
        )

    def _paragraph(self, lines: list[Line]) -> Draft:
        runs = [[line.text] for line in lines[:1]]
        for line, after in pairwise(lines):
            if self._runs_on(line, after):
                runs[-1].append(after.text)
            else:
                runs.append([after.text])
        return Draft("\n".join(joined_lines(run, self._spellings) for run in runs))
