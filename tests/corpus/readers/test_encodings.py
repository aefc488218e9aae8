import pytest

from hexapla.corpus import HexaplaError
from hexapla.corpus.readers.common.encodings import decode

GERMAN = "Der Fährmann rief: „Über den Fluß müßt ihr später, schöne Gäste!“ Sie hörten nicht.\n"
FRENCH = "L’été dernier, le garçon était déjà près de la forêt où naît la rivière.\n"
POLISH = "Przewoźnik zawołał, że łódź jest już gotowa i można płynąć na drugą stronę.\n"
RUSSIAN = "Перевозчик сказал, что река высока и лодка стара, но всё равно повёз её.\n"
CHINESE = "船夫说河水很高，他的船也太老了，可是她一定要在天亮以前到对岸去。\n"
JAPANESE = "船頭は川の水が高いと言いましたが、それでも彼女を向こう岸まで送りました。\n"


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        *[(GERMAN, name) for name in ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be")],
        (GERMAN, "cp1252"),
        (GERMAN, "mac_roman"),
        (FRENCH, "cp1252"),
        (FRENCH, "mac_roman"),
        (POLISH, "cp1250"),
        (RUSSIAN, "cp1251"),
        (RUSSIAN, "utf-16-le"),
        (CHINESE, "gb18030"),
        (CHINESE, "utf-16-le"),
        (JAPANESE, "shift_jis"),
    ],
)
def test_any_usual_encoding_gives_the_same_text(text, encoding):
    assert decode("a.txt", text.replace("\n", "\r\n").encode(encoding)).text == text


@pytest.mark.parametrize("encoding", ["cp1252", "mac_roman"])
@pytest.mark.parametrize(
    "text",
    [
        "We packed these things:\n• a rope\n• a lamp\n",
        "¶ The keeper died that winter, and his son took the lamp.\n",
        "The lamp was a Beacon™ and it cost 50¢ to light.\n",
        "The keeper – an old man – lit the lamp.\n",
        "Der Wärter nahm:\n• ein Seil\n• eine Lampe\n• die Schlüssel\n",
        "The naïve keeper lit the lamp.\n",
    ],
)
def test_a_symbol_is_not_taken_for_a_letter(text, encoding):
    assert decode("a.txt", text.encode(encoding)).text == text


def test_a_named_encoding_overrides_the_guess():
    assert decode("a.txt", b"\xe4", encoding="cp1251").text == "д"


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ((GERMAN * 3).encode() + b"F\xe4hre", "line 4"),
        (bytes(range(256)) * 4, "not text"),
    ],
)
def test_no_character_is_replaced_silently(content, cause):
    with pytest.raises(HexaplaError, match=rf"a\.txt.*{cause}"):
        decode("a.txt", content)
