"""TMX, the translation memory. Its units are the scholar's own links."""

from collections import Counter

from ... import limits
from ...keys import looks_like_key
from ...model import Block, Layout, Role, Version
from ..common.markup import Element, attribute, flat_text, parse_xml, root_name, tagged_language
from ..common.reading import InputFile, Reading
from ..layouts.own_exports import from_tmx
from .inline_codes import subflows_of, words_of


def recognise(file: InputFile) -> bool:
    return root_name(file.text) == "tmx"


def read(file: InputFile) -> Reading:
    root = parse_xml(file.name, file.text)
    if own := from_tmx(file, root):
        return own
    units = list(root.iter("{*}tu"))
    keys = [unit.get("tuid", "").strip() for unit in units]
    # Programs number the units as they please, so only references count as keys.
    keyed = len(set(keys)) == len(keys) and all(map(looks_like_key, keys))
    keyed = keyed and not all(map(str.isdecimal, keys))
    blocks: dict[str, list[Block]] = {}
    languages, spellings = {}, {}
    for number, (unit, key) in enumerate(zip(units, keys, strict=True), 1):
        key, seen = key if keyed else str(number), Counter()
        notes = [Block(flat_text(one), Role.NOTE, key) for one in unit.iterfind("{*}note")]
        for variant in unit.iterfind("{*}tuv"):
            tag = attribute(variant, "lang") or "und"
            tag = spellings.setdefault(tag.lower(), tag)
            seen[tag] += 1
            name = _version_name(variant) or (tag if seen[tag] == 1 else f"{tag} {seen[tag]}")
            languages[name] = tagged_language(tag)
            limits.VERSIONS.check(file.name, len(languages))
            notes += [Block(flat_text(one), Role.NOTE, key) for one in variant.iterfind("{*}note")]
            notes += [Block(one, Role.NOTE, key) for one in subflows_of(variant)]
            if text := " ".join(map(words_of, variant.iterfind("{*}seg"))).strip():
                blocks.setdefault(name, []).extend([Block(text, key=key), *notes])
                notes = []
    source = attribute(root.find("{*}header"), "srclang").lower()
    layout = Layout.TABLE if keyed else Layout.ROWS
    names = sorted(blocks, key=lambda name: name.lower() != source)
    return Reading([Version(name, tuple(blocks[name]), layout, languages[name]) for name in names])


def _version_name(variant: Element) -> str:
    names = (one for one in variant.iterfind("{*}prop") if one.get("type") == "x-version")
    return next(map(flat_text, names), "")
