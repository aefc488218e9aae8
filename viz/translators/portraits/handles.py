"""What a click on a mark of these figures asks for."""

import json

Click = tuple[str, str]


def opens(segment: int, version: str, word: str = "") -> Click:
    return "open-with", json.dumps([int(segment), version, word])


def looks_up(word: str, version: str) -> Click:
    return "look-up", json.dumps([version, word])


def shows_measure(measure: str, version: str) -> Click:
    return "show-measure", json.dumps([measure, version])


def handle(click: Click, tip: str | None = None) -> dict[str, object]:
    return {"data_action": click[0], "data_value": click[1], "data_tip": tip}
