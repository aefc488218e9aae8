"""Of subtitles, only the spoken words are compared."""

import pytest
from support import read_one, with_role, write

from hexapla.corpus import HexaplaError, import_corpus
from hexapla.corpus.model import Role


def srt(*cues, gap="\n\n"):
    return gap.join(
        f"{at}\n00:00:{at:02},000 --> 00:00:{at:02},900\n{cue}" for at, cue in enumerate(cues, 1)
    )


@pytest.mark.parametrize(
    ("cues", "expected"),
    [
        (["{\\an8}<i>The river\nis</i>", '<font color="red">high.</font>'], ["The river is high."]),
        (["It rose...", "...and fell...", "Then nothing."], ["It rose and fell... Then nothing."]),
        (["- Ready?\n- Yes.", "-Row."], ["Ready?", "Yes.", "Row."]),
        (["[oars\ncreak]", "OTTO: (SIGHS) Get in (now).", "♪ Heave. ♪"], ["Get in (now). Heave."]),
        (
            ["It was in", "1984", "or so, if 3 < 4 & R&D."],
            ["It was in 1984 or so, if 3 < 4 & R&D."],
        ),
        (["川を", "渡る。"], ["川を渡る。"]),
        (["河水很高", "上船吧"], ["河水很高", "上船吧"]),
        (["It is", "It is\nvery", "very\nhigh."], ["It is very high."]),
    ],
)
@pytest.mark.parametrize("gap", ["\n\n", "\n", "\r\n \r\n\r\n"])
def test_srt(cues, expected, gap):
    assert with_role(read_one("a.txt", srt(*cues, gap=gap))) == expected


def test_webvtt():
    version = read_one(
        "a.vtt",
        "WEBVTT - A test\n\nSTYLE\n::cue { color: red }\n\n"
        "opening\n00:01.000 --> 00:02.000 line:0 align:start\n<v.loud Anna>Row <c.a>me</c>\n\n"
        "NOTE check this\nonce more\n\n"
        "00:02.000 --> 00:03.000\n<v Anna>over, <00:02.500>Otto &amp; Co.</v> <v Otto>No.\n\n"
        "01:00:09.000 --> 01:00:10.000\n<v Anna><ruby>川<rt>かわ</rt></ruby>!\n",
    )
    said = [one.text for one in version.blocks if one.role in (Role.SPEAKER, Role.TEXT)]
    assert said == ["Anna", "Row me over, Otto & Co.", "Otto", "No.", "Anna", "川!"]
    assert with_role(version, Role.NOTE) == ["check this\nonce more"]
    assert with_role(version, Role.MARK)[0] == "00:01.000 --> 00:02.000"


def test_sentences_meet_however_the_cues_cut_them(tmp_path):
    files = {
        "a.srt": srt("The river is", "high tonight. Get", "into the boat."),
        "b.srt": srt("The river runs high tonight.", "Step into the boat."),
    }
    corpus = import_corpus(write(tmp_path, files), base="a")
    assert list(corpus.passages("a")) == ["The river is high tonight.", "Get into the boat."]
    assert list(corpus.passages("b")) == ["The river runs high tonight.", "Step into the boat."]


def test_with_no_cue_it_is_refused():
    with pytest.raises(HexaplaError, match="no subtitles"):
        read_one("a.vtt", "WEBVTT\n\nNOTE nothing yet\n")
