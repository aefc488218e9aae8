"""XLIFF, and the inline codes that it shares with TMX."""

import pytest
from support import read_one, with_role, write

from hexapla.corpus import import_corpus
from hexapla.corpus.model import Role
from hexapla.corpus.readers.common.reading import InputFile
from hexapla.corpus.readers.files import read_file


def columns(content, role=Role.TEXT):
    return {
        version.id: [(one.key, one.text) for one in version.blocks if one.role is role]
        for version in read_file(InputFile("a.xlf", content.encode())).versions
    }


def tmx(segment):
    return f'<tmx><body><tu><tuv xml:lang="en"><seg>{segment}</seg></tuv></tu></body></tmx>'


@pytest.mark.parametrize(
    ("segment", "expected"),
    [
        ("Row<ph>&lt;br/></ph>on.", "Row on."),
        ('Row,<ph type="lb"/>on<ph>\\par</ph>.', "Row, on."),
        ("Row<ept>&lt;/li></ept><bpt>&lt;li></bpt>on.", "Row on."),
        ("Row<ph>&amp;nbsp;</ph>on <ph>&amp;amp;</ph> <ph>{1}</ph> on.", "Row on & on."),
        ("<bpt>&lt;b></bpt>R<ept>&lt;/b></ept>ow<ph>&amp;shy;</ph>ing<ph>\\-</ph>s.", "Rowings."),
        ("川を<ph>&lt;br/></ph>渡る。", "川を渡る。"),
    ],
)
def test_a_code_leaves_a_space_where_it_parts_words(segment, expected):
    assert with_role(read_one("a.tmx", tmx(segment))) == [expected]


def test_a_footnote_within_a_code():
    version = read_one("a.tmx", tmx('Row<ph type="fnote">{\\f <sub>Or scull.</sub>}</ph>.'))
    assert (with_role(version), with_role(version, Role.NOTE)) == (["Row."], ["Or scull."])


def test_xliff_1():
    content = """<xliff version="1.2" xmlns="urn:oasis:names:tc:xliff:document:1.2">
    <file source-language="en" target-language="de"><header><note>Unread.</note></header><body>
    <group><trans-unit id="a"><source>The <g id="1">river</g><x ctype="lb"/>is
      high.</source><target>Der <bx id="1"/>Fluss<ex id="1"/> steigt.</target><note>Free.</note>
      <alt-trans><source>The sea.</source><target>Das Meer.</target></alt-trans></trans-unit>
    </group><trans-unit id="b"><source>Get in. Sit.</source>
      <seg-source><mrk mtype="seg" mid="1">Get in.</mrk> <mrk mtype="seg" mid="2">Sit.</mrk>
      </seg-source><target><mrk mtype="seg" mid="2">Sitz.</mrk>
      <mrk mtype="seg" mid="1">Steig ein.</mrk></target></trans-unit>
    <trans-unit id="c"><source>Row.</source><target state="new">Row.</target></trans-unit>
    <trans-unit id="d" translate="no"><source>page_2</source></trans-unit></body></file>
    <file source-language="EN" target-language="fr"><body><trans-unit id="c"><source>Row.</source>
      <target><![CDATA[<p>Rame&nbsp;<b>!</b></p>]]></target></trans-unit></body></file></xliff>"""
    assert list(columns(content).items()) == [
        ("en", [("1", "The river is high."), ("2", "Get in."), ("3", "Sit."), ("4", "Row.")]),
        ("de", [("1", "Der Fluss steigt."), ("2", "Steig ein."), ("3", "Sitz.")]),
        ("fr", [("4", "Rame\u00a0!")]),
    ]
    assert columns(content, Role.NOTE) == {
        "en": [("5", "page_2")],
        "de": [("1", "Free.")],
        "fr": [],
    }


def test_xliff_2():
    content = """<xliff version="2.0" xmlns="urn:oasis:names:tc:xliff:document:2.0" srcLang="en"
     trgLang="de" xmlns:m="urn:oasis:names:tc:xliff:matches:2.0"><file id="f"><unit id="u">
    <m:matches><m:match><source>The sea.</source><target>Das Meer.</target></m:match></m:matches>
    <notes><note>Free.</note></notes>
    <originalData><data id="b">&lt;br/></data><data id="s">&amp;shy;</data></originalData>
    <segment><source><pc id="1">Get</pc><ph id="2" dataRef="b"/>in.</source>
      <target>Ein<ph id="3" dataRef="s"/>steigen.</target></segment>
    <ignorable><source> </source></ignorable>
    <segment><source><sm id="m"/>Sit<em startRef="m"/>.</source><target>Sitz.</target></segment>
    </unit></file></xliff>"""
    assert columns(content) == {
        "en": [("1", "Get in."), ("2", "Sit.")],
        "de": [("1", "Einsteigen."), ("2", "Sitz.")],
    }
    assert columns(content, Role.NOTE)["de"] == [("1", "Free.")]


@pytest.mark.parametrize(("target", "name"), [("", "a target"), ('target-language="en"', "en 2")])
def test_a_target_with_no_language_of_its_own(target, name):
    unit = "<trans-unit><source>Row.</source><target>Pull.</target></trans-unit>"
    content = f'<xliff><file source-language="en" {target}><body>{unit}</body></file></xliff>'
    assert columns(content) == {"en": [("1", "Row.")], name: [("1", "Pull.")]}


@pytest.mark.parametrize(
    "content",
    [
        '<xliff srcLang="fr" trgLang="la"><file><unit><segment><source>Le fleuve monte.</source>'
        "<target>Flumen crescit.</target></segment></unit></file></xliff>",
        '<tmx><header srclang="fr"/><body><tu><tuv xml:lang="la"><seg>Flumen crescit.</seg></tuv>'
        '<tuv xml:lang="fr"><seg>Le fleuve monte.</seg></tuv></tu></body></tmx>',
    ],
)
def test_the_source_language_is_the_base(tmp_path, content):
    corpus = import_corpus(write(tmp_path, {"a.xml": content}))
    (notice,) = (one for one in corpus.notices if one.kind == "base")
    assert (notice.version, notice.warning) == ("fr", False)
