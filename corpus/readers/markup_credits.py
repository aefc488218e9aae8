"""Credits from markup: a TEI header, an EPUB's package, the head of a web page."""

import re
from collections.abc import Iterable
from html import unescape

from ..credits import credit_phrases
from ..credits.record import Credits
from ..credits.title_page import credits_in_text
from ..credits.years_in_names import YEAR
from ..errors import InputError
from .common.markup import Element, attribute, flat_text, parse_part, parse_xml, tag_of
from .common.reading import InputFile

_TRANSLATOR = re.compile(r"(?i)\b(trl|transl\w*|(ü|ue)bersetz\w*|tradu\w+)\b")
_NAMES = ("{*}persName", "{*}name", "{*}orgName")
_NO_PART_OF_A_NAME = ("idno", "note", "date", "affiliation", "email", "roleName")
_QUOTED = r"""\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s>]+))"""


def credits_in_markup(file: InputFile, format_name: str) -> Credits | None:
    """None for a format whose own reader has to say."""
    read = {"TEI": _of_tei, "EPUB": _of_epub, "HTML": _of_web_page}.get(format_name)
    try:
        return read(file) if read else None
    except InputError:
        # The text has been read, and is worth having without its credits.
        return None


def _of_tei(file: InputFile) -> Credits:
    root = parse_xml(file.name, file.text)
    header = next(root.iter("{*}teiHeader"), None)
    if header is None:
        return Credits()
    text = next(root.iter("{*}text"), root)
    outer = [one for body in text.iter("{*}body") for one in (text, body, *body[:3])] or [text]
    kinds = {one.get("type", "") for one in outer}
    titles = header.findall(".//{*}titleStmt/{*}title")
    sources = header.findall(".//{*}sourceDesc")
    # The source may be a bilingual book, whose translator had no hand in this text.
    described = [*header.iterfind(".//{*}titleStmt"), *([] if "edition" in kinds else sources)]
    translators = next(filter(None, map(_translators, described)), [])
    if "translation" in kinds and not translators:
        translators = [_name(one) for one in header.iterfind(".//{*}titleStmt/{*}editor")][:1]
    languages = [attribute(one, "lang") for one in (*reversed(outer), root)]
    languages += [one.get("ident") or flat_text(one) for one in header.iter("{*}language")]
    main = [one for one in titles if one.get("type") != "sub"]
    events = root.iterfind("{*}standOff//{*}event")
    first = [one for one in events if one.get("type") in ("print", "written")]
    first += header.iterfind(".//{*}creation//{*}date")
    first += [one for one in header.iter("{*}bibl") if one.get("type") == "firstEdition"]
    printed = [one for source in sources for one in source.iter("{*}date") if _is_of_print(one)]
    stated = credits_in_text([flat_text(one) for one in titles])
    return Credits(
        title=flat_text(main[0]) if main else "",
        author=" and ".join(
            _name(one)
            for one in header.iterfind(".//{*}titleStmt/{*}author")
            if not _TRANSLATOR.search(one.get("role", ""))
        ),
        translator=" and ".join(dict.fromkeys(translators)) or stated.translator,
        language=next(filter(None, languages), ""),
        year=_earliest(first),
        imprint=_earliest([*printed, *text.iter("{*}docDate")]),
        translated="translation" in kinds or stated.translated,
        edition="edition" in kinds,
        statement=" ".join([stated.statement, *_responsibilities(header)]).strip(),
        opening=" ".join(map(flat_text, (*titles, *sources, *header.iter("{*}notesStmt")))),
    )


def _translators(description: Element) -> list[str]:
    found = []
    for one in description.iter():
        if _TRANSLATOR.search(one.get("role", "")) or tag_of(one) == "translator":
            found.append(_name(one))
        elif tag_of(one) == "respStmt" and _responsibilities(one):
            found += [_name(name) for name in one.iterchildren(*_NAMES)]
    return [name for name in found if name]


def _responsibilities(element: Element) -> list[str]:
    """Those that are for translating the work, and not for turning one markup into another."""
    said = (f"{flat_text(one)} {one.get('key', '')}" for one in element.iter("{*}resp"))
    return [
        one
        for one in said
        if (_TRANSLATOR.search(one) or credit_phrases.TRANSLATED.search(one))
        and not re.search(r"(?i)\b(tei|xml|sgml|markup|encod\w+|header)\b", one)
    ]


def _name(element: Element) -> str:
    person = next(element.iterchildren("{*}persName"), element)
    pieces = [person.text or ""]
    for child in person:
        pieces += [
            "" if tag_of(child) in _NO_PART_OF_A_NAME else flat_text(child),
            child.tail or "",
        ]
    if len(person) > 1 and tag_of(person[0]) == "surname" and "," not in "".join(pieces):
        pieces = [*pieces[2:], *pieces[:2]]
    return " ".join(" ".join(pieces).split()).replace(" ,", ",")


def _is_of_print(date: Element) -> bool:
    holder = next(date.iterancestors("{*}bibl", "{*}biblFull"), None)
    electronic = holder is not None and (
        tag_of(holder) == "biblFull" and holder.find(".//{*}sourceDesc") is not None
    )
    kinds = f"{date.get('type', '')} {attribute(holder, 'type')}"
    return not electronic and not re.search(r"(?i)digital|electronic|access", kinds)


def _earliest(dates: Iterable[Element]) -> int | None:
    written = (f"{one.get('when', '')} {flat_text(one)}" for one in dates)
    return min((int(found[0]) for one in written if (found := YEAR.search(one))), default=None)


def _of_epub(file: InputFile) -> Credits:
    roots = parse_part(file, "META-INF/container.xml").iter("{*}rootfile")
    package = parse_part(file, next((one.get("full-path", "") for one in roots), ""))
    roles: dict[str, set[str]] = {}
    for one in package.iter("{*}meta"):
        if one.get("property") == "role":
            roles.setdefault(one.get("refines", "").lstrip("#"), set()).add(flat_text(one))

    def named(role: str) -> str:
        found = []
        for one in package.iter("{*}creator", "{*}contributor"):
            own = roles.get(one.get("id", ""), set()) | {attribute(one, "role")} - {""}
            if role in (own or {"aut" if tag_of(one) == "creator" else ""}):
                found.append(flat_text(one))
        return " and ".join(found)

    def first(tag: str) -> str:
        return next(map(flat_text, package.iter(f"{{*}}{tag}")), "")

    # Any other date is that of the electronic book.
    dates = (one for one in package.iter("{*}date") if "original" in attribute(one, "event"))
    subjects = [
        one for one in map(flat_text, package.iter("{*}subject")) if "Translations in" in one
    ]
    numbers = re.findall(r"gutenberg\.org/(?:ebooks/)?(\d{1,9})", first("identifier"))
    return Credits(
        title=first("title"),
        author=named("aut"),
        translator=named("trl"),
        language=first("language"),
        imprint=_earliest(dates),
        translated=bool(subjects),
        statement=" ".join(subjects),
        catalogue_numbers=frozenset(map(int, numbers)),
    )


def _of_web_page(file: InputFile) -> Credits:
    head = re.split(r"(?i)<body\b", file.text[:50_000], maxsplit=1)[0]
    facts: dict[str, str] = {}
    for tag in re.findall(r"(?i)<meta\b[^<>]*>", head):
        name = _value(tag, "name") or _value(tag, "property")
        facts.setdefault(re.split(r"[.:_]", name.casefold())[-1], _value(tag, "content"))
    found = re.search(r"(?i)<title[^<>]*>([^<]*)</title", head)
    title = " ".join(unescape(found[1]).split()) if found else ""
    if credit_phrases.ELECTRONIC.search(title) or re.search(
        r"(?i)^untitled|^document$|\.\w{3,4}$", title
    ):
        title = ""
    root = re.search(r"(?i)<html\b[^<>]*>", head)
    return Credits(
        title=facts.get("title") or title,
        author=facts.get("creator") or facts.get("author", ""),
        translator=facts.get("translator") or facts.get("trl", ""),
        language=facts.get("language") or (_value(root[0], "lang") if root else ""),
    )


def _value(tag: str, name: str) -> str:
    found = re.search(rf"(?i)\b{name}{_QUOTED}", tag)
    return " ".join(unescape("".join(found.groups(""))).split()) if found else ""
