import pytest
from support import keyed, story, told, write

from hexapla.corpus import HexaplaError, import_corpus, load, save
from hexapla.corpus.editing.word_rules import with_rules
from hexapla.corpus.languages import pipelines
from hexapla.textproc.study.study import Settings, Studies
from hexapla.textproc.terms.stems_and_lemmas import dictionary
from hexapla.textproc.terms.term_matrix import TermSettings, term_matrix

ENGLISH = """line\tOld\tNew\tOther
1\tHe sayde vnto his wyfe a worde\tHe said unto his wife a word\tHe said to his life a world
2\tThe worlde was full of lyfe\tThe world was full of life\tThe word was full of love
"""
GERMAN = """line\tAlt\tNeu
1\tDas Glük ist in Cypern, und er muß dort seyn\tDas Glück ist in Zypern, und er muss dort sein
2\tEr hat die Hand und den Hund\tEr hat den Hund an der Hand
"""


def corpus_of(folder, table, language):
    return import_corpus(
        write(folder, {"t.tsv": table, "metadata.csv": f"file,language\nt.tsv,{language}"})
    )


def groups(corpus):
    return {
        frozenset(pair)
        for pair in Studies(corpus).vocabulary(corpus.base.language).spellings.items()
    }


def pairs(text):
    return {frozenset(pair.split("=")) for pair in text.split()}


def test_old_spellings_are_merged_and_other_words_are_not(tmp_path):
    wanted = pairs("sayde=said vnto=unto wyfe=wife worde=word worlde=world lyfe=life")
    assert groups(corpus_of(tmp_path, ENGLISH, "en")) == wanted
    assert groups(corpus_of(tmp_path, GERMAN, "de")) == pairs("glük=glück cypern=zypern seyn=sein")


def test_an_apostrophe_stands_for_letters(tmp_path):
    table = """line\tPoet\tProse
1\tHe lov'd the pow'r of heav'n\tLoud they pour from heaven
2\tSo he'd stay\tThey loved power and took heed
"""
    wanted = pairs("lov'd=loved pow'r=power heav'n=heaven")
    assert groups(corpus_of(tmp_path, table, "en")) == wanted


def test_older_function_words_are_stop_words(tmp_path):
    stopped = Studies(corpus_of(tmp_path, ENGLISH, "en")).vocabulary("en").stop_words
    assert stopped & {"thou", "hath", "vnto", "wyfe", "art"} == {"thou", "hath", "vnto"}


def test_corrections_are_saved_and_reach_the_terms(tmp_path):
    corpus = with_rules(
        corpus_of(tmp_path, ENGLISH, "en"), "en", "spelling", {"wyfe": "wyfe", "love": "life"}
    )
    save(with_rules(corpus, "en", "stop", {"world": "yes", "full": "no"}), tmp_path / "a.hexapla")
    terms = TermSettings(stop_words=False, spelling=True)
    labels = Studies(load(tmp_path / "a.hexapla")).matrix("en", terms).labels
    assert set(labels) == {"said", "wyfe", "wife", "word", "life", "full"}


def test_the_merge_brings_an_old_speller_near(real):
    studies = Studies(real("mark"))
    plain, merged = (
        studies.study(Settings(terms=TermSettings(spelling=on))) for on in (False, True)
    )
    old = plain.columns["en-tyndale"]
    assert merged.variation.mean_eddy[old] < 0.8 * plain.variation.mean_eddy[old]
    assert {"word", "world", "life", "wife"} <= set(merged.matrix.labels)


def test_a_language_that_no_library_knows(tmp_path):
    files = {"a.tsv": keyed(told(story(100))), "metadata.csv": "file,language\na.tsv,haw"}
    vocabulary = Studies(import_corpus(write(tmp_path, files))).vocabulary("haw")
    commonest, rare = (told([[[number]]], freedom=0)[0].lower()[:-1] for number in (0, 300))
    assert vocabulary.stop_words & {commonest, rare} == {commonest}
    assert vocabulary.in_force()["lemmas"] == "none, so word forms serve"


@pytest.fixture
def pipeline(tmp_path, monkeypatch):
    """A small one, installed as a trained one would be."""
    module = """import spacy
def load(**options):
    pipeline = spacy.blank("en")
    pipeline.add_pipe("sentencizer", config={"punct_chars": [";"]})
    pipeline.add_pipe("attribute_ruler").add([[{"LOWER": "skiffs"}]], {"LEMMA": "boat"})
    return pipeline
"""
    files = {
        "en_tiny.py": module,
        "en_tiny-1.dist-info/METADATA": "Name: en_tiny\nVersion: 1\n",
        "en_tiny-1.dist-info/entry_points.txt": "[spacy_models]\nen_tiny = en_tiny\n",
    }
    monkeypatch.syspath_prepend(write(tmp_path / "site", files))
    pipelines.installed.cache_clear()
    yield "en_tiny"
    pipelines.installed.cache_clear()


def test_an_installed_pipeline_gives_sentences_and_lemmas(tmp_path, pipeline):
    folder = write(tmp_path / "in", {"a.txt": "The skiffs were tied up; the river ran high."})
    studies = Studies(import_corpus(folder, pipelines=[pipeline]))
    assert list(studies.corpus.passages("a")) == ["The skiffs were tied up;", "the river ran high."]
    assert {"boat", "run"} <= set(studies.matrix("en", TermSettings("lemmas")).labels)
    with pytest.raises(HexaplaError, match="Choose from: en_tiny"):
        import_corpus(folder, pipelines=["other"])


def test_a_project_cannot_name_other_code_to_run(tmp_path, monkeypatch):
    monkeypatch.syspath_prepend(write(tmp_path / "site", {"en_own.py": "raise SystemExit"}))
    studies = Studies(
        with_rules(corpus_of(tmp_path / "in", ENGLISH, "en"), "en", "pipeline", {"": "en_own"})
    )
    assert "say" in studies.matrix("en", TermSettings("lemmas")).labels
    assert (
        studies.vocabulary("en").in_force()["lemmas"] == "simplemma (en_own is not installed here)"
    )


def terms_of(corpus, **settings):
    """The words that share each term."""
    vocabulary = Studies(corpus).vocabulary(corpus.base.language)
    terms = {}
    for form, term in term_matrix(vocabulary, TermSettings(**settings)).terms_by_form.items():
        terms.setdefault(term, set()).add(form)
    return {frozenset(forms) for term, forms in terms.items() if term >= 0}


@pytest.mark.parametrize(
    ("language", "text", "left"),
    [
        ("fr", "L’eau qu’il boit jusqu'à l'aube", "eau boit aube"),
        ("it", "L’acqua dell'isola e un’onda nell’alba", "acqua isola onda alba"),
        ("ca", "L'aigua d’illa s'escola", "aigua illa escola"),
    ],
)
def test_elided_function_words_are_stop_words(tmp_path, language, text, left):
    corpus = corpus_of(tmp_path, f"line\tA\tB\n1\t{text}\t{text}\n", language)
    assert terms_of(corpus, stop_words=False) == pairs(left)


@pytest.mark.parametrize("kind", ["forms", "stems"])
def test_turkish_capitals_keep_their_dots_or_the_lack_of_them(tmp_path, kind):
    corpus = corpus_of(tmp_path, "line\tA\tB\n1\tISLAK KIR KİR\tıslak kır kir\n", "tr")
    assert terms_of(corpus, kind=kind) == pairs("ISLAK=ıslak KIR=kır KİR=kir")


@pytest.mark.parametrize(
    ("language", "text", "kind", "rules", "left"),
    [
        ("fa", "\u06a9شت\u06cc موج", "stop", {"\u06a9شت\u06cc": "yes"}, "موج"),
        ("tr", "ıslak dalga", "stop", {"ıslak": "yes"}, "dalga"),
        ("tr", "Islak yaş", "spelling", {"islak": "yaş"}, "Islak=yaş"),
        ("fr", "aujourd’hui vague", "stop", {"aujourd": "yes"}, "vague"),
    ],
)
def test_rules_stored_under_older_keys_still_apply(tmp_path, language, text, kind, rules, left):
    corpus = corpus_of(tmp_path, f"line\tA\tB\n1\t{text}\t{text}\n", language)
    ruled = with_rules(corpus, language, kind, rules)
    assert terms_of(ruled, stop_words=kind != "stop", spelling=True) == pairs(left)


def test_a_word_that_folds_to_nothing_is_in_no_dictionary():
    assert [dictionary("en")(word) for word in ("", "river")] == [False, True]
