"""FictionBook, plain and zipped."""

import pytest
from support import with_role, write, zipped

from hexapla.corpus import import_corpus
from hexapla.corpus.model import Role

BOOK = """<?xml version="1.0" encoding="windows-1251"?>
<FictionBook xmlns="http://www.gribuser.ru/xml/fictionbook/2.0"
 xmlns:x="http://www.w3.org/1999/xlink"><stylesheet>p {}</stylesheet>
<description><title-info><book-title>Паром</book-title><annotation><p>О реке.</p></annotation>
<translator><nickname>Переводчик</nickname></translator><lang>ru</lang><src-lang>de</src-lang>
</title-info></description>
<body><title><p>Паром</p></title>
<section><title><p>Глава 1</p><p>Утро</p></title>
<p>Река <emphasis>поднялась</emphasis><a x:href="#a" type="note">[1]</a> за ночь.</p>
<subtitle>* * *</subtitle><p>Старая <a x:href="#b">лодка</a> ждала.</p></section>
<section><title><p>Глава 2</p></title><image x:href="#c"/>
<poem><stanza><v>Вода течёт,</v><v>Паром плывёт.</v></stanza>
<stanza><v>Гребец поёт,</v><v>И берег ждёт.</v></stanza></poem></section></body>
<body name="notes"><title><p>Примечания</p></title>
<section id="a"><title><p>1</p></title><p>В мае.</p><p>Или в июне.</p></section>
<section id="b"><p>Плоскодонка.</p></section></body>
<binary id="c" content-type="image/png">AAAA</binary></FictionBook>""".encode("cp1251")


@pytest.mark.parametrize("files", [{"ru.fb2": BOOK}, {"ru.fb2.zip": zipped({"7.fb2": BOOK})}])
def test_the_main_body_is_the_text(tmp_path, files):
    corpus = import_corpus(write(tmp_path, files))
    version = corpus.version("ru")
    assert with_role(version) == [
        "Река поднялась за ночь.",
        "Старая лодка ждала.",
        "Вода течёт,\nПаром плывёт.",
        "Гребец поёт,\nИ берег ждёт.",
    ]
    assert with_role(version, Role.NOTE) == ["В мае.\nИли в июне.", "Плоскодонка."]
    assert {one.section for one in corpus.segments} == {("1",), ("2",)}
    assert version.metadata["translator"] == "Переводчик"
    assert not [one for one in version.blocks if "AAAA" in one.text]


def test_the_language_that_it_was_translated_from_points_to_the_base(tmp_path):
    files = {
        "a.fb2": BOOK,
        "b.txt": "The river rose in the night. The old boat was waiting by the bank.",
        "c.txt": "Der Fluss war über Nacht gestiegen. Das alte Boot wartete am Ufer.",
    }
    (notice,) = (one for one in import_corpus(write(tmp_path, files)).notices if one.kind == "base")
    assert (notice.version, notice.warning) == ("c", False)
