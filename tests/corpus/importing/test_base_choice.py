"""The original is taken as the base, and a guess is called one."""

import itertools
import random

import pytest
from support import keyed, story, told, write

from hexapla.corpus.importing.base_choice import choose_base
from hexapla.corpus.importing.intake import read_versions
from hexapla.corpus.runtime.progress import quietly

EN = "The river stood high that spring, and the old boat lay on the bank below the mill."
DE = "Der Fluss stand in jenem Frühling hoch, und das alte Boot lag unterhalb der Mühle."
FR = "La rivière était haute ce printemps-là, et la vieille barque gisait sous le moulin."
LA = "Flumen eo vere altum erat, et navis vetus in ripa sub mola iacebat neque quisquam aderat."
GRC = "ὁ δὲ ποταμὸς μέγας ἦν ἐκείνῳ τῷ ἦρι, καὶ τὸ παλαιὸν πλοῖον ἔκειτο ἐπὶ τῇ ὄχθῃ."


def chosen(folder, files):
    """The base, and whether it was a guess."""
    batch = read_versions([write(folder, files)], None, quietly)
    base, (notice,) = choose_base(batch, None)
    assert (notice.kind, notice.version) == ("base", base.id)
    assert ("guess" in notice.message) == notice.warning
    return base.id, notice.warning


def test_the_order_of_names_does_not_decide(tmp_path):
    texts = [DE, f"Translated by Thomas Carlyle\n\n{EN}", f"Traduit par Gérard de Nerval\n\n{FR}"]
    for names in itertools.permutations("abc"):
        files = {f"{name}.txt": text for name, text in zip(names, texts, strict=True)}
        assert chosen(tmp_path / "".join(names), files) == (names[0], False)


@pytest.mark.parametrize(
    ("texts", "base", "guess"),
    [
        ([EN, LA], "b", False),
        ([LA, GRC], "b", False),
        ([f"Latine vertit Arcadius Avellanus\n\n{LA}", EN], "b", False),
        ([DE, f"Translated from the French\n\n{EN}", FR], "c", False),
        ([FR, f"Aus dem Englischen übersetzt\n\n{DE}", EN], "c", False),
        ([EN, EN.replace("old", "aged"), FR], "c", False),
        ([f"Translated by Pope\n\n{EN}", EN.replace("old", "aged")], "b", True),
        ([f"Translated by Pope\n\n{EN}", f"Deutsch von Voß\n\n{DE}"], "a", True),
        ([EN, DE], "a", True),
        (["1 2 3\n\n4 5 6", EN, EN.replace("old", "aged")], "b", True),
        (["1 2 3\n\n4 5 6", f"Translated by Pope\n\n{EN}"], "b", False),
        (["ᚠᚢᚦ ᚨᚱᚲ ᚷᚹᚺ", EN, EN.replace("old", "aged")], "b", True),
    ],
)
def test_the_signs_add_up(tmp_path, texts, base, guess):
    files = {f"{name}.txt": text for name, text in zip("abc", texts, strict=False)}
    assert chosen(tmp_path, files) == (base, guess)


def test_a_file_or_a_column_that_is_called_the_original(tmp_path):
    assert chosen(tmp_path / "f", {"a.txt": LA, "the source.txt": EN}) == ("the source", False)
    table = f'n,German,Original\n1,"{DE}","{EN}"\n2,Steig ein.,Get in.\n'
    assert chosen(tmp_path / "t", {"t.csv": table}) == ("Original", False)


def test_the_source_of_a_translation_memory(tmp_path):
    sides = (("la", LA), ("en", EN))
    unit = "".join(f'<tuv xml:lang="{code}"><seg>{text}</seg></tuv>' for code, text in sides)
    memory = f'<tmx version="1.4"><header srclang="en"/><body><tu>{unit}</tu></body></tmx>'
    assert chosen(tmp_path, {"a.tmx": memory}) == ("en", False)


def test_a_claim_to_be_translated_from_a_language_that_nobody_brought_may_be_a_fiction(tmp_path):
    files = {
        "a.txt": f"Translated by Tobias Smollett\n\n{EN}",
        "b.txt": f"Traduit du persan\n\n{FR}",
    }
    assert chosen(tmp_path, files) == ("b", True)


def book(letters, tongue, author, seed=0):
    verses = told(story(150, seed), tongue=tongue, letters=letters)
    return f"Author: {author}\n\n" + "\n\n".join(verses)


@pytest.mark.parametrize(("author", "base"), [("Kopu Tokuto", "a"), ("Lima Nilasi", "b")])
def test_the_authors_name_is_at_home_in_the_original(tmp_path, author, base):
    files = {
        "a.txt": book(("ptkbdg", "oue"), 1, author),
        "b.txt": book(("lmnrsv", "aie"), 2, author),
        "metadata.csv": "file,language\na.txt,qaa\nb.txt,qab",
    }
    assert chosen(tmp_path, files) == (base, True)


@pytest.mark.parametrize(
    ("names", "base"),
    [("Kopu Tokuto Budoke Petogu", "a"), ("Lima Nilasi Veslina Marisa", "b")],
)
def test_so_are_the_names_in_the_work(tmp_path, names, base):
    files = {
        "a.txt": f"{book(('ptkbdg', 'oue'), 1, 'Anon')} {names}.",
        "b.txt": f"{book(('lmnrsv', 'aie'), 2, 'Anon')} {names}.",
        "metadata.csv": "file,language\na.txt,qaa\nb.txt,qab",
    }
    assert chosen(tmp_path, files) == (base, True)


@pytest.mark.parametrize(("address", "base"), [("Monsieur", "fr"), ("Herr", "de")])
def test_a_translation_keeps_the_originals_forms_of_address(tmp_path, address, base):
    chance, files = random.Random(1), {"metadata.csv": "file,language\nde,de\nfr,fr"}
    for tongue, name in enumerate(("de", "fr")):
        verses = told(story(150), tongue=tongue)
        files[f"{name}.tsv"] = keyed(
            [f"{address} {one}" if chance.random() < 0.1 else one for one in verses]
        )
    assert chosen(tmp_path, files)[0] == base


@pytest.mark.parametrize(
    ("work", "base"),
    [
        ("antigone", "tlg0011.tlg002.perseus-grc2"),
        ("aeneid", "phi0690.phi003.perseus-lat2"),
        ("meditations", "tlg0562.tlg001.perseus-grc1"),
        ("fleurs", "6099-8"),
        ("candide", "4650-8"),
        ("dollshouse", "et-dukkehjem"),
        ("othello", "shakespeare"),
    ],
)
def test_published_files_without_metadata(testdata, work, base):
    files = sorted((testdata / "corpora" / work).glob("*.[tx]*"))
    assert choose_base(read_versions(files, None, quietly), None)[0].id == base
