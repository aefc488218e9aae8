"""Japanese text in the notation of Aozora Bunko."""

import pytest
from support import read_one, with_role

from hexapla.corpus.model import Role

RULE = "-" * 55


def aozora(body, key=f"{RULE}\n【テキスト中に現れる記号について】\n\n《》：ルビ\n{RULE}\n\n"):
    text = f"渡し守\n某\n\n{key}{body}\n\n\n底本：「渡し守」\n入力：某\n"
    return read_one("a.txt", text.replace("\n", "\r\n").encode("cp932"))


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        ("　その｜渡し舟《わたしぶね》は岸《きし》にある。", "その渡し舟は岸にある。"),
        ("［＃２字下げ］水が高い［＃「高い」に傍点］のだ。", "水が高いのだ。"),
        ("※［＃「区＋鳥」、第3水準1-94-69］《かもめ》が飛んでいる。", "鷗が飛んでいる。"),
        ("※［＃「口＋世」、U+546D、12-3］と書いてある。", "呭と書いてある。"),
        (
            "※［＃始め二重山括弧、1-1-52］川※［＃終わり二重山括弧、1-1-53］を読む。",
            "《川》を読む。",
        ),
        ("※［＃「舟＋某」、12-3］に乗った。", "〓に乗った。"),
        ("舟［＃「舟」は底本では「※［＃「舟＋某」、1-2］」］に乗った。", "舟に乗った。"),
        ("舟［＃割り注］小さいもの［＃割り注終わり］に乗った。", "舟に乗った。"),
        ("〔cafe'〕でいろ／＼と〔話〕をした。", "caféでいろ〳〵と〔話〕をした。"),
    ],
)
def test_readings_notes_and_missing_characters(line, expected):
    assert with_role(aozora(line)) == [expected]


def test_headings_paragraphs_and_verse():
    version = aozora(
        "［＃３字下げ］朝［＃「朝」は中見出し］\n　水が高い。\n「乗れ」\n\n"
        "［＃中見出し］夕《ゆう》［＃中見出し終わり］\n　舟が出た。\n\n川は流れ\n舟は行く\n\n"
        "［＃ここから中見出し］\n夜\n［＃ここで中見出し終わり］\n　岸に着いた。",
        key="",
    )
    assert [one.text for one in version.blocks if one.level] == ["朝", "夕", "夜"]
    assert with_role(version) == [
        "水が高い。",
        "「乗れ」",
        "舟が出た。",
        "川は流れ\n舟は行く",
        "岸に着いた。",
    ]
    assert with_role(version, Role.FRONT) == ["渡し守", "某"]
    assert with_role(version, Role.BACK) == ["底本：「渡し守」\n入力：某"]


def test_a_chinese_title_is_no_reading():
    assert with_role(read_one("a.txt", "他在船上读《河水》。")) == ["他在船上读《河水》。"]
