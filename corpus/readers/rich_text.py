"""RTF. The small libraries for it drop footnotes and flatten tables."""

import codecs
import re
from dataclasses import dataclass, field, replace

from .. import limits
from ..errors import InputError
from ..model import Role
from ..structure.drafts import Draft
from .documents import Item, Paragraph, Row, read_document
from .reading import InputFile, Reading

_TOKEN = re.compile(
    rb"\\([A-Za-z]+)(-?\d{1,10})? ?|\\'([0-9A-Fa-f]{2})|\\(.)|([{}])|[\r\n]+|([^\\{}\r\n]+)",
    re.DOTALL,
)
_SKIPPED = set(
    b"""colortbl stylesheet info pict object fldinst listtext pntext header headerl headerr headerf
    footer footerl footerr footerf xe tc nonshppict""".split()
)
_SIGNS = {
    b"tab": "\t",
    b"line": "\n",
    b"emdash": "—",
    b"endash": "–",
    b"bullet": "•",
    b"lquote": "‘",
    b"rquote": "’",
    b"ldblquote": "“",
    b"rdblquote": "”",
    b"~": " ",
    b"-": "\u00ad",
    b"_": "-",
    b"emspace": " ",
    b"enspace": " ",
    b"\\": "\\",
    b"{": "{",
    b"}": "}",
}
_CODE_PAGES = {
    77: "mac_roman",
    128: "cp932",
    129: "cp949",
    134: "gbk",
    136: "big5",
    161: "cp1253",
    162: "cp1254",
    163: "cp1258",
    177: "cp1255",
    178: "cp1256",
    186: "cp1257",
    204: "cp1251",
    222: "cp874",
    238: "cp1250",
}


@dataclass
class _Flow:
    """The body, or one note."""

    items: list[Item] = field(default_factory=list)
    paragraph: Paragraph = field(default_factory=Paragraph)
    cell: list[Draft] = field(default_factory=list)
    row: Row = field(default_factory=list)
    in_table: bool = False
    outline: int = 0

    def end_paragraph(self, *, in_cell: bool = False) -> None:
        draft, self.paragraph = self.paragraph.finished(), Paragraph()
        if in_cell or self.in_table:
            self.cell.append(draft)
            return
        if self.outline:
            draft.role, draft.level = Role.HEADING, self.outline
        self.items.append(draft)

    def finished(self) -> list[Item]:
        self.end_paragraph()
        return [*self.items, *(draft for cell in (*self.row, self.cell) for draft in cell)]


@dataclass
class _Group:
    flow: _Flow
    skipped: bool = False
    optional: bool = False
    deleted: bool = False
    font: int = -1
    substitutes: int = 1  # how many characters stand in for each \u, for older readers


def recognise(file: InputFile) -> bool:
    return file.content.lstrip(b"\xef\xbb\xbf \r\n").startswith(b"{\\rtf")


def read(file: InputFile) -> Reading:
    return read_document(file, _Parser(file.name).items(file.content))


class _Parser:
    def __init__(self, name: str) -> None:
        self._name, self._body = name, _Flow()
        self._groups = [_Group(self._body)]
        self._code_page, self._fonts = "cp1252", {}
        self._bytes, self._units = bytearray(), bytearray()
        self._to_skip = self._notes = 0

    def items(self, content: bytes) -> list[Item]:
        at = max(content.find(b"{"), 0)
        while token := _TOKEN.search(content, at):
            at = token.end()
            word, number, hexadecimal, sign, brace, text = token.groups()
            if hexadecimal or text:
                self._take(text or bytes.fromhex(hexadecimal.decode()))
            elif word == b"bin":
                at += abs(int(number or 0))
            elif word == b"u":
                self._flush(units=False)
                self._units += (int(number or 0) % 65536).to_bytes(2)
                self._to_skip = self._groups[-1].substitutes
            elif word or sign or brace:
                self._flush(units=not brace and word != b"uc")
                if brace:
                    self._brace(brace)
                else:
                    self._control(word or sign, int(number or 1))
                if len(self._groups) == 1:
                    return self._body.finished()
        raise InputError(self._name, "it ends in the middle", "Get a new copy of it")

    def _take(self, raw: bytes) -> None:
        skipped, self._to_skip = self._to_skip, max(self._to_skip - len(raw), 0)
        self._bytes += raw[skipped:]

    def _flush(self, *, units: bool) -> None:
        """The two halves of a rare character come one by one, so they may have to wait."""
        group = self._groups[-1]
        waiting = self._units[-2:-1] and 0xD8 <= self._units[-2] <= 0xDB and not units
        if waiting and not self._bytes:
            return
        encoding = self._fonts.get(group.font, self._code_page)
        try:
            if not group.skipped and not group.deleted:
                text = self._units.decode("utf-16-be") + self._bytes.decode(encoding)
                group.flow.paragraph.add(text)
        except UnicodeError:
            cause = f"some of its text is not valid {encoding}"
            raise InputError(self._name, cause, "Open it and save it as DOCX") from None
        self._bytes, self._units = bytearray(), bytearray()

    def _brace(self, brace: bytes) -> None:
        self._to_skip = 0
        if brace == b"{":
            self._groups.append(replace(self._groups[-1], optional=False))
            limits.DEPTH.check(self._name, len(self._groups))
            return
        closed = self._groups.pop() if len(self._groups) > 1 else self._groups[0]
        if closed.flow is not self._groups[-1].flow and not closed.deleted:
            self._notes += 1
            self._groups[-1].flow.paragraph.note(closed.flow.finished(), str(self._notes))

    def _control(self, word: bytes, number: int) -> None:
        group = self._groups[-1]
        optional, group.optional = group.optional, word == b"*"
        if word in (b"footnote", b"annotation") and not group.skipped:
            group.flow = _Flow()
        elif optional or word in _SKIPPED or word == b"fonttbl":
            group.skipped = True
        elif word == b"f":
            group.font = number
        elif word == b"fcharset" and number in _CODE_PAGES:
            self._fonts[group.font] = _CODE_PAGES[number]
        elif word in (b"ansicpg", b"mac"):
            self._set_code_page("mac_roman" if word == b"mac" or number == 10000 else f"cp{number}")
        elif word == b"uc":
            group.substitutes = max(number, 0)
        elif word in (b"deleted", b"plain"):
            group.deleted = word == b"deleted" and number != 0
        elif not group.skipped and not group.deleted:
            _lay_out(group.flow, word, number)

    def _set_code_page(self, name: str) -> None:
        try:
            self._code_page = codecs.lookup(name).name
        except LookupError:
            cause = f"its code page, {name}, is unknown"
            raise InputError(self._name, cause, "Open it and save it as DOCX") from None


def _lay_out(flow: _Flow, word: bytes, number: int) -> None:
    if word in _SIGNS:
        flow.paragraph.add(_SIGNS[word])
    elif word in (b"par", b"\n", b"\r", b"sect"):
        flow.end_paragraph()
    elif word in (b"pard", b"intbl"):
        flow.in_table, flow.outline = word == b"intbl", 0
    elif word == b"outlinelevel":
        flow.outline = number + 1 if 0 <= number < 9 else 0
    elif word == b"cell":
        flow.end_paragraph(in_cell=True)
        flow.row.append(flow.cell)
        flow.cell = []
    elif word == b"row":
        flow.items.append(flow.row)
        flow.row = []
