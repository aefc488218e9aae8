"""OSIS and Zefania give keyed verses, with everything else set aside."""

import pytest
from support import read_one, with_role, write

from hexapla.corpus import HexaplaError, import_corpus
from hexapla.corpus.model import Role


def osis(body):
    return (
        '<osis xmlns="http://www.bibletechnologies.net/2003/OSIS/namespace"><osisText>'
        f"<header><work><title>A test</title></work></header>{body}</osisText></osis>"
    )


def verses(version):
    return [(one.key, one.text) for one in version.blocks if one.role is Role.TEXT]


def test_osis_with_verses_as_containers():
    version = read_one(
        "a.xml",
        osis("""<div type="book" osisID="1Sam"><p>About it.</p><chapter osisID="1Sam.2">
        <title>The flood</title>
        <verse osisID="Own:1Sam.2.1">The <w lemma="a">river</w><note>Or <rdg>sea</rdg>.</note>
        <transChange type="added">is</transChange> high.</verse>
        <verse osisID="1Sam.2.2 1Sam.2.3">Get <seg type="x-variant" subType="x-1">in</seg><seg
         type="x-variant" subType="x-2">out</seg>.</verse>
        <verse osisID="1Sam.2.4!a">Sit,</verse><verse osisID="1Sam.2.4!b">and row.</verse>
        <verse osisID="1Sam.2.5"><w>וְ/הַ/נָּהָר</w></verse></chapter></div>"""),
    )
    assert verses(version) == [
        ("1 Samuel 2:1", "The river is high."),
        ("1 Samuel 2:2-3", "Get in."),
        ("1 Samuel 2:4", "Sit, and row."),
        ("1 Samuel 2:5", "וְהַנָּהָר"),
    ]
    assert with_role(version, Role.FRONT) == ["A test", "About it."]
    assert with_role(version, Role.HEADING) == ["The flood"]
    assert with_role(version, Role.NOTE) == ["Or sea.", "out"]


def test_osis_with_verses_as_milestones():
    version = read_one(
        "a.xml",
        osis("""<chapter sID="Ps.3" osisID="Ps.3"/><title canonical="true"><verse sID="Ps.3.1"
        />A song.<verse eID="Ps.3.1"/></title><p><verse sID="v2" osisID="Ps.3.2"/>She said:</p>
        <title>Her words</title><lg><l><q sID="q" marker="“"/>Row,</l><l>and rest.<q eID="q"
        marker="”"/><verse eID="v2"/></l></lg><p>An editor's remark.</p>
        <p><verse osisID="Ps.3.3"/>He rowed. <verse osisID="Ps.3.4"/>He rested.</p>
        <chapter eID="Ps.3"/><div type="colophon">Printed here.</div>"""),
    )
    assert verses(version) == [
        ("Psalms 3:1", "A song."),
        ("Psalms 3:2", "She said:\n“Row,\nand rest.”"),
        ("Psalms 3:3", "He rowed."),
        ("Psalms 3:4", "He rested."),
    ]
    assert with_role(version, Role.NOTE) == ["An editor's remark.", "Printed here."]


def test_zefania():
    version = read_one(
        "a.xml",
        """<XMLBIBLE><INFORMATION><title>A test</title></INFORMATION>
        <BIBLEBOOK bnumber="41" bname="Markus"><CHAPTER cnumber="2"><CAPTION>Die Flut</CAPTION>
        <VERS vnumber="1">Der <gr str="1">Fluss</gr><DIV><NOTE>Oder Strom.</NOTE></DIV>
        <STYLE fs="italic">ist</STYLE> hoch.<XREF fscope="Ps 1:1"/></VERS>
        <VERS vnumber="2">Steig ein,<BR art="x-nl"/>und rudere.</VERS></CHAPTER></BIBLEBOOK>
        <BIBLEBOOK bnumber="90" bname="Oden"><CHAPTER cnumber="1"><VERS vnumber="07">Ja.</VERS>
        </CHAPTER></BIBLEBOOK></XMLBIBLE>""",
    )
    assert verses(version) == [
        ("Mark 2:1", "Der Fluss ist hoch."),
        ("Mark 2:2", "Steig ein,\nund rudere."),
        ("Oden 1:7", "Ja."),
    ]
    assert with_role(version, Role.NOTE) == ["Oder Strom."]
    assert with_role(version, Role.HEADING) == ["Die Flut"]


@pytest.mark.parametrize("content", [osis("<div><p>A commentary.</p></div>"), "<XMLBIBLE/>"])
def test_with_no_verses_it_is_refused(content):
    with pytest.raises(HexaplaError, match=r"a\.xml.*no verses"):
        read_one("a.xml", content)


def test_a_file_for_each_book_makes_one_version(tmp_path):
    files = {
        f"{book}.xml": osis(f'<verse osisID="{book}.1.1">The river is high.</verse>')
        for book in ("Luke", "Matt")
    }
    corpus = import_corpus(write(tmp_path / "own", files))
    assert [one.id for one in corpus.versions] == ["own"]
    assert [one.id for one in corpus.segments] == ["Matthew 1:1", "Luke 1:1"]
