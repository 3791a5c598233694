"""A sheet or a text file as rows of cells, before any meaning is given to them."""

import datetime as dt
import re
from dataclasses import dataclass

Cell = str | float | int | bool | dt.date | dt.time | dt.timedelta
MAX_CELLS = 5_000_000
DAY_ZERO = dt.date(1899, 12, 30)  # what most spreadsheets count their days from
_INVISIBLE = re.compile("[\u200b\u200e\u200f\u202a-\u202e\u2060\ufeff]")
_FORCED_TEXT = re.compile(r'="([^"]*)"|\'([0-9=+@-].*)')


@dataclass(frozen=True, slots=True)
class Grid:
    rows: list[list[Cell]]  # from row 1 and column A; a blank cell is ""
    format: str
    sheet: str | None = None
    encoding: str | None = None
    separator: str | None = None
    notes: tuple[str, ...] = ()
    sheets: tuple[str, ...] = ()  # all that its workbook has
    day_zero: dt.date = DAY_ZERO


def tidy(text: str) -> str:
    """Without padding, invisible marks, or the ="007" and '007 that keep Excel off an id."""
    if not text.isascii():
        text = _INVISIBLE.sub("", text)
    text = text.strip()
    if text.startswith(("=", "'")) and (match := _FORCED_TEXT.fullmatch(text)):
        return match[1] or match[2] or ""
    return text


def cell_text(cell: Cell) -> str:
    if isinstance(cell, float) and cell.is_integer():
        return str(int(cell))
    return str(cell)


def column_index(letters: str) -> int:
    number = 0
    for letter in letters[:8].upper():
        number = 26 * number + ord(letter) - ord("A") + 1
    return number - 1


def column_letter(index: int) -> str:
    rest, last = divmod(index, 26)
    return (column_letter(rest - 1) if rest else "") + chr(ord("A") + last)
