"""The lines of a PDF's text layer, each with its place and its size."""

import ctypes
import math
import re
import threading
from collections import Counter
from typing import Any, NamedTuple

from ...errors import InputError
from ...structure.drafts import sound_text
from ..common.reading import InputFile
from ..common.rich_paragraphs import CAPITAL

# PDFium is not safe on several threads.
_LOCK = threading.Lock()
# It gives a hyphen that ends a line as one of these two characters, with no line break.
_LINE = re.compile("[^\r\n\x02\ufffe]+[\x02\ufffe]?")
_LABEL = re.compile(r"\d{1,3}|[*†‡§]{1,3}|[a-z]")
# Where a raised mark could stand: a number anywhere, and a letter at either end of a word.
_MARK = re.compile(r"\d{1,3}|[*†‡§]{1,3}|[a-z](?![^\W\d_])|^[a-z]")
AFTER_INITIAL = "\ufdd2"  # where the page does not show whether a space belongs
_UNSEEN = "\uffff"
_INVISIBLE = 3  # a mode of rendering text


class Line(NamedTuple):
    text: str
    left: float
    right: float
    bottom: float
    size: float


def pages_of(file: InputFile) -> list[list[Line]]:
    import pypdfium2

    with _LOCK:
        try:
            with pypdfium2.PdfDocument(file.content) as document:
                return [_lines(document[number]) for number in range(len(document))]
        except pypdfium2.PdfiumError as error:
            cause = "it has a password" if "password" in str(error).lower() else "it is damaged"
            raise InputError(file.name, cause, "Open it in a PDF viewer and save a copy") from None


def _lines(page: Any) -> list[Line]:
    from pypdfium2 import raw

    layer = page.get_textpage()
    text = layer.get_text_range(errors="replace")
    if len(text) != layer.count_chars():
        codes = (raw.FPDFText_GetUnicode(layer, at) for at in range(layer.count_chars()))
        text = "".join(chr(code) if 0 < code < 0x110000 else " " for code in codes)

    def height(at: int) -> float:
        """Many files set all type in size 1, and scale it."""
        scale = raw.FS_MATRIX()
        raw.FPDFText_GetMatrix(layer, at, scale)
        return abs(raw.FPDFText_GetFontSize(layer, at)) * math.hypot(scale.c, scale.d)

    def baseline(at: int) -> float:
        across, up = ctypes.c_double(), ctypes.c_double()
        raw.FPDFText_GetCharOrigin(layer, at, across, up)
        return up.value

    text = _without_unseen(page, layer, text)
    lines = []
    for match in _LINE.finditer(text):
        inked = [
            at for at in range(*match.span()) if not text[at].isspace() and text[at] != _UNSEEN
        ]
        if not inked:
            continue
        samples = sorted(inked[:: 1 + len(inked) // 5], key=height)
        usual = samples[len(samples) // 2]
        size, start = height(usual), match.start()

        def marked(label: re.Match[str], usual: int = usual, start: int = start) -> str:
            """Small type that is raised, or a small number that is not lowered, marks a note."""
            at, size = start + label.start(), height(usual)
            if height(at) >= 0.8 * size:
                return label[0]
            lift = (baseline(at) - baseline(usual)) / (size or 1)
            glued = label[0].isdecimal() and not label.string[label.start() - 1].isspace()
            alone = not label[0].isalpha() or at == start or height(at - 1) >= 0.8 * size
            return f"[^{label[0]}]" if alone and lift > (-0.05 if glued else 0.15) else label[0]

        words = re.sub("[\x02\ufffe]", "-", _MARK.sub(marked, match[0])).replace(_UNSEEN, "")
        words = words.encode("utf-16", "surrogatepass").decode("utf-16", "replace")
        if len(inked) > 1 and height(inked[0]) > 1.5 * size and CAPITAL.match(words):
            # A drop capital that PDFium has put at the start of a line.
            letter = layer.get_charbox(inked[0], loose=True)
            lines.append(Line(words[0], letter[0], letter[2], baseline(inked[0]), height(inked[0])))
            words, inked = words[1:], inked[1:]
        ends = [layer.get_charbox(at, loose=True) for at in (inked[0], inked[-1])]
        left, right = min(box[0] for box in ends), max(box[2] for box in ends)
        lines.append(Line(sound_text(words).strip(), left, right, baseline(usual), size))
    page.close()
    return _mended(_with_initials(_without_ruby([line for line in lines if line.text])))


def _without_unseen(page: Any, layer: Any, text: str) -> str:
    """Invisible type, and type beyond the page. All the words of a scanned page are invisible."""
    from pypdfium2 import raw

    def is_unseen(run: Any) -> bool:
        if raw.FPDFTextObj_GetTextRenderMode(run) == _INVISIBLE:
            return True
        left, bottom, right, top = run.get_bounds()
        outside = right < edges[0] or top < edges[1] or left > edges[2] or bottom > edges[3]
        return outside and not run.level

    edges = page.get_bbox()
    runs = page.get_objects([raw.FPDF_PAGEOBJ_TEXT])
    unseen = {ctypes.addressof(run.raw.contents) for run in runs if is_unseen(run)}
    if not unseen:
        return text
    owners = (raw.FPDFText_GetTextObject(layer, at) for at in range(len(text)))
    seen = "".join(
        _UNSEEN if owner and ctypes.addressof(owner.contents) in unseen else character
        for character, owner in zip(text, owners, strict=True)
    )
    return seen if 2 * seen.count(_UNSEEN) < len(text) else text


def _without_ruby(pieces: list[Line]) -> list[Line]:
    """Readings in small type stand just above the words that they explain."""
    sizes: Counter[float] = Counter()
    for piece in pieces:
        sizes[round(piece.size, 1)] += len(piece.text)
    usual = max(sizes, key=sizes.__getitem__, default=0)

    def is_ruby(small: Line) -> bool:
        if small.size >= 0.7 * usual:
            return False
        return not _LABEL.fullmatch(small.text) and any(
            small.size < 0.7 * line.size
            and 0.6 * line.size < small.bottom - line.bottom < 1.3 * line.size
            and small.left < line.right
            and line.left < small.right
            for line in pieces
        )

    return [piece for piece in pieces if not is_ruby(piece)]


def _with_initials(pieces: list[Line]) -> list[Line]:
    """A drop capital belongs to the highest of the lines that are indented beside it."""
    for letter in [piece for piece in pieces if CAPITAL.fullmatch(piece.text)]:
        beside = [
            at
            for at, line in enumerate(pieces)
            if letter.size > 1.5 * line.size
            and -0.5 * line.size < line.bottom - letter.bottom < 0.8 * letter.size
            and -line.size < line.left - letter.right < 2 * line.size
        ]
        if beside:
            first = max(beside, key=lambda at: pieces[at].bottom)
            for at in beside:
                text = f"{letter.text}{AFTER_INITIAL}" * (at == first) + pieces[at].text
                pieces[at] = pieces[at]._replace(text=text, left=letter.left)
            pieces.remove(letter)
    return pieces


def _marks(small: Line, line: Line, gap: float) -> bool:
    raised = small.bottom - line.bottom > 0.15 * line.size and gap < 1.5 * line.size
    return raised and small.size < 0.8 * line.size and _LABEL.fullmatch(small.text) is not None


def _mended(pieces: list[Line]) -> list[Line]:
    """PDFium starts a new line after a raised mark, and at a wide gap."""
    lines: list[Line] = []
    for piece in pieces:
        last = lines[-1] if lines else piece
        size, gap = max(last.size, piece.size), piece.left - last.right
        if not lines or abs(last.bottom - piece.bottom) > 0.6 * size or gap < -0.3 * size:
            lines.append(piece)
            continue
        first, second = (
            f"[^{one.text}]" if _marks(one, other, gap) else one.text
            for one, other in ((last, piece), (piece, last))
        )
        # Two spaces set off a number in the margin.
        text = first + " " * ((gap > 0.15 * size) + (gap > 1.5 * size)) + second
        main = max(last, piece, key=lambda one: len(one.text))
        lines[-1] = main._replace(text=text, left=last.left, right=piece.right)
    return lines
