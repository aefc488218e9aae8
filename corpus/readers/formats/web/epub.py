"""EPUB: the pages of its spine, in the spine's order."""

from posixpath import dirname, join, normpath
from urllib.parse import unquote

from ....errors import InputError
from ....model import Role
from ...common.encodings import decode
from ...common.markup import Element, parse_part
from ...common.reading import InputFile, Reading
from .page_text import Page
from .web_page import parse_html, read_pages

_CONTAINER, _ENCRYPTION = "META-INF/container.xml", "META-INF/encryption.xml"


def recognise(file: InputFile) -> bool:
    return file.holds(_CONTAINER)


def read(file: InputFile) -> Reading:
    roots = parse_part(file, _CONTAINER).iter("{*}rootfile")
    path = next((one.get("full-path", "") for one in roots), "")
    package = parse_part(file, path)
    items = {item.get("id"): item for item in package.iter("{*}item")}
    roles: dict[str, Role] = {}
    for reference in package.iter("{*}itemref"):
        item = items.get(reference.get("idref"))
        if item is not None and "html" in item.get("media-type", "html"):
            page = normpath(join(dirname(path), unquote(item.get("href", ""))))
            apart = "nav" in item.get("properties", "").split() or reference.get("linear") == "no"
            roles[page] = Role.FRONT if apart else Role.TEXT
    if file.holds(_ENCRYPTION):
        locked = parse_part(file, _ENCRYPTION).iter("{*}CipherReference")
        if any(one.get("URI") in roles for one in locked):
            raise InputError(file.name, "it is locked against copying", "Use a copy without DRM")
    pages = {}
    for page, role in roles.items():
        name = f"{file.name} ({page})"
        root = parse_html(name, decode(name, file.archive.read(page)).text)
        pages[page] = Page(root, role, _style_sheets(file, page, root))
    return read_pages(file, pages)


def _style_sheets(file: InputFile, page: str, root: Element) -> list[str]:
    """Only those inside the book. What is read of CSS is ASCII, so any encoding will do."""
    links = (one for one in root.iter("link") if one.get("rel", "").lower() == "stylesheet")
    paths = (normpath(join(dirname(page), unquote(one.get("href", "")))) for one in links)
    sheets = (file.archive.read(path) for path in paths if file.holds(path))
    return [sheet.decode("utf-8-sig", "replace") for sheet in sheets]
