"""EPUB: the pages of its spine, in the spine's order."""

from posixpath import dirname, join, normpath
from urllib.parse import unquote

from ..errors import InputError
from ..model import Role, Version
from ..structure import find_structure
from .archives import Archive
from .encoding import decode
from .markup import Element, parse_xml, tag_of
from .reading import InputFile, Reading
from .web_page import drafts_of

_CONTAINER = "META-INF/container.xml"


def recognise(file: InputFile) -> bool:
    return file.content.startswith(b"PK") and _CONTAINER in Archive(file.name, file.content).members


def read(file: InputFile) -> Reading:
    archive = Archive(file.name, file.content)

    def text(member: str) -> str:
        return decode(f"{file.name} ({member})", archive.read(member)).text

    def elements(member: str, tag: str) -> list[Element]:
        return [one for one in parse_xml(file.name, text(member)).iter() if tag_of(one) == tag]

    package = "".join(one.get("full-path", "") for one in elements(_CONTAINER, "rootfile")[:1])
    items = {item.get("id"): item for item in elements(package, "item")}
    roles: dict[str, Role] = {}
    for reference in elements(package, "itemref"):
        item = items.get(reference.get("idref"))
        if item is not None and "html" in item.get("media-type", "html"):
            page = normpath(join(dirname(package), unquote(item.get("href", ""))))
            apart = "nav" in item.get("properties", "").split() or reference.get("linear") == "no"
            roles[page] = Role.FRONT if apart else Role.TEXT
    if "META-INF/encryption.xml" in archive.members:
        locked = {one.get("URI") for one in elements("META-INF/encryption.xml", "CipherReference")}
        if locked & set(roles):
            raise InputError(file.name, "it is locked against copying", "Use a copy without DRM")
    drafts = drafts_of({page: text(page) for page in roles}, roles)
    return Reading([Version(file.stem, find_structure(drafts))])
