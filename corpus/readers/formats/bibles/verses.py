"""What the readers of Bibles in XML share: the books' names, and gathering text by verse."""

from collections.abc import Iterator
from contextlib import contextmanager

from ....model import Block, Role
from ....structure.drafts import Draft, to_blocks
from ...common.markup import Element, Gatherer, flat_text
from ...layouts.bible_books import BOOKS

# The ids of OSIS with the codes of USFM. The first 66 are in the order that Zefania numbers.
_LISTED = """
    Gen GEN, Exod EXO, Lev LEV, Num NUM, Deut DEU, Josh JOS, Judg JDG, Ruth RUT, 1Sam 1SA,
    2Sam 2SA, 1Kgs 1KI, 2Kgs 2KI, 1Chr 1CH, 2Chr 2CH, Ezra EZR, Neh NEH, Esth EST, Job JOB,
    Ps PSA, Prov PRO, Eccl ECC, Song SNG, Isa ISA, Jer JER, Lam LAM, Ezek EZK, Dan DAN, Hos HOS,
    Joel JOL, Amos AMO, Obad OBA, Jonah JON, Mic MIC, Nah NAM, Hab HAB, Zeph ZEP, Hag HAG,
    Zech ZEC, Mal MAL, Matt MAT, Mark MRK, Luke LUK, John JHN, Acts ACT, Rom ROM, 1Cor 1CO,
    2Cor 2CO, Gal GAL, Eph EPH, Phil PHP, Col COL, 1Thess 1TH, 2Thess 2TH, 1Tim 1TI, 2Tim 2TI,
    Titus TIT, Phlm PHM, Heb HEB, Jas JAS, 1Pet 1PE, 2Pet 2PE, 1John 1JN, 2John 2JN, 3John 3JN,
    Jude JUD, Rev REV, Tob TOB, Jdt JDT, Wis WIS, Sir SIR, Bar BAR, 1Macc 1MA, 2Macc 2MA
"""
OSIS_BOOKS = {name: BOOKS[code] for name, code in map(str.split, _LISTED.split(","))}
NUMBERED_BOOKS = {str(at): name for at, name in enumerate(list(OSIS_BOOKS.values())[:66], 1)}


class Verses:
    """Takes a Bible's text in order, and is told where each verse starts and ends."""

    def __init__(self) -> None:
        self.out = Gatherer(Role.FRONT)
        self.key = ""
        self._open_asides = 0
        self._drafts: list[Draft] = []

    def header(self, element: Element) -> None:
        lines = (flat_text(one) for one in element.iter() if not len(one))
        self._drafts.append(Draft("\n".join(filter(None, lines)), Role.FRONT))

    def turn_to(self, key: str) -> None:
        """With no key, what follows lies between verses. The parts of a verse are joined."""
        if self._open_asides:
            return  # a note that quotes a verse
        if not self.key:
            self.out.end_paragraph()
            self._drafts += self.out.drafts
        else:
            if not self._drafts or self._drafts[-1].key != self.key:
                self._drafts.append(Draft("", key=self.key))
            self.out.end_paragraph()
            self._drafts[-1].absorb(self.out.drafts, " ")
        self.key = key
        between = Role.FRONT if self.out.role is Role.FRONT else Role.NOTE
        self.out = Gatherer(Role.TEXT if key else between)

    def end_paragraph(self) -> None:
        if self.out.role is Role.TEXT:
            self.out.add(" ")
        else:
            self.out.end_paragraph()

    @contextmanager
    def aside(self, role: Role) -> Iterator[None]:
        outer, self.out = self.out, Gatherer(role)
        key, self.key = self.key, ""
        self._open_asides += 1
        yield
        self._open_asides -= 1
        aside, self.out, self.key = self.out.as_one(), outer, key
        outer.set_aside(aside)
        if role is Role.HEADING or outer.role is not Role.TEXT:
            self.end_paragraph()

    def finished(self) -> tuple[Block, ...]:
        self.turn_to("")
        return to_blocks(self._drafts)
