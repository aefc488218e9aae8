"""The paragraphs and tables of an RTF's body, or of one of its notes."""

from ....structure.drafts import Draft
from ...common.rich_paragraphs import Item, Paragraph, role_of_style
from .document_tables import Placed, in_columns

_PARAGRAPH_ENDS = (b"par", b"\n", b"\r", b"sect", b"nestcell")
_LONGEST_INITIAL = 12


class Flow:
    def __init__(self, name: str, styles: dict[int, str]) -> None:
        self.paragraph = Paragraph()
        self._name, self._styles = name, styles
        self._items: list[Item] = []
        self._style, self._outline = "", 0
        self._in_table = self._is_initial = False
        self._table: list[list[Placed]] = []
        self._row: list[list[Draft]] = []
        self._cell: list[Draft] = []
        # A row's cells are described apart from their text, before it or after it.
        self._places: list[Placed] = []
        self._next = Placed([], 0, 0)

    def lay_out(self, word: bytes, number: int, *, hidden: bool) -> None:
        if word in _PARAGRAPH_ENDS:
            is_heading = self._outline and self.paragraph.has_words
            # Some programs mark the whole paragraph, and not only its drop capital.
            runs_on = self._is_initial and self.paragraph.length <= _LONGEST_INITIAL
            self._is_initial = False
            if not runs_on and (not hidden or is_heading):
                self._end_paragraph()
        elif word == b"pard":
            self._style, self._outline = "", 0
            self._in_table = self._is_initial = False
        elif word == b"s":
            self._style = self._styles.get(number, "")
        elif word == b"outlinelevel":
            self._outline = number + 1 if 0 <= number < 9 else 0
        elif word in (b"dropcapli", b"dropcapt"):
            self._is_initial = number > 0
        else:
            self._lay_out_table(word, number)

    def _lay_out_table(self, word: bytes, number: int) -> None:
        if word == b"intbl":
            self._in_table = True
        elif word == b"trowd":
            self._places, self._next = [], Placed([], 0, 0)
        elif word == b"trleft":
            self._next = self._next._replace(left=number)
        elif word == b"clvmrg":
            self._next = self._next._replace(from_above=True)
        elif word == b"clmrg":
            self._next = self._next._replace(from_left=True)
        elif word == b"cellx":
            self._places.append(self._next._replace(right=number))
            self._next = Placed([], number, 0)
        elif word == b"cell":
            self._end_paragraph(in_cell=True)
            self._row.append(self._cell)
            self._cell = []
        elif word == b"row":
            self._end_row()

    def _end_paragraph(self, *, in_cell: bool = False) -> None:
        draft, self.paragraph = self.paragraph.finished(), Paragraph()
        if in_cell or self._in_table:
            self._cell.append(draft)
            return
        self._end_table()
        if self._style or self._outline:
            draft.role, draft.level = role_of_style(self._style, self._outline)
        self._items.append(draft)

    def _end_row(self) -> None:
        places = self._places
        if len(places) < len(self._row):
            places = [Placed([], at, at + 1) for at in range(len(self._row))]
        cells = zip(places, self._row, strict=False)
        self._table.append([place._replace(drafts=drafts) for place, drafts in cells])
        self._row = []

    def _end_table(self) -> None:
        if self._table:
            self._items += in_columns(self._name, self._table)
            self._table = []

    def finished(self) -> list[Item]:
        self._end_paragraph()
        self._end_table()
        return [*self._items, *(draft for cell in (*self._row, self._cell) for draft in cell)]
