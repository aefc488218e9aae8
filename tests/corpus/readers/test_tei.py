"""What TEI's markup says of words, divisions and numbering."""

import pytest
from support import read_one, with_role, write

from hexapla.corpus import import_corpus
from hexapla.corpus.model import Role
from hexapla.corpus.passages.references import references_of


def tei(body):
    return f'<TEI xmlns="http://www.tei-c.org/ns/1.0"><text><body>{body}</body></text></TEI>'


def cited(folder, body, **options):
    corpus = import_corpus(write(folder, {"a.xml": tei(body)}), **options)
    return list(zip(references_of(corpus), corpus.passages("a"), strict=True))


@pytest.mark.parametrize(
    ("markup", "expected"),
    [
        ("<w>A</w><w>gull</w><w>cried</w><pc>.</pc><w>Go</w><pc>!</pc>", "A gull cried. Go!"),
        ("We sa<subst>\n<del>y</del>\n<add>i</add>\n</subst>led.", "We sailed."),
        ("The har-<lb/>bour froze.", "The harbour froze."),
        ('The har<lb break="no"/>\n  bour froze.', "The harbour froze."),
        (
            "<app><rdg>A raft</rdg><lem>A <choice><sic>bote</sic><corr>boat</corr></choice> of oak"
            "</lem></app> sank.",
            "A boat of oak sank.",
        ),
        ("<ruby><rb>港</rb><rt>みなと</rt></ruby>に着いた。", "港に着いた。"),
        (
            'We made <ref target="#n">the cape</ref> by noon.<note xml:id="n">Unknown.</note>',
            "We made the cape by noon.",
        ),
        ("We <del>never </del>sailed.", "We sailed."),
    ],
)
def test_the_words_of_a_paragraph(markup, expected):
    assert with_role(read_one("a.xml", tei(f"<p>{markup}</p>"))) == [expected]


def test_a_note_in_an_apparatus_is_kept():
    markup = "<p>We <app><lem>rowed</lem><rdg>rode</rdg><note>A slip.</note></app> home.</p>"
    version = read_one("a.xml", tei(markup))
    assert (with_role(version), with_role(version, Role.NOTE)) == (["We rowed home."], ["A slip."])


def test_a_line_that_the_editor_doubts_is_text_and_the_files_numbers_win(tmp_path):
    lines = '<l n="7">The tide went out,</l><l n="8"><del>the sand lay bare.</del></l>'
    body = f'<div type="book" n="2">{lines}<l n="11">We walked across.</l></div>'
    found = cited(tmp_path, body, unit="line")
    assert [text for _, text in found][1] == "the sand lay bare."
    assert [reference.split("-")[0] for reference, _ in found] == ["2.7", "2.8", "2.11"]


def speech(name, *numbers):
    lines = "".join(f'<l n="{number}">The tide is at line {number}</l>' for number in numbers)
    return f"<sp><speaker>{name}.</speaker>{lines}</sp>"


def test_a_play_is_cited_by_act_scene_and_line(tmp_path):
    def scene(number, speeches):
        return f'<div type="textpart" subtype="scene" n="{number}">{speeches}</div>'

    def act(number, scenes):
        return f'<div type="textpart" subtype="act" n="{number}">{scenes}</div>'

    cast = "<l><listPerson><person>PILOT</person></listPerson></l><l>A tale of a harbour.</l>"
    body = (
        act("front", cast)
        + act("prologue", scene("pr", speech("Tide", 1, 2)))
        + act(1, scene(1, speech("Pilot", 3, 4, 5)) + scene(2, speech("Mate", 6)))
        + act(2, scene(1, speech("Pilot", 7, 8)))
    )
    assert [one for one, _ in cited(tmp_path, body)] == ["1-2", "1.1.3-5", "1.2.6", "2.1.7-8"]


def test_a_play_without_acts_is_cited_by_its_lines(tmp_path):
    ode = f'<div subtype="strophe" n="1">{speech("Chorus", 4, 5)}</div>'
    body = (
        f'<div subtype="episode">{speech("Pilot", 1, 2)}{speech("Mate", 3)}</div>'
        f'<div subtype="choral">{ode}</div><div subtype="episode">{speech("Mate", 6, 7)}</div>'
    )
    assert [one for one, _ in cited(tmp_path, body)] == ["1-2", "3", "4-5", "6-7"]


def test_standard_pages_and_a_sentence_that_runs_over_one(tmp_path):
    def mark(name):
        return f'<milestone unit="section" n="{name}"/>'

    body = (
        f'<div subtype="section" n="26"><p>{mark("26d")}The wind rose. It blew {mark("26e")}hard. '
        'We waited</p></div><div subtype="section" n="27">'
        f"<p>{mark('27a')}in port. It fell.</p></div>"
    )
    assert cited(tmp_path, body) == [
        ("26d", "The wind rose."),
        ("26d-e", "It blew hard."),
        ("26e-27a", "We waited in port."),
        ("27a", "It fell."),
    ]


def test_milestones_divide_prose(tmp_path):
    marks = '<milestone unit="chapter" n="{}"/>'
    body = f"<p>{marks.format(1)}We left.{marks.format(2)}We came back. We slept.</p>"
    assert cited(tmp_path, body) == [("1", "We left."), ("2", "We came back."), ("2", "We slept.")]


def test_the_labels_of_a_dialogue_are_its_speakers(tmp_path):
    turns = [("Pilot", "Is it day?"), ("Mate", "Not yet."), ("Pilot", "Then sleep.")]
    body = "".join(f"<p><said><label>{who}.</label> {words}</said></p>" for who, words in turns)
    corpus = import_corpus(write(tmp_path, {"a.xml": tei(body)}))
    speakers = [segment.speaker for segment in corpus.segments]
    assert list(zip(speakers, corpus.passages("a"), strict=True)) == turns
