"""What TEI's markup says of words, divisions and numbering."""

import pytest
from support import read_one, story, told, with_role, write

from hexapla.corpus import import_corpus
from hexapla.corpus.model import Role
from hexapla.corpus.passages.citation_search import look_up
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


def div(content="<p>We rowed on.</p>", head="", **attributes):
    given = "".join(f' {name}="{value}"' for name, value in attributes.items())
    return f"<div{given}>{head and f'<head>{head}</head>'}{content}</div>"


def references(folder, *divisions, **options):
    return [reference for reference, _ in cited(folder, "".join(divisions), **options)]


def test_chapters_that_milestones_mark_hold_the_sections(tmp_path):
    mark = '<milestone unit="chapter" n="{}"/>'.format
    texts = [
        f"{mark(1)}We left.",
        "We rowed.",
        f"{mark(2)}It blew.",
        f"It fell. {mark(3)}We slept.",
    ]
    sections = [div(f"<p>{text}</p>", type="section", n=at) for at, text in enumerate(texts, 1)]
    found = references(tmp_path, div("".join(sections), type="book", n=7))
    assert found == ["7.1.1", "7.1.2", "7.2.3", "7.2.4", "7.3.4"]


def test_a_section_may_hold_chapters(tmp_path):
    chapters = "".join(f'<p><milestone unit="chapter" n="{at}"/>We rowed.</p>' for at in (1, 2))
    sections = [div(chapters, type="section", n=at) for at in (1, 2)]
    assert references(tmp_path, *sections) == ["1.1", "1.2", "2.1", "2.2"]


@pytest.mark.parametrize(
    ("acts", "scenes"),
    [
        (("ACTE PREMIER", "ACTE SECOND"), ("SCÈNE PREMIÈRE.", "SCÈNE DERNIÈRE.")),
        (("Erster Aufzug", "Anderer Aufzug"), ("Erster Auftritt", "Letzter Auftritt")),
        (("Jornada primera", "Jornada segunda"), ("Escena I", "Escena postrera")),
        (("Pirmas veiksmas", "Antras veiksmas"), ("Pirmas vaizdas", "Antras vaizdas")),
    ],
)
def test_acts_and_scenes_are_numbered_whatever_their_heads_call_them(tmp_path, acts, scenes):
    inner = "".join(div(head=head, type="scene") for head in scenes)
    play = [div(head="Prologue", type="act"), *(div(inner, head, type="act") for head in acts)]
    assert references(tmp_path, *play) == ["Prologue", "1.1", "1.2", "2.1", "2.2"]


def test_a_scene_that_is_named_for_its_place_keeps_its_title(tmp_path):
    heads = ["Harbour", "Open Sea", "A Tent"]
    assert references(tmp_path, *(div(head=head, type="scene") for head in heads)) == heads


def test_a_division_is_cited_as_its_n_gives_it(tmp_path):
    lines = '<l n="9">The tide went out,</l><l n="10">the sand lay bare.</l>'
    poems = "".join(div(lines, "To a Gull", type="poem", n=n) for n in ("pr", "2A", "III", "1.4"))
    found = references(tmp_path, div(poems, type="book", n=1), unit="stanza")
    assert found == ["1.pr.9-10", "1.2a.9-10", "1.3.9-10", "1.4.9-10"]


def test_lettered_divisions_of_prose(tmp_path):
    parts = "".join(div(type="section", n=n) for n in "abc")
    letters = [div(div(type="section", n=1), type="letter", n="5a"), div(parts, type="letter", n=6)]
    assert references(tmp_path, *letters) == ["5a.1", "6.a", "6.b", "6.c"]


def test_a_note_in_a_head_does_not_hide_its_number(tmp_path):
    heads = ["LETTER IV<note>Sent late.</note>", 'LETTER 5<ref target="#n">1</ref>']
    assert references(tmp_path, *(div(head=head, type="letter") for head in heads)) == ["4", "5"]


def test_an_introduction_that_is_counted_among_the_tales_is_one_of_them(tmp_path):
    kinds = enumerate(("introduction", "tale", "introduction", "tale"), 1)
    assert references(tmp_path, *(div(type=kind, n=n) for n, kind in kinds)) == ["2", "3", "4"]


def test_an_introduction_that_a_translation_has_keeps_its_section(tmp_path):
    tale = story(120)
    ours, theirs = told(tale, freedom=0), told(tale, seed=1)
    parts = [f"<p>{' '.join(ours[at : at + 30])}</p>" for at in range(0, 120, 30)]
    heads = ["Setting Out", "The Reef", "A Calm", "Landfall"]
    kinds = ["introduction", "tale"] * 2
    body = "".join(
        div(part, head, type=kind) for part, head, kind in zip(parts, heads, kinds, strict=True)
    )
    files = {"a.xml": tei(body), "b.txt": "\n\n".join(theirs)}
    corpus = import_corpus(write(tmp_path, files), base="a")
    assert list(references_of(corpus)) == [head for head in heads for _ in range(30)]


def test_our_own_count_says_what_it_counts(tmp_path):
    assert references(tmp_path / "a", "<p>We left. We came back.</p>") == [
        "sentence 1",
        "sentence 2",
    ]
    turns = [f"<sp><speaker>{name}</speaker><p>Row on.</p></sp>" for name in ("Pilot", "Mate")]
    assert references(tmp_path / "b", *turns) == ["speech 1", "speech 2"]


def test_a_line_of_a_standard_page_is_found(tmp_path):
    def page(name):
        lines = (f'<milestone unit="line" n="{n}"/>We passed buoy {n}. ' for n in (1, 5, 10, 15))
        return f'<p><milestone unit="page" n="{name}"/>{"".join(lines)}</p>'

    corpus = import_corpus(write(tmp_path, {"a.xml": tei(div(page("980a") + page("980b"), n=1))}))
    wanted = {
        "980a5": (1,),
        "980a 7": (1,),
        "Met. I, 980b10-15": (6, 7),
        "980a15-b1": (3, 4),
        "980a12–980b6": (2, 3, 4, 5),
        "980b": (4, 5, 6, 7),
        "981a5": (),
    }
    assert {query: look_up(corpus, query).segments for query in wanted} == wanted
