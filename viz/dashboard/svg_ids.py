"""Ids made unique, so that drawings on one page do not take each other's clips and patterns."""

import re

_TAG_OR_STYLE = re.compile(r"<style.*?</style>|<[^>]*>", re.DOTALL)
_REFERENCE = re.compile(r"""(url\((?:["']|&quot;)?#|href="#)([\w.:-]+)""")
_ID = re.compile(r'(\sid=")([^"]+)')


def with_own_ids(markup: str, prefix: str) -> str:
    """Only the ids that the markup itself refers to are changed, and never its text."""
    if ' id="' not in markup:
        return markup
    used = {name for _, name in _REFERENCE.findall(markup)}
    names = used.intersection(name for _, name in _ID.findall(markup))

    def renamed(found: re.Match[str]) -> str:
        return found[1] + prefix + found[2] if found[2] in names else found[0]

    return _TAG_OR_STYLE.sub(lambda tag: _ID.sub(renamed, _REFERENCE.sub(renamed, tag[0])), markup)
