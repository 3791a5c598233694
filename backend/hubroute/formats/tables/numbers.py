"""Quantities and coordinates as people type them. Any other cell raises ValueError."""

import datetime as dt
import re
import unicodedata
from typing import NamedTuple

from hubroute.formats.measures import UNITS, Measure
from hubroute.formats.tables.grid import Cell, cell_text
from hubroute.formats.tables.options import DecimalMark
from hubroute.formats.vocabulary import key
from hubroute.formats.wording import shown


def _pattern(decimal: str, group: str) -> re.Pattern[str]:
    grouped = rf"[1-9]\d{{0,2}}(?:[{group} '’]\d{{3}})+|[1-9]\d?(?:[{group}]\d\d)+[{group}]\d{{3}}"
    return re.compile(rf"({grouped}|\d*)(?:[{decimal}](\d*))?([eE][+-]?\d{{1,2}})?")


_MARKS: dict[DecimalMark, re.Pattern[str]] = {
    "point": _pattern(".", ","),
    "comma": _pattern(",", "."),
}
BOTH_MARKS = "Both a point and a comma were read as the decimal mark."
_PLAIN = re.compile(r"\d{1,15}(\.\d{1,2}|\.\d{4,})?")
_QUANTITY = re.compile(r"([+-]?) ?([.,]?\d[\d.,'’ ]*(?:[eE][+-]?\d{1,2})?)(\D*)")
_CURRENCY = re.compile(r"[€$£฿]|^(?:EUR|THB|USD|GBP)")
_DURATION = re.compile(r"(\d+):([0-5]\d)(?::([0-5]\d))?")
_MINUTES_IN = {"minutes": 1, "hours": 60}
_DECIMAL = r"\d+(?:[.,]\d+)?"
_ANGLE = re.compile(
    rf"([NSEW+-]?) ?({_DECIMAL}) ?(?:[°o] ?(?:({_DECIMAL}) ?['′’] ?"
    rf"(?:({_DECIMAL}) ?(?:\"|”|''|′′))?)?)? ?([NSEW]?)"
)


class Number(NamedTuple):
    by_mark: dict[DecimalMark, float]  # its value under each decimal mark that can read it
    factor: float | None = None  # of a unit that the cell itself names

    @property
    def ambiguous(self) -> bool:
        return len(set(self.by_mark.values())) > 1


def scaled(value: float, factor: float | None) -> float:
    """In the problem's own unit, without the noise of binary fractions."""
    return value if factor is None or factor == 1 else round(value * factor, 9)


def plain(text: str) -> str:
    """With ASCII digits, spaces and minus signs."""
    if text.isascii():
        return text
    text = re.sub(r"\d", lambda digit: str(int(digit[0])), unicodedata.normalize("NFKC", text))
    return re.sub("[−–—]", "-", text)


def number(cell: Cell, measure: Measure) -> Number:
    if isinstance(cell, str):
        return _written(cell, measure)
    if isinstance(cell, int | float) and not isinstance(cell, bool):
        return Number({"point": cell, "comma": cell})
    if measure in _MINUTES_IN and isinstance(cell, dt.timedelta):
        return _duration(cell.total_seconds() / 60, measure)
    if measure in _MINUTES_IN and isinstance(cell, dt.time):
        return _duration(60 * cell.hour + cell.minute + cell.second / 60, measure)
    if isinstance(cell, dt.date):
        raise ValueError(f"{cell} is a date, not a number. The spreadsheet may have changed it")
    raise ValueError(f"{shown(cell_text(cell))} is not a number")


def _duration(minutes: float, measure: Measure) -> Number:
    return Number(dict.fromkeys(_MARKS, minutes / _MINUTES_IN[measure]), 1)


def _written(cell: str, measure: Measure) -> Number:
    if simple := _PLAIN.fullmatch(cell):
        value = float(cell)
        return Number({"point": value} if simple[1] else {"point": value, "comma": value})
    text = plain(cell[:100])
    if measure.startswith("money"):
        text = _CURRENCY.sub("", text).strip()
    if measure in _MINUTES_IN and (clock := _DURATION.fullmatch(text)):
        return _duration(60 * int(clock[1]) + int(clock[2]) + int(clock[3] or 0) / 60, measure)
    if text == "-":
        raise ValueError("a dash could mean zero or no figure. Write 0, or leave the cell blank")
    if text.startswith("(") and text.endswith(")"):  # an accountant's minus
        text = f"-{text[1:-1]}"
    by_mark, factor = {}, None
    if len(cell) <= 100 and (match := _QUANTITY.fullmatch(text)):
        sign, digits, unit = match.groups()
        if unit:
            if key(unit) not in UNITS[measure]:
                raise ValueError(f"{shown(cell)} is not a number in a unit that fits this column")
            factor = UNITS[measure][key(unit)][1]
        for mark, pattern in _MARKS.items():
            if parts := pattern.fullmatch(digits.strip()):
                whole = re.sub(r"\D", "", parts[1])
                by_mark[mark] = float(f"{sign}0{whole}.{parts[2] or 0}{parts[3] or ''}")
    if not by_mark:
        raise ValueError(f"{shown(cell)} is not a number")
    return Number(by_mark, factor)


def degrees(cell: Cell, axis: str) -> float:
    """Degrees never have thousands, so either mark is the decimal one."""
    if isinstance(cell, int | float) and not isinstance(cell, bool):
        return float(cell)
    text = plain(cell_text(cell))
    if re.fullmatch(r"[+-]?\d+(?:[.,]\d+)?[eE][+-]?\d{1,2}", text):
        return float(text.replace(",", "."))
    if not (match := _ANGLE.fullmatch(text)) or (match[1] and match[5]):
        raise ValueError(f"{shown(text)} is not a coordinate such as 18.7883")
    side = match[1] or match[5]
    if side in (("E", "W") if axis == "lat" else ("N", "S")):
        raise ValueError(f"{shown(text)} is not a {axis}. It looks as if lat and lon are swapped")
    whole, minutes, seconds = (
        float((part or "0").replace(",", ".")) for part in match.group(2, 3, 4)
    )
    if max(minutes, seconds) > 60:
        raise ValueError(f"{shown(text)} has more than 60 minutes or seconds")
    return (-1 if side in ("-", "S", "W") else 1) * (whole + minutes / 60 + seconds / 3600)


def point(cell: Cell, axes: tuple[str, str]) -> dict[str, float]:
    text = plain(cell_text(cell)).strip("()[] ")
    for separator in (r"\s*[;/|]\s*", r"\s*,\s+", r"(?<=[NS])\s+", r"\s+", r"(?<=\d),(?=-?\d+\.)"):
        if len(parts := re.split(separator, text[:200])) == 2:
            return {axis: degrees(part, axis) for axis, part in zip(axes, parts, strict=True)}
    raise ValueError(f"{shown(text)} is not a pair of coordinates such as 18.7883, 98.9853")
