"""A text in a rare script, or in a language that cannot be named, works like any other."""

import pytest
from support import keyed, story, told, write

from hexapla.apps import table
from hexapla.apps.projects.project_list import ProjectList
from hexapla.apps.session.requests import Request
from hexapla.apps.web.project_visit import ProjectVisit
from hexapla.apps.workspaces.all_views import VIEWS
from hexapla.corpus import import_corpus, save
from hexapla.corpus.importing.intake import read_versions
from hexapla.corpus.languages.language_codes import detect_language
from hexapla.corpus.runtime.progress import quietly
from hexapla.textproc.tables.built_in_tables import TABLES

RUNES = ("ᚠᚦᚱᚲᚷᚹᚺᚾᛈᛊᛏᛒ", "ᚢᚨᛁᛖᛟ")


@pytest.mark.parametrize(
    ("text", "code"),
    [
        ("ⲁ ⲡⲣⲱⲙⲉ ⲉⲓ ⲉⲡⲏⲓ ⲙⲛ ⲧⲉϥⲥϩⲓⲙⲉ (page 3).", "cop"),
        ("α τεσϩιμε ϯ ναϥ νουοεικ, αϥβωκ εβολ ϩμ πηι.", "cop"),
        ("𐌼𐌰𐌽𐌽𐌰 𐌵𐌰𐌼 𐌹𐌽 𐌲𐌰𐍂𐌳.", "got"),
        ("Manna qam in gard jah qaþ: ƕas is þu?", "got"),
        ("Maðurinn kom í húsið og sagði að það væri þungt að þegja.", "is"),
        ("ܐܬܐ ܓܒܪܐ ܠܒܝܬܐ", "syr"),
        ("ⰱⱁⰳⱏ ⰻ ⱄⰾⱁⰲⱁ", "cu"),
        ("ᚠᚢᚦ ᚨᚱᚲ ᚷᚹᚺ", "und"),
        ("𒀭𒂗 𒆠𒈗", "und"),
        ("The old man wrote the word ⲛⲟⲩⲧⲉ on the wall of his house.", "en"),
        ("12 7 1998 p. 44 31", "und"),
    ],
)
def test_the_script_tells_what_the_detector_cannot(text, code):
    assert detect_language(text, {"en", "el", "ar"}) == code


@pytest.mark.parametrize(("stated", "code"), [("Old English", "ang"), ("French", "en")])
def test_a_header_overrules_only_where_the_detector_is_ignorant(tmp_path, stated, code):
    text = f"Language: {stated}\n\nThe man came to the house, and the woman gave him bread."
    (version,) = read_versions([write(tmp_path, {"a.txt": text})], None, quietly).versions
    assert version.language == code


@pytest.fixture(scope="module")
def runic(tmp_path_factory):
    tale = story(30)
    files = {f"r{at} {1800 + at}.tsv": keyed(told(tale, letters=RUNES, seed=at)) for at in range(6)}
    return import_corpus(write(tmp_path_factory.mktemp("runic"), files))


def test_it_is_said_once_for_each_version(runic):
    warned = [one.version for one in runic.notices if "could not be named" in one.message]
    assert warned == [f"r{at} {1800 + at}" for at in range(6)]


# These texts are in prose and have no capitals, and nobody has worked on them.
EMPTY_TABLES = {"verse", "names", "notes", "codes", "codebook"}


@pytest.mark.parametrize("name", sorted(TABLES.keys() - EMPTY_TABLES))
def test_every_table_has_rows(runic, name):
    term = runic.passage(0, runic.base_id).split()[0]
    assert len(table(runic, name, term=term))


def test_every_page_is_drawn(runic, tmp_path):
    save(runic, tmp_path / "a.hexapla")
    project_list = ProjectList(tmp_path)
    visit = ProjectVisit(project_list, project_list.admit(tmp_path / "a.hexapla"), print)
    assert set(RUNES[0]) <= set(visit.first_paint())
    for workspace, page in dict.fromkeys((one.workspace, one.pages[0]) for one in VIEWS.values()):
        visit.act("workspace", Request(workspace))
        if workspace in ("words", "patterns", "translators"):
            visit.act("option", Request(["view", page]))
        assert visit.session.display.workspace == workspace
    visit.act("workspace", Request("corpus"))
    for view in ("files", "metadata", "words", "editor"):
        assert visit.act("corpus-view", Request(view))["regions"]
