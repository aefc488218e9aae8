"""How Excel shows a number: 1.10 is not 1.1, and a key such as 1:2 is stored as a time."""

import datetime
import re

from ...common.markup import Element


def number_formats(styles: Element) -> list[str]:
    """The format of each cell style."""
    from openpyxl.styles.numbers import BUILTIN_FORMATS

    own = styles.iterfind("{*}numFmts/{*}numFmt")
    codes = BUILTIN_FORMATS | {
        int(one.get("numFmtId", "0")): one.get("formatCode", "") for one in own
    }
    used = styles.iterfind("{*}cellXfs/{*}xf")
    return [codes.get(int(one.get("numFmtId", "0")), "General") for one in used]


def shown_number(stored: str, code: str, *, from_1904: bool) -> str:
    """A date may be stored as a count of days or in ISO form."""
    from openpyxl.styles.numbers import is_date_format, is_timedelta_format
    from openpyxl.utils import datetime as dates

    if re.search(r"\d[-:]\d|^P", stored):
        return _moment(dates.from_ISO8601(stored))
    value = float(stored)
    if code != "General" and is_date_format(code):
        if is_timedelta_format(code) or not re.search(
            r"[dy]", re.sub(r"\[.*?\]", "", code.lower())
        ):
            return as_key(round(value * 86400))
        epoch = dates.MAC_EPOCH if from_1904 else dates.WINDOWS_EPOCH
        try:
            return _moment(dates.from_excel(value, epoch))
        except (OverflowError, ValueError):
            return stored
    if decimals := re.fullmatch(r"[#,0]*\.(0{1,9})", code):
        return f"{value:.{len(decimals[1])}f}"
    if re.fullmatch(r"0{2,9}", code):
        return f"{value:0{len(code)}.0f}"
    return f"{value:.15g}"


def as_key(seconds: int) -> str:
    """A spreadsheet takes a key such as 1:2 for a time of day, and 25:3 for a length of time."""
    minutes, seconds = divmod(seconds, 60)
    return ":".join(map(str, [*divmod(minutes, 60), *[seconds] * bool(seconds)]))


def _moment(value: object) -> str:
    if isinstance(value, datetime.time):
        return as_key(3600 * value.hour + 60 * value.minute + value.second)
    if isinstance(value, datetime.timedelta):
        return as_key(round(value.total_seconds()))
    return str(value.date() if isinstance(value, datetime.datetime) else value)
