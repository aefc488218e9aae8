"""The lines of a PDF's text layer, each with its place and its size."""

import ctypes
import math
import re
import threading
from typing import Any, NamedTuple

from ..errors import InputError
from ..structure.drafts import sound_text
from .reading import InputFile

# PDFium is not safe on several threads.
_LOCK = threading.Lock()
# It gives a hyphen that ends a line as one of these two characters, with no line break.
_LINE = re.compile("[^\r\n\x02\ufffe]+[\x02\ufffe]?")
_MARK = re.compile(r"(?<=\S)\d{1,3}|^\d{1,3}")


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

    lines = []
    for match in _LINE.finditer(text):
        inked = [at for at in range(*match.span()) if not text[at].isspace()]
        if not inked:
            continue
        samples = sorted(inked[:: 1 + len(inked) // 5], key=height)
        usual = samples[len(samples) // 2]
        size, start = height(usual), match.start()

        def marked(number: re.Match[str], size: float = size, start: int = start) -> str:
            """A small number is the mark of a note."""
            return f"[{number[0]}]" if height(start + number.start()) < 0.8 * size else number[0]

        words = re.sub("[\x02\ufffe]", "-", _MARK.sub(marked, match[0]))
        words = words.encode("utf-16", "surrogatepass").decode("utf-16", "replace")
        ends = [layer.get_charbox(at, loose=True) for at in (inked[0], inked[-1])]
        left, right = min(box[0] for box in ends), max(box[2] for box in ends)
        lines.append(Line(sound_text(words).strip(), left, right, baseline(usual), size))
    page.close()
    return _mended([line for line in lines if line.text])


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
            f"[{one.text}]" if one.size < 0.8 * size and one.text.isdecimal() else one.text
            for one in (last, piece)
        )
        # Two spaces set off a number in the margin.
        text = first + " " * ((gap > 0.15 * size) + (gap > 1.5 * size)) + second
        main = max(last, piece, key=lambda one: len(one.text))
        lines[-1] = main._replace(text=text, left=last.left, right=piece.right)
    return lines
