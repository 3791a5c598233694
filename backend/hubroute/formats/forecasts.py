"""Forecast rows from JSON or a table. Whether their sites exist is for the caller to check."""

import datetime as dt
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from hubroute.domain.errors import Fault, InputError
from hubroute.domain.units import to_kg, tonnes_text
from hubroute.formats.schema import FORECAST_FIGURES, MAX_FORECAST_T, MAX_ID_LENGTH
from hubroute.formats.schema import FigureName as FigureName
from hubroute.formats.tables.dates import YEARS
from hubroute.formats.tables.options import Reading, TableOptions, table_error
from hubroute.formats.tables.reader import mapping_faults, read_table
from hubroute.formats.wording import bare, did_you_mean, shown

FIGURES = tuple(FORECAST_FIGURES)

_FIELDS = ("site", "date", *FIGURES)
_ISO_DATE = re.compile(r"[0-9]{4}-[0-9]{2}-[0-9]{2}")
SITE_ID = re.compile(rf"[^\x00-\x1f\ud800-\udfff]{{1,{MAX_ID_LENGTH}}}")


@dataclass(frozen=True, slots=True)
class ForecastRow:
    site: str
    date: dt.date
    # Only the figures that the row gives. None withdraws one.
    figures_kg: Mapping[FigureName, int | None]
    row: int  # in the table, or counting from 1 in the JSON list


class ForecastTable(NamedTuple):
    rows: list[ForecastRow]
    reading: Reading


def forecasts_from_json(document: object) -> list[ForecastRow]:
    """A row for each item that gives a figure. Two values for one figure are refused."""
    if not isinstance(document, list):
        raise InputError(f"Forecasts must be a list of rows, not {shown(document)}.")
    rows, faults = [], []
    for number, item in enumerate(document, 1):
        found = [Fault(f"Row {number}: {text}", number, field) for field, text in _faults(item)]
        faults += found
        if not found:
            given = {n: None if item[n] is None else to_kg(item[n]) for n in FIGURES if n in item}
            if given:
                date = dt.date.fromisoformat(item["date"])
                rows.append(ForecastRow(item["site"], date, given, number))
    if faults := faults + list(_conflicts(rows)):
        raise InputError(*faults)
    return rows


def forecasts_from_table(
    data: bytes, filename: str, options: TableOptions | None = None
) -> ForecastTable:
    """A row for each site and day with a figure, and how the file was read.

    A `TableError` carries the questions that would settle an ambiguous file.
    """
    table = read_table(data, filename, "forecasts", options or TableOptions())
    rows, faults = [], mapping_faults([table], table.options) + table.faults
    for index, record in enumerate(table.records):
        given: dict[FigureName, int | None] = {}
        for name in FIGURES:
            if (tonnes := record.get(name)) is None:
                continue
            if 0 <= tonnes <= MAX_FORECAST_T[name]:
                given[name] = to_kg(tonnes)
            else:
                faults.append(table.fault(index, name, figure_fault(name, tonnes) or ""))
        site, date = record.get("site"), record.get("date")
        if site and not SITE_ID.fullmatch(site):
            faults.append(table.fault(index, "site", f"{shown(site)} cannot be a site's id."))
        elif given and site and date:
            rows.append(ForecastRow(site, date, given, table.row(index)))
    faults += _conflicts(rows)
    if faults or table.questions:
        raise table_error(sorted(faults, key=lambda f: f.row or 0), table.questions, table.reading)
    return ForecastTable(rows, table.reading)


def _faults(item: object) -> Iterator[tuple[str | None, str]]:
    if not isinstance(item, dict):
        yield None, f"it must be an object with a site and a date, not {shown(item)}."
        return
    for name, value in item.items():
        if name not in _FIELDS:
            yield bare(name), f"{shown(name)} is not a known field.{did_you_mean(name, _FIELDS)}"
        elif name in FIGURES and value is not None and (text := figure_fault(name, value)):
            yield name, text
    if "site" not in item:
        yield "site", "site is missing."
    elif not (isinstance(item["site"], str) and SITE_ID.fullmatch(item["site"])):
        yield "site", f"site must be an id in quotes, not {shown(item['site'])}."
    if "date" not in item:
        yield "date", "date is missing."
    elif text := _date_fault(item["date"]):
        yield "date", text


def figure_fault(name: str, tonnes: object) -> str | None:
    if isinstance(tonnes, bool) or not isinstance(tonnes, int | float):
        return f"{name} must be a number of tonnes, not {shown(tonnes)}."
    if tonnes < 0:
        return f"{name} cannot be negative, but is {shown(tonnes)}."
    if not tonnes <= MAX_FORECAST_T[name]:
        return f"{name} must be at most {MAX_FORECAST_T[name]:,} t, not {shown(tonnes)}."
    return None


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


def _conflicts(rows: Sequence[ForecastRow]) -> Iterator[Fault]:
    first: dict[tuple[str, dt.date, FigureName], ForecastRow] = {}
    for row in rows:
        for name, kg in row.figures_kg.items():
            other = first.setdefault((row.site, row.date, name), row)
            if (other_kg := other.figures_kg[name]) != kg:
                here, there = ("null" if k is None else tonnes_text(k) for k in (kg, other_kg))
                message = (
                    f"Row {row.row}: the {name} of {row.site} on {row.date} is {here}, "
                    f"but row {other.row} gives {there}."
                )
                yield Fault(message, row.row, name)
