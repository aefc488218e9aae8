"""Rhyme, syllables and stress, against schemes that are well known and against people's marks."""

import random
from collections import Counter

import numpy as np
import pytest
import rhymed_poems as poems
from gold_rhymes import exported, matched, poems_in, scores

from hexapla.apps import table
from hexapla.corpus import import_corpus
from hexapla.textproc.verse.lineation import Break
from hexapla.textproc.verse.prosody import prosody_of
from hexapla.textproc.verse.schemes import lettered, metre_name


def heard(text, language):
    stanzas = [stanza.split("\n") for stanza in text.split("\n\n")]
    breaks = [Break.NONE if at else Break.STANZA for one in stanzas for at in range(len(one))]
    lines = [line for stanza in stanzas for line in stanza]
    return prosody_of(lines, [Break.POEM, *breaks[1:]], language)


def scheme(text, language):
    return "".join(lettered(heard(text, language).rhymes.tolist()))


@pytest.mark.parametrize(
    ("name", "language", "expected", "syllables"),
    [
        ("ORIGINAL", "fr", "abbaabbaccdeed", [12] * 14),
        ("FAITHFUL", "en", "abbaabbaccdeed", [10] * 14),
        ("EASIER", "en", "abbacddceefggf", [10] * 14),
        ("BLANK", "en", "x" * 14, [10] * 14),
        ("GOETHE", "de", "aabb", [10] * 4),
        ("DANTE", "it", "ababcbcdcdxd", [11] * 7),
        ("LOPE", "es", "abbaabba", [11] * 8),
        ("PUSHKIN", "ru", "ababccddeffegg", [9, 8, 9, 8, 9, 9, 8, 8, 9, 8, 8, 9, 8, 8]),
        ("BJORNSON", "no", "abab", [8, 5, 8, 5]),
        ("STABAT_MATER", "la", "aabccb", [8, 8, 7, 8]),
        ("SOLOMOS", "el", "abab", []),
        ("LI_BAI", "zh", "aaxa", [5] * 4),
    ],
)
def test_one_poem_alone(name, language, expected, syllables):
    text = getattr(poems, name)
    found = heard(text, language)
    assert scheme(text, language) == expected
    assert found.syllables[: len(syllables)] == syllables
    assert any(found.stress) == (language in ("en", "de"))


@pytest.mark.parametrize(
    ("line", "language", "stress", "metre"),
    [
        ("The curfew tolls the knell of parting day", "en", "-+" * 5, "iambic pentameter"),
        ("Tyger, tyger, burning bright", "en", "+-+-+-+", "trochaic tetrameter"),
        (
            "And the sheen of their spears was like stars on the sea",
            "en",
            "--+" * 4,
            "anapaestic tetrameter",
        ),
        ("Freude, schöner Götterfunken", "de", "+-" * 4, "trochaic tetrameter"),
        (
            "Pfingsten, das liebliche Fest, war gekommen; es grünten und blühten",
            "de",
            "+--" * 5 + "+-",
            "dactylic hexameter",
        ),
    ],
)
def test_a_line_is_scanned(line, language, stress, metre):
    assert heard("\n".join([line] * 4), language).stress[0] == stress
    assert metre_name(stress) == metre


def test_a_script_without_vowels_has_no_count():
    assert heard("שלום רב שובך\nצפורה נחמדת", "he").syllables == [None, None]


def test_a_rhyme_that_spelling_hides_is_learnt_from_the_text():
    ends = ["night", "light", "day", "way", "tree", "sea", "hill", "still", "stone", "bone"]
    couplets = [pair for _ in range(40) for pair in zip(ends[::2], ends[1::2], strict=True)]
    strangers = ["harp", "fish", "mud", "leg", "club", "roof", "month", "desk", "wasp", "film"]
    couplets += [*zip(strangers[::2], strangers[1::2], strict=True)] + [("quay", "ship")] * 7
    for times, is_learnt in ((1, False), (7, True)):
        chosen = couplets[: len(couplets) - 7 + times]
        random.Random(3).shuffle(chosen)
        words = [word for couplet in chosen for word in couplet]
        lines = [
            f"{'la ' * (at % 9)}{'lo ' * (at // 9 % 9)}{'li ' * (at // 81)}{word}"
            for at, word in enumerate(words)
        ]
        rhymes, at = heard("\n".join(lines), "en").rhymes, words.index("quay")
        assert (rhymes[at] == rhymes[at + 1] >= 0) == is_learnt


def test_among_couplets_a_sound_that_comes_again_is_a_new_rhyme():
    ends = ["fly", "die", "supplies", "flies", "sand", "hand", "sky", "high", "stone", "bone"]
    assert scheme("\n".join(f"And then the {end}" for end in ends), "en") == "aabbccddee"


def test_a_refrain_in_blank_verse_is_no_rhyme():
    lines = poems.BLANK.replace("\n\n", "\n").split("\n")
    text = "\n".join(one for line in lines for one in (line, "His mercy is for ever"))
    assert set(scheme(text, "en")) == {"x"}


@pytest.mark.parametrize(
    "form", ["text", "no capitals", "a line a paragraph", "a line a row", "one cell"]
)
def test_verse_is_found_however_it_is_laid_out(form, tmp_path):
    poem = poems.ORIGINAL.lower() if form == "no capitals" else poems.FAITHFUL
    lines = poem.replace("\n\n", "\n").split("\n")
    name, text = {
        "text": ("a.txt", poem),
        "no capitals": ("a.txt", poem),
        "a line a paragraph": ("a.html", "".join(f"<p>{line}</p>" for line in lines)),
        "a line a row": ("a.tsv", "".join(f"1:{at + 1}\t{one}\n" for at, one in enumerate(lines))),
        "one cell": ("a.csv", f'key,one,two\n1,"{poems.FAITHFUL}","{poems.PROSE}"\n'),
    }[form]
    (tmp_path / name).write_text(text, "utf-8")
    rows = table(import_corpus(tmp_path / name), "verse")
    assert list(rows.text) == lines
    assert "".join(rows.rhyme) == "abbaabbaccdeed"


@pytest.mark.parametrize(("language", "floor"), [("en", 0.96), ("fr", 0.93), ("de", 0.97)])
def test_against_peoples_marks(testdata, tmp_path, language, floor):
    gold = poems_in(testdata, language)
    found = scores(matched(gold, exported(gold, tmp_path / "poems.txt")))
    assert found.lost == 0
    assert found.rhyme >= floor
    assert language != "de" or found.stress >= 0.94


@pytest.mark.parametrize("language", ["en", "fr", "de"])
def test_shuffled_lines_hardly_rhyme(testdata, language):
    stanzas = [stanza for poem in poems_in(testdata, language) for stanza in poem]
    lines = [row["line"] for stanza in stanzas for row in stanza]
    random.Random(1).shuffle(lines)
    assert np.mean(heard("\n".join(lines[:1200]), language).rhymes >= 0) < 0.03


def test_pope_rhymes_in_couplets_and_cowper_does_not_rhyme(testdata, tmp_path):
    found = {}
    for name in ("pope", "cowper"):
        lines = (testdata / "corpora" / "odyssey" / f"{name}.txt").read_text("utf-8").split("\n")
        (tmp_path / f"{name}.txt").write_text("\n".join(lines[5000:6500]), "utf-8")
        rows = table(import_corpus(tmp_path / f"{name}.txt"), "verse")
        assert Counter(rows.syllables)[10] > 0.85 * len(rows) > 1000
        found[name] = rows.rhyme
    pope = found["pope"]
    assert ((pope == pope.shift()) | (pope == pope.shift(-1))).mean() > 0.95
    assert found["cowper"].notna().mean() < 0.01
