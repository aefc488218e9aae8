"""What an element is, by its name and by the names that publishers give their classes."""

import re
from functools import lru_cache

from ....model import Role
from ...common.markup import Element, flat_text, tag_of

HEADINGS = {"h1", "h2", "h3", "h4", "h5", "h6"}
CELLS = {"td", "th"}
BLOCKS = {
    *("p", "div", "section", "article", "blockquote", "li", "dt", "dd", "tr", "hr", "center"),
    *("header", "hgroup", "aside", "main", "body", "table", "ul", "ol", "figure", "address"),
    *("nav", "footer", "dl", "caption", "figcaption", "details", "summary", "fieldset", "legend"),
    *("form", "menu", "pre", *HEADINGS),
}


def _words(names: str) -> re.Pattern[str]:
    return re.compile(rf"(?:^|[\s:]|doc-)(?:{names})(?!\S)")


# By the words in an element's name, class, id, role and epub:type. The first that fits holds.
_NAMED = (
    (Role.MARK, _words(r"pagenum\w*|pagebreak|pageno|line-?num\w*|lineno|lnum|verse-?num\w*")),
    (Role.MARK, _words(r"noteref|fnanchor|footnote-ref|asterism")),
    (Role.FRONT, _words(r"nav|navigation|toc|frontmatter|titlepage|pg-header|preface")),
    (Role.FRONT, _words(r"dramatis-?personae|cast-?list")),
    (Role.BACK, _words(r"footer|backmatter|pg-footer|colophon|endnotes|footnotes|rearnotes")),
    (Role.NOTE, _words(r"(foot|end|rear|side|trans)note|bridgehead|argument|figcaption|caption")),
    (Role.STAGE, _words(r"stage\w*|stage-direction|direction")),
    (Role.SPEAKER, _words(r"speaker|persona")),
)
# Words that say so only in the fixed vocabularies of role and epub:type.
_TYPED = (
    (Role.FRONT, _words(r"cover|halftitlepage|imprint|copyright-page|foreword|landmarks|banner")),
    (Role.BACK, _words(r"afterword|appendix|bibliography|glossary|index|errata|contentinfo")),
    (Role.HEADING, _words(r"subtitle")),
)
# Blocks that a site puts around a work, or leaves out of a printed copy.
_OF_THE_SITE = (
    (Role.BACK, _words(r"print-?footer|page-?foot(er)?|site-?footer|cat(egory)?-?links")),
    (Role.FRONT, _words(r"(\w+-)?no-?(print|export)|site-?(sub|header|notice)|contentsub")),
    (Role.FRONT, _words(r"masthead|breadcrumbs?|navbar|navbox")),
)
_PAGE_TITLE = _words(r"page-?head(ing)?|page-?title")
_STANZA = re.compile(r"\b(stanza|lg|linegroup)\b")
_VERSE = _words(r"verse|poem|poetry|song|hymn|lyrics|stanza|lg|linegroup")
_LINE = _words(r"line|l|verse-?line")
_DRAMA = _words(r"drama|scene")
_LONGEST_LABEL = 40


def names_of(element: Element) -> str:
    values = (element.get(name, "") for name in ("class", "id", "role", "epub:type"))
    return " ".join((tag_of(element), *values)).lower()


def named_role(element: Element) -> Role | None:
    types = f"{element.get('role', '')} {element.get('epub:type', '')}"
    return _role_of_names(names_of(element), types)


@lru_cache(maxsize=4096)
def _role_of_names(names: str, types: str) -> Role | None:
    roles = [role for role, pattern in _NAMED if pattern.search(names)]
    roles += [role for role, pattern in _TYPED if pattern.search(types)]
    return roles[0] if roles else None


def role_of(element: Element) -> Role | None:
    """By its names, and by where it stands."""
    role, tag = named_role(element), tag_of(element)
    if tag == "footer" and next(element.iterancestors("blockquote"), None) is not None:
        return None  # the close of a quoted letter
    if role is Role.MARK and is_worded_link(element):
        return None
    if role is Role.SPEAKER and _is_only_mentioned(element):
        return None
    if role is None and tag == "header" and _labels_verses(element):
        return Role.MARK
    if role is None and tag in BLOCKS and tag != "body":
        return _role_on_the_site(names_of(element), tag)
    return role


@lru_cache(maxsize=4096)
def _role_on_the_site(names: str, tag: str) -> Role | None:
    if tag == "p" and _PAGE_TITLE.search(names):
        return Role.HEADING
    return next((role for role, pattern in _OF_THE_SITE if pattern.search(names)), None)


def is_worded_link(element: Element) -> bool:
    """Whether a link to a note lies on words of the text, and not on a mark of its own."""
    if tag_of(element) != "a" or "noteref" not in names_of(element):
        return False
    return re.fullmatch(r"\W*(\w*\.? ?\d+\w?|\w|[ivx]+|)\W*|\[.{,12}\]", flat_text(element)) is None


def is_verse(element: Element) -> bool:
    return _VERSE.search(names_of(element)) is not None


def is_line(element: Element) -> bool:
    """Whether it is one line of a poem, with no `br` to say so."""
    parent = element.getparent()
    if tag_of(element) in BLOCKS and parent is not None and _STANZA.search(names_of(parent)):
        return True
    classed = _LINE.search(element.get("class", "")) is not None
    return classed and tag_of(element) in ("p", "div", "span")


def line_number(mark: Element) -> str:
    """Empty for a mark that counts anything else."""
    text = flat_text(mark)
    return text if text.isdecimal() and re.search("line|lnum|verse", names_of(mark)) else ""


def stands_between_speeches(element: Element) -> bool:
    """Whether it is a paragraph of a scene whose speeches are all in tables."""
    parent = element.getparent()
    if tag_of(element) != "p" or parent is None or not _DRAMA.search(parent.get("epub:type", "")):
        return False
    cells = (cell for table in parent.iterfind("table") for cell in table.iter(*CELLS))
    return any(named_role(cell) is Role.SPEAKER for cell in cells)


def _is_only_mentioned(element: Element) -> bool:
    """A character's name is marked alike where it opens a speech and where it opens a sentence."""
    if tag_of(element) in BLOCKS | CELLS or "persona" not in names_of(element):
        return False
    after = (element.tail or "").lstrip()[:1]
    runs_on = after.islower() or after in (",", "’", "'")
    return runs_on and not flat_text(element).endswith((".", ":"))


def _labels_verses(header: Element) -> bool:
    """Such as `Strophe 1`, over a part of a song or a speech."""
    if next(header.iter(*HEADINGS), None) is not None or len(flat_text(header)) > _LONGEST_LABEL:
        return False
    return any(is_verse(one) or tag_of(one) in CELLS for one in header.iterancestors())
