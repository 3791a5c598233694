"""Dates and clock times as people type them. Any other cell raises ValueError."""

import datetime as dt
import re
from collections import Counter
from collections.abc import Collection, Iterable
from contextlib import suppress
from typing import NamedTuple

from hubroute.domain.units import clock_text
from hubroute.formats.tables.grid import DAY_ZERO, Cell, cell_text
from hubroute.formats.tables.numbers import plain
from hubroute.formats.tables.options import DateOrder
from hubroute.formats.vocabulary import key, words
from hubroute.formats.wording import shown

YEARS = range(1970, 2200)
BUDDHIST_OFFSET = 543
ORDER_NAMES: dict[DateOrder, str] = {"dmy": "day first", "mdy": "month first", "ymd": "year first"}

_SERIALS = range(36_526, 73_051)  # the years 2000 to 2099, or four years later from 1904
_MONTH_NAMES = (
    "january, jan, januar, janvier, มกราคม, มค",
    "february, feb, februar, février, กุมภาพันธ์, กพ",
    "march, mar, märz, mars, มีนาคม, มีค",
    "april, apr, avril, เมษายน, เมย",
    "may, mai, พฤษภาคม, พค",
    "june, jun, juni, juin, มิถุนายน, มิย",
    "july, jul, juli, juillet, กรกฎาคม, กค",
    "august, aug, août, สิงหาคม, สค",
    "september, sep, sept, septembre, กันยายน, กย",
    "october, oct, oktober, okt, octobre, ตุลาคม, ตค",
    "november, nov, novembre, พฤศจิกายน, พย",
    "december, dec, dezember, dez, décembre, ธันวาคม, ธค",
)
_MONTHS = {name: month for month, names in enumerate(_MONTH_NAMES, 1) for name in words(names)}
_PADDING = re.compile(
    r"\b(?:mon|tues?|wed(?:nes)?|thu(?:rs?)?|fri|sat(?:ur)?|sun)(?:day)?\b\.?|\bof\b"
    r"|(?<=\d)(?:st|nd|rd|th)\b|[พค]\.ศ\.?|\bb\.?e\b\.?"
    r"|(?:วัน)?(?:จันทร์|อังคาร|พุธ|พฤหัสบดี|ศุกร์|เสาร์|อาทิตย์)|(?:วัน)?ที่"
)
_TIME = re.compile(
    r"[t ]\s*(\d\d?:\d\d(?::\d\d(?:[.,]\d+)?)?) ?(?:[ap]m)? ?(z|utc|gmt|[+-]\d\d(?::?\d\d)?)?$"
)
_CLOCK = re.compile(r"(\d{1,3})(?:[:.h]([0-5]\d)(?::[0-5]\d)?)? ?(?:([ap])\.?m\.?|h|น\.?)?")
_BETWEEN_PERIODS = (
    re.compile(r"\s*(?:[,;/|&+\n]|\band\b|\bor\b|และ)\s*"),
    re.compile(r"(?<=[\])])\s*[,;]?\s*(?=[\[(])"),
    re.compile(r"(?<=\d) +(?=\d)"),
)


class ParsedDate(NamedTuple):
    by_order: dict[DateOrder, dt.date]  # what it is under each order that can read it
    note: str | None = None


def day(cell: Cell, order: DateOrder | None = None, day_zero: dt.date = DAY_ZERO) -> ParsedDate:
    """A plain number counts days from `day_zero`, which is its workbook's."""
    if isinstance(cell, dt.date):
        return _in_any_order(cell.year, cell.month, cell.day, cell)
    text = plain(cell_text(cell)[:100]).casefold()
    if (serial := re.fullmatch(r"(\d{5})(?:[.,]\d+)?", text)) and int(serial[1]) in _SERIALS:
        counted = day_zero + dt.timedelta(int(serial[1]))
        since = "" if day_zero == DAY_ZERO else f", which this workbook counts from {day_zero}"
        note = f"Numbers in place of dates were read as spreadsheet day numbers{since}."
        return ParsedDate(dict.fromkeys(ORDER_NAMES, counted), note)
    if time := _TIME.search(text):
        if time[2] in ("z", "utc", "gmt", "+00:00", "+0000", "+00") and time[1].strip("0:.,"):
            raise ValueError(f"{shown(cell)} is a moment in UTC, so its local day is unclear")
        text = text[: time.start()]
    text = _PADDING.sub(" ", text).strip(" ,.()")
    if compact := re.fullmatch(r"(\d{4})(\d\d)(\d\d)", text):
        return _in_any_order(int(compact[1]), int(compact[2]), int(compact[3]), cell)
    numbers, name = re.findall(r"\d+", text), key(re.sub(r"[\d/]", "", text))
    if name in _MONTHS and len(numbers) == 2:
        first, last = numbers if len(numbers[0]) < 4 else reversed(numbers)
        if len(last) in (2, 4):
            return _in_any_order(int(last), _MONTHS[name], int(first), cell)
    if name or len(numbers) != 3 or ":" in text:
        raise ValueError(f"{shown(cell_text(cell))} is not a full date such as 2027-01-15")
    a, b, c = map(int, numbers)
    if len(numbers[0]) == 4:
        return _in_any_order(a, b, c, cell)
    ways: dict[DateOrder, tuple[int, int, int]] = {}
    if len(numbers[2]) in (2, 4):
        ways = {"dmy": (c, b, a), "mdy": (c, a, b)}
    if len(numbers[0]) == 2 and len(numbers[2]) <= 2:
        ways["ymd"] = (a, b, c)
    found = {way: date for way, parts in ways.items() if (date := _date(*parts))}
    # Year first is usual only with hyphens; otherwise it must be asked for.
    if order != "ymd" and "-" not in text:
        found.pop("ymd", None)
    if not found:
        raise _no_such_day(cell)
    return ParsedDate(found, _year_note(a if order == "ymd" else c))


def _date(year: int, month: int, day_of_month: int) -> dt.date | None:
    if year < 100:  # 27 is 2027, and so is the Thai 70
        year += 2000 if year < 60 else 2500
    if year - BUDDHIST_OFFSET in YEARS:
        year -= BUDDHIST_OFFSET
    try:
        return dt.date(year, month, day_of_month) if year in YEARS else None
    except (ValueError, OverflowError):
        return None


def _year_note(year: int) -> str | None:
    if year < 100:
        return (
            "Two-digit years were read as 2000 to 2059, and from 60 as Buddhist era (70 is 2027)."
        )
    if year not in YEARS:
        return "Years were read as Buddhist era: 2570 is 2027."
    return None


def _in_any_order(year: int, month: int, day_of_month: int, cell: Cell) -> ParsedDate:
    if not (date := _date(year, month, day_of_month)):
        raise _no_such_day(cell)
    return ParsedDate(dict.fromkeys(ORDER_NAMES, date), _year_note(year))


def _no_such_day(cell: Cell) -> ValueError:
    return ValueError(f"{shown(cell_text(cell))} is not a day between {YEARS[0]} and {YEARS[-1]}")


def likeliest_orders(
    days: Iterable[ParsedDate], among: Collection[DateOrder] = tuple(ORDER_NAMES)
) -> list[DateOrder]:
    """The orders that can read the most of these dates."""
    votes = Counter(order for found in days for order in found.by_order)
    return [order for order in among if votes[order] == max(votes[each] for each in among)]


def clock(cell: Cell) -> str:
    if isinstance(cell, dt.date) and cell.year <= 1904:  # how a sheet stores 24:00 and 26:00
        moment = cell if isinstance(cell, dt.datetime) else dt.datetime.combine(cell, dt.time())
        cell = moment - (
            dt.datetime(1904, 1, 1) if cell.year == 1904 else dt.datetime(1899, 12, 31)
        )
    if isinstance(cell, dt.timedelta):
        return clock_text(round(cell.total_seconds() / 60))
    if isinstance(cell, dt.time):
        return clock_text(round(60 * cell.hour + cell.minute + cell.second / 60))
    text = re.sub(r"^(\d\d?)(\d\d)$", r"\1:\2", plain(cell_text(cell)).casefold())
    # As a number, 8.25 could be 08:25 or 08:15.
    if not (match := _CLOCK.fullmatch(text)) or (isinstance(cell, float) and "." in text):
        raise ValueError(f"{shown(cell_text(cell))} is not a time such as 08:30")
    hours = int(match[1])
    if match[3]:
        hours = hours % 12 + 12 * (match[3] == "p")
    return clock_text(60 * hours + int(match[2] or 0))


def period(cell: Cell) -> list[str]:
    text = plain(cell_text(cell)[:100]).strip("[]() ")
    parts = re.split(r"\s*(?:-|to|ถึง|[,;/~])\s*", text)
    if len(parts) != 2:
        raise ValueError(f"{shown(text)} is not a window such as 08:00-12:00")
    return [clock(part.strip("\"'")) for part in parts]


def periods(cell: Cell) -> list[list[str]]:
    """One window, or several, as in "07:00-11:30, 13:30-17:00" or as JSON lists them."""
    text = plain(cell_text(cell)[:1000]).strip()
    for between in _BETWEEN_PERIODS:
        if len(parts := between.split(text)) > 1:
            with suppress(ValueError):
                return [period(part) for part in parts]
    return [period(cell)]
