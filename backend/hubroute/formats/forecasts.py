"""Forecast rows from JSON or a table. Whether their sites exist is for the caller to check."""

import datetime as dt
import re
from collections.abc import Iterator
from typing import NamedTuple

from hubroute.domain.errors import InputError, row_fault
from hubroute.domain.units import to_kg
from hubroute.formats.figure_table import FigureTable
from hubroute.formats.figures import FIGURES as FIGURES
from hubroute.formats.figures import SITE_ID, Figures, Goods, figure_fault
from hubroute.formats.figures import ForecastRow as ForecastRow
from hubroute.formats.repeated_figures import settle_repeats
from hubroute.formats.schema import FigureName as FigureName
from hubroute.formats.tables.dates import YEARS
from hubroute.formats.tables.options import Question, Reading, Repeats, TableOptions
from hubroute.formats.wording import bare, did_you_mean, shown

_FIELDS = ("site", "date", *FIGURES, *Goods._fields)
_ISO_DATE = re.compile(r"[0-9]{4}-[0-9]{2}-[0-9]{2}")


class ForecastTable(NamedTuple):
    rows: list[ForecastRow]
    reading: Reading


class ForecastList(NamedTuple):
    rows: list[ForecastRow]
    notes: tuple[str, ...] = ()
    doubts: tuple[Question, ...] = ()


def forecasts_from_json(document: object) -> list[ForecastRow]:
    return read_forecast_list(document).rows


def read_forecast_list(
    document: object, repeats: Repeats | None = None, firm: str | None = None
) -> ForecastList:
    """A row for each item that gives a figure. Two values for one are refused, unless added up.

    `firm` is that of rows which name none.
    """
    if not isinstance(document, list):
        raise InputError(f"Forecasts must be a list of rows, not {shown(document)}.")
    rows, faults = [], []
    for number, item in enumerate(document, 1):
        found = [row_fault(number, text, field) for field, text in _faults(item)]
        faults += found
        if not found:
            given = {n: None if item[n] is None else to_kg(item[n]) for n in FIGURES if n in item}
            if given:
                date = dt.date.fromisoformat(item["date"])
                goods = (item.get("firm") or firm, item.get("product"))
                rows.append(ForecastRow(item["site"], date, given, number, *goods))
    read = ForecastList(rows)
    if len({(row.site, row.date, row.firm, row.product) for row in rows}) < len(rows):
        settled = settle_repeats(Figures.of(rows), repeats, in_table=False)
        faults += [*(question.fault for question in settled.questions), *settled.faults]
        read = ForecastList(list(settled.figures.rows()), settled.notes, settled.doubts)
    if faults:
        raise InputError(*faults)
    return read


def forecasts_from_table(
    data: bytes, filename: str, options: TableOptions | None = None
) -> ForecastTable:
    """A row for each site and day with a figure, and how the file was read.

    A `TableError` carries the questions that would settle an ambiguous file.
    """
    table = FigureTable(data, filename, options or TableOptions())
    table.check()
    return ForecastTable(list(table.figures.rows()), table.reading)


def _faults(item: object) -> Iterator[tuple[str | None, str]]:
    if not isinstance(item, dict):
        yield None, f"it must be an object with a site and a date, not {shown(item)}."
        return
    for name, value in item.items():
        if name not in _FIELDS:
            yield bare(name), f"{shown(name)} is not a known field.{did_you_mean(name, _FIELDS)}"
        elif name in FIGURES and value is not None and (text := figure_fault(name, value)):
            yield name, text
        elif name in Goods._fields and value is not None and not _is_id(value):
            yield name, f"{name} must be an id in quotes, or null, not {shown(value)}."
    if "site" not in item:
        yield "site", "site is missing."
    elif not (isinstance(item["site"], str) and SITE_ID.fullmatch(item["site"])):
        yield "site", f"site must be an id in quotes, not {shown(item['site'])}."
    if "date" not in item:
        yield "date", "date is missing."
    elif text := _date_fault(item["date"]):
        yield "date", text


def _is_id(value: object) -> bool:
    return isinstance(value, str) and bool(value.strip() and SITE_ID.fullmatch(value))


def _date_fault(text: object) -> str | None:
    if not (isinstance(text, str) and _ISO_DATE.fullmatch(text)):
        return f"date must be written YYYY-MM-DD, not {shown(text)}."
    try:
        year = dt.date.fromisoformat(text).year
    except ValueError:
        return f"date {text} is not a day of the calendar."
    if year not in YEARS:
        return f"date {text} must lie in the years {YEARS[0]} to {YEARS[-1]} of the Common Era."
    return None
