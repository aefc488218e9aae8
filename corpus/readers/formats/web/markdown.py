"""Markdown, by way of HTML."""

import re

from ....model import Role
from ....structure.drafts import Draft, sound_text
from ...common.reading import InputFile, Reading
from .web_page import parse_html, read_page

_HEADING = re.compile(r"(?m)^#{1,6} \w")
_FRONT_MATTER = re.compile(r"---\n(\w[\w -]*:.*?)\n(?:---|\.\.\.)\n", re.DOTALL)


def recognise(file: InputFile) -> bool:
    if file.suffix in (".md", ".markdown"):
        return True
    start = file.text[:200_000]
    return len(_HEADING.findall(start)) > 1 and not file.rows


def read(file: InputFile) -> Reading:
    from markdown_it import MarkdownIt
    from mdit_py_plugins.footnote import footnote_plugin

    # Indents, dashes and numbers at the start of a line are the text's own, not code and lists.
    parser = MarkdownIt("commonmark", {"breaks": True}).disable(["code", "list"])
    parser = parser.enable(["table", "strikethrough"]).use(footnote_plugin)
    front = _FRONT_MATTER.match(file.text)
    html = parser.render(file.text[front.end() if front else 0 :])
    reading = read_page(file, parse_html(file.name, html))
    for draft in reading.drafts:
        draft.wrapped = True
    if front and reading.drafts:
        reading.drafts.insert(0, Draft(sound_text(front[1]), Role.FRONT))
    return reading
