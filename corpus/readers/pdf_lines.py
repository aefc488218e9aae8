"""The lines of a PDF's text layer, each with its place and its size."""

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
        _, bottom, _, top = layer.get_charbox(at, loose=True)
        return top - bottom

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
        ends = [layer.get_charbox(at, loose=True) for at in (inked[0], inked[-1], usual)]
        left, right = min(box[0] for box in ends), max(box[2] for box in ends)
        lines.append(Line(sound_text(words).strip(), left, right, ends[2][1], size))
    page.close()
    return [line for line in lines if line.text]
