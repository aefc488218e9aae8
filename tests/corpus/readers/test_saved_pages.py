"""What a site puts around a work and among its words is not compared."""

import pytest
from support import story, told, write

from hexapla.corpus import import_corpus
from hexapla.corpus.passages.references import references_of

SENTENCES = [f"{text[:-1]} by the old harbour wall at dusk." for text in told(story(12))]
LINES = [f"The tide runs {word} the bar" for word in ("over", "past", "round", "by") * 3]
EDIT = '<span class="mw-editsection">[<a href="?action=edit">edit</a>]</span>'


def cited(folder, body):
    corpus = import_corpus(write(folder, {"a.html": f"<html><body>{body}</body></html>"}))
    return list(zip(references_of(corpus), corpus.passages("a"), strict=True))


def links(*names, around="{} "):
    return "".join(around.format(f'<a href="{name}.html">{name}</a>') for name in names)


def test_a_sites_own_matter_is_set_aside(tmp_path):
    chapters = "".join(f"<h2>Chapter {n}{EDIT}</h2><p>{SENTENCES[n]}</p>" for n in (1, 2))
    body = (
        f"{chapters}<p>{links(1, 2, 3, around='{} | ')}</p>"
        '<div class="noprint">Download this text.</div>'
        f"<table><tr>{links('Authors', 'Home', around='<td>{}</td>')}</tr></table>"
        '<div class="printfooter">Retrieved from a site.</div>'
        f'<div id="catlinks">Category: {links("Tales")}</div>'
    )
    assert cited(tmp_path, body) == [("1", SENTENCES[1]), ("2", SENTENCES[2])]


def test_a_text_whose_words_are_links_is_text(tmp_path):
    wanted = ["The tide went out", "It came back again"]
    body = "".join(f"<p>{links(*text.split())}</p>" for text in wanted)
    assert [text for _, text in cited(tmp_path, body)] == wanted


def in_margin(numbers, style="float:right"):
    marks = (
        f'<span style="{style}">{numbers[at]}</span>' if at in numbers else "" for at in range(12)
    )
    lines = (mark + line for mark, line in zip(marks, LINES, strict=True))
    return f"<p>{'<br>'.join(lines)}</p>"


@pytest.mark.parametrize("style", ["float:right", "position:absolute;left:0"])
def test_numbers_in_the_margin_count_the_lines(tmp_path, style):
    found = cited(tmp_path, in_margin({4: 105, 9: 110}, style))
    assert found == [(str(number), line) for number, line in enumerate(LINES, 101)]


def test_the_numbers_of_pages_do_not(tmp_path):
    found = cited(tmp_path, in_margin({1: 37, 10: 38}))
    assert found == [(str(number), line) for number, line in enumerate(LINES, 1)]


@pytest.mark.parametrize("number", ["<font size=2>{}</font> ", '<span class="s">{}</span>'])
@pytest.mark.parametrize("chapter", ["<h2>Chapter {}</h2><p>", "<p>{}. ", "<p><b>{}</b> "])
def test_numbers_in_another_type_open_sections(tmp_path, chapter, number):
    body = (
        '<p class="pagehead">The Harbour and Those Who Left It in the Year of the Great Frost.</p>'
    )
    for at, text in enumerate(SENTENCES):
        body += "" if at % 3 else chapter.format(1 + at // 3)
        body += f"{number.format(1 + at % 3)}{text} " + "</p>" * (at % 3 == 2)
    wanted = [(f"{1 + at // 3}.{1 + at % 3}", text) for at, text in enumerate(SENTENCES)]
    assert cited(tmp_path, body) == wanted


def test_a_number_that_is_only_stressed_is_text(tmp_path):
    body = "".join(
        f"<p>We counted <b>{n}</b> sails beyond the harbour wall.</p>" for n in (1, 2, 3)
    )
    assert cited(tmp_path, body)[1][1] == "We counted 2 sails beyond the harbour wall."
