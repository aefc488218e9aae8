"""RTF. The small libraries for it drop footnotes and flatten tables."""

import codecs
import re
from dataclasses import dataclass, replace
from itertools import islice

from .... import limits
from ....errors import InputError
from ...common.reading import InputFile, Reading
from ...common.rich_paragraphs import LEAST_LIFT, Item, paragraphs_of
from ...layouts.document_layout import read_document
from .rich_text_flow import Flow

_TOKEN = re.compile(
    rb"\\([A-Za-z]+)(-?\d{1,10})? ?|\\'([0-9A-Fa-f]{2})|\\(.)|([{}])|[\r\n]+|([^\\{}\r\n]+)",
    re.DOTALL,
)
_SKIPPED = set(
    b"""colortbl stylesheet info pict listtext pntext header headerl headerr headerf
    footer footerl footerr footerf xe tc nonshppict shprslt sp nonesttables txe rxe""".split()
)
# What is set apart from the text around it, each with a flow of its own.
_APART = {b"footnote", b"annotation", b"shptxt", b"dptxbxtext", b"fldinst"}
# Marked as optional, and yet they hold text that is shown.
_OPTIONAL_WITH_TEXT = {b"shpinst", b"do"}
_STYLE = re.compile(rb"\{\\s(\d{1,5})(?!\d)[^{};]{0,2000}?\\[a-z]+-?\d* ([^\\{};]+);\}")
_PARAGRAPH = re.compile(rb"\\(?:par|cell|row|sect|nestcell|nestrow|footnote|\n|\r)(?![a-z])")
_DEFAULT_PAGES = {b"mac": "mac_roman", b"pc": "cp437", b"pca": "cp850"}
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
    b"qmspace": " ",
    b"zwnj": "\u200c",
    b"zwj": "\u200d",
    b"page": "\n",
    b"column": "\n",
    b"\t": "\t",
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
class _Group:
    flow: Flow
    kind: bytes = b""  # of the flow
    skipped: bool = False
    optional: bool = False
    deleted: bool = False
    hidden: bool = False
    raised: bool = False
    twofold: bool = False  # whether it holds a text first for older readers, and then in Unicode
    font: int = -1
    substitutes: int = 1  # how many characters stand in for each \u, for older readers


def recognise(file: InputFile) -> bool:
    return file.content.lstrip(b"\xef\xbb\xbf \r\n").startswith(b"{\\rtf")


def read(file: InputFile) -> Reading:
    limits.check_unfolded(file.name, elements=file.content.count(b"{"))
    paragraphs = islice(_PARAGRAPH.finditer(file.content), limits.UNPACKED.most // 1000)
    limits.check_unfolded(file.name, paragraphs=sum(1 for _ in paragraphs))
    styles = {int(number): name.decode("latin-1") for number, name in _STYLE.findall(file.content)}
    return read_document(file, _Parser(file.name, styles).items(file.content))


class _Parser:
    def __init__(self, name: str, styles: dict[int, str]) -> None:
        self._name, self._body = name, Flow(name, styles)
        self._usual_font = -1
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
                elif self._to_skip and (word or sign) in _SIGNS:
                    self._to_skip -= 1
                else:
                    self._control(word or sign, None if number is None else int(number))
                if len(self._groups) == 1:
                    return self._body.finished()
        raise InputError(self._name, "it ends in the middle", "Get a new copy of it")

    def _take(self, raw: bytes) -> None:
        skipped, self._to_skip = self._to_skip, max(self._to_skip - len(raw), 0)
        self._bytes += raw[skipped:]

    def _flush(self, *, units: bool) -> None:
        """The two halves of a rare character come one by one, so they may have to wait."""
        group = self._groups[-1]
        if not self._bytes and not self._units:
            return
        waiting = self._units[-2:-1] and 0xD8 <= self._units[-2] <= 0xDB and not units
        if waiting and not self._bytes:
            return
        encoding = self._fonts.get(group.font, self._code_page)
        try:
            if not group.skipped and not group.deleted:
                text = self._units.decode("utf-16-be") + self._bytes.decode(encoding)
                self._write(text)
        except UnicodeError:
            cause = f"some of its text is not valid {encoding}"
            raise InputError(self._name, cause, "Open it and save it as DOCX") from None
        self._bytes, self._units = bytearray(), bytearray()

    def _write(self, text: str) -> None:
        group = self._groups[-1]
        if group.kind == b"fldinst":
            group.flow.paragraph.add(text)
        elif not group.twofold:
            group.flow.paragraph.add(text, hidden=group.hidden, raised=group.raised)

    def _brace(self, brace: bytes) -> None:
        self._to_skip = 0
        if brace == b"{":
            self._groups.append(replace(self._groups[-1], optional=False))
            limits.DEPTH.check(self._name, len(self._groups))
            return
        closed = self._groups.pop() if len(self._groups) > 1 else self._groups[0]
        if closed.flow is self._groups[-1].flow or closed.deleted:
            return
        paragraph, items = self._groups[-1].flow.paragraph, closed.flow.finished()
        if closed.kind == b"fldinst":
            paragraph.field("".join(draft.plain for draft in paragraphs_of(items)))
        elif closed.kind == b"footnote":
            self._notes += 1
            paragraph.note(items, str(self._notes))
        elif closed.kind == b"annotation":
            paragraph.note(items)
        else:
            paragraph.box(items)

    def _control(self, word: bytes, given: int | None) -> None:
        group, number = self._groups[-1], 1 if given is None else given
        optional, group.optional = group.optional, word == b"*"
        if word in _APART and not group.skipped:
            group.flow, group.kind = Flow(self._name, {}), word
            group.hidden = group.raised = False
        elif word in (b"upr", b"ud"):
            group.twofold = word == b"upr"
        elif word in _SKIPPED or word == b"fonttbl":
            group.skipped = True
        elif optional:
            group.skipped = group.skipped or word not in _OPTIONAL_WITH_TEXT
        elif not (self._set_encoding(word, number) or self._set_look(word, given)):
            self._lay_out(word, number)

    def _lay_out(self, word: bytes, number: int) -> None:
        group = self._groups[-1]
        if group.skipped or group.deleted or group.twofold:
            return
        if word in _SIGNS:
            self._write(_SIGNS[word])
        else:
            group.flow.lay_out(word, number, hidden=group.hidden)

    def _set_encoding(self, word: bytes, number: int) -> bool:
        group = self._groups[-1]
        if word == b"f":
            group.font = number
        elif word == b"deff":
            self._usual_font = group.font = number
        elif word == b"fcharset" and number in _CODE_PAGES:
            self._fonts[group.font] = _CODE_PAGES[number]
        elif word == b"ansicpg":
            self._set_code_page("mac_roman" if number == 10000 else f"cp{number}")
        elif word in _DEFAULT_PAGES:
            self._set_code_page(_DEFAULT_PAGES[word])
        elif word == b"uc":
            group.substitutes = max(number, 0)
        else:
            return False
        return True

    def _set_look(self, word: bytes, number: int | None) -> bool:
        group = self._groups[-1]
        if word == b"plain":
            group.deleted = group.hidden = group.raised = False
            group.font = self._usual_font
        elif word == b"deleted":
            group.deleted = number != 0
        elif word == b"v":
            group.hidden = number != 0
        elif word in (b"super", b"sub", b"nosupersub"):
            group.raised = word == b"super" and number != 0
        elif word == b"up":
            group.raised = number is None or number >= LEAST_LIFT
        else:
            return False
        return True

    def _set_code_page(self, name: str) -> None:
        try:
            self._code_page = codecs.lookup(name).name
        except LookupError:
            cause = f"its code page, {name}, is unknown"
            raise InputError(self._name, cause, "Open it and save it as DOCX") from None
