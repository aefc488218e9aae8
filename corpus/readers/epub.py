"""EPUB: the pages of its spine, in the spine's order."""

from posixpath import dirname, join, normpath
from urllib.parse import unquote

from ..errors import InputError
from ..model import Role
from .encoding import decode
from .markup import flat_text, parse_part
from .reading import InputFile, Reading
from .web_page import drafts_of, parse_html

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
    for page in roles:
        name = f"{file.name} ({page})"
        pages[page] = parse_html(name, decode(name, file.archive.read(page)).text)
    refined = {one.get("refines") for one in package.iter("{*}meta") if one.text == "trl"}
    translators = (
        flat_text(one)
        for one in package.iter("{*}contributor", "{*}creator")
        if "trl" in one.values() or f"#{one.get('id')}" in refined
    )
    return Reading(drafts=drafts_of(pages, roles), translator=", ".join(translators))
