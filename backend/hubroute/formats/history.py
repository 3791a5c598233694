"""What sites really took and returned, from JSON or a table. The caller checks that they exist."""

import datetime as dt
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache
from itertools import compress
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from hubroute.domain.errors import Fault, InputError
from hubroute.domain.units import to_kg, tonnes_text
from hubroute.formats.forecasts import SITE_ID, ForecastRow, figure_fault, forecasts_from_json
from hubroute.formats.schema import MAX_FORECAST_T
from hubroute.formats.tables.grid import MAX_CELLS
from hubroute.formats.tables.long import LongTable, NotLongTable, QuoteError
from hubroute.formats.tables.options import Reading, TableOptions, table_error
from hubroute.formats.tables.reader import mapping_faults, read_table
from hubroute.formats.tables.table import Table
from hubroute.formats.tables.text import SEPARATORS
from hubroute.formats.tables.workbook import is_workbook
from hubroute.formats.wording import shown

Figure = Literal["delivery", "pickup"]
FIGURES: tuple[Figure, ...] = ("delivery", "pickup")
# In place of a quantity:
ABSENT = -1  # the row does not give this figure
WITHDRAWN = -2  # JSON null

LONG_BYTES = 200_000  # from this size, a long table is read by its distinct cells
MOST_CONFLICTS = 100
_NO_STOCK = "History holds deliveries and pickups, not stock."

Column = NDArray[np.int64]


@dataclass(frozen=True, slots=True)
class History:
    """Rows, held as columns since there may be millions.

    A site and day may have several rows, but these never disagree.
    """

    sites: tuple[str, ...]  # in order of appearance
    site: Column  # an index into `sites`
    day: Column  # `date.toordinal()`
    delivery_kg: Column  # or ABSENT, or WITHDRAWN
    pickup_kg: Column
    row: Column  # in the table, or counting from 1 in the JSON list

    def __len__(self) -> int:
        return len(self.row)

    def kg(self, figure: Figure) -> Column:
        return self.delivery_kg if figure == "delivery" else self.pickup_kg

    def rows(self) -> Iterator[ForecastRow]:
        columns = (self.site, self.day, self.row, self.delivery_kg, self.pickup_kg)
        for site, day, row, *figures in zip(*(column.tolist() for column in columns), strict=True):
            given = zip(FIGURES, figures, strict=True)
            yield ForecastRow(
                self.sites[site],
                dt.date.fromordinal(day),
                {name: None if kg == WITHDRAWN else kg for name, kg in given if kg != ABSENT},
                row,
            )

    def grid(self, figure: Figure, first: dt.date, days: int) -> NDArray[np.float64]:
        """Kg by site and day from `first`, NaN where there is none. Other days are left out."""
        kg, column = self.kg(figure), self.day - first.toordinal()
        kept = (kg >= 0) & (column >= 0) & (column < days)
        grid = np.full((len(self.sites), days), np.nan)
        grid[self.site[kept], column[kept]] = kg[kept]
        return grid


class HistoryTable(NamedTuple):
    history: History
    reading: Reading


def history_from_json(document: object) -> History:
    """A list of {"site", "date", "delivery", "pickup"}. Two values for one figure are refused."""
    if not isinstance(document, list):
        raise InputError(f"History must be a list of rows, not {shown(document)}.")
    return _columns(forecasts_from_json(document))


def history_from_table(
    data: bytes, filename: str, options: TableOptions | None = None
) -> HistoryTable:
    """A long table, or one with a column per day. A `TableError` carries any questions."""
    options = options or TableOptions()
    long = _long_table(data, filename, options)
    table = long.table if long else read_table(data, filename, "forecasts", options)
    reading = _without_stock(long.reading if long else table.reading, table)
    faults = mapping_faults([table], table.options) + table.faults
    sites, columns = _table_columns(table, faults)
    if not (faults or table.questions):
        if long:
            columns = {name: long.expand(name, column) for name, column in columns.items()}
        rows = long.rows if long else np.fromiter(map(table.row, range(len(table.records))), int)
        given = np.maximum(columns["delivery"], columns["pickup"]) != ABSENT
        history = _history(sites, *(column[given] for column in (*columns.values(), rows)))
        faults += _conflicts(history)
    if faults or table.questions:
        raise table_error(sorted(faults, key=lambda f: f.row or 0), table.questions, reading)
    return HistoryTable(history, reading)


def _long_table(data: bytes, filename: str, options: TableOptions) -> LongTable | None:
    if len(data) < LONG_BYTES or is_workbook(data):
        return None
    try:
        return LongTable(data, filename, options)
    except NotLongTable:
        return None
    except QuoteError:
        if sum(map(data.count, f"{SEPARATORS}\n".encode())) > MAX_CELLS:
            raise
        return None


def _without_stock(reading: Reading, table: Table) -> Reading:
    if not (table.layout.holding("stock") or any("stock" in record for record in table.records)):
        return reading
    if not any(table.layout.holding(name) for name in FIGURES):
        message = f"{table.layout.source} has no delivery or pickup column. {_NO_STOCK}"
        table.faults.append(Fault(message, reading.header_row, "delivery"))
    columns = (replace(c, field=None) if c.field == "stock" else c for c in reading.columns)
    note = f"Stock was not used. {_NO_STOCK}"
    return replace(reading, columns=tuple(columns), notes=(*reading.notes, note))


def _table_columns(table: Table, faults: list[Fault]) -> tuple[list[str], dict[str, Column]]:
    """A value for each record. They mean nothing once there is a fault."""
    codes: dict[str, int] = {}
    in_kg = cache(to_kg)
    values: dict[str, list[int]] = {name: [] for name in ("site", "date", *FIGURES)}
    for index, record in enumerate(table.records):
        site, date = record.get("site", ""), record.get("date")
        if site and site not in codes and not SITE_ID.fullmatch(site):
            faults.append(table.fault(index, "site", f"{shown(site)} cannot be a site's id."))
        values["site"].append(codes.setdefault(site, len(codes)))
        values["date"].append(date.toordinal() if date else 0)
        for name in FIGURES:
            if (tonnes := record.get(name)) is not None and not 0 <= tonnes <= MAX_FORECAST_T[name]:
                faults.append(table.fault(index, name, figure_fault(name, tonnes) or ""))
                tonnes = None
            values[name].append(ABSENT if tonnes is None else in_kg(tonnes))
    return list(codes), {name: np.array(found, np.int64) for name, found in values.items()}


def _history(
    sites: Sequence[str], site: Column, day: Column, delivery: Column, pickup: Column, row: Column
) -> History:
    """Without the sites that gave no figure."""
    used = np.bincount(site, minlength=len(sites)) > 0
    renumbered = (np.cumsum(used) - 1)[site]
    return History(tuple(compress(sites, used)), renumbered, day, delivery, pickup, row)


def _conflicts(history: History) -> Iterator[Fault]:
    key = history.site * dt.date.max.toordinal() + history.day
    order = np.argsort(key, kind="stable")
    for name in FIGURES:
        kg = history.kg(name)
        given = order[kg[order] != ABSENT]
        clashes = np.flatnonzero((np.diff(key[given]) == 0) & (np.diff(kg[given]) != 0))
        for before, at in (given[clash : clash + 2] for clash in clashes[:MOST_CONFLICTS]):
            site, row = history.sites[history.site[at]], int(history.row[at])
            message = (
                f"Row {row}: the {name} of {site} on {dt.date.fromordinal(history.day[at])} is "
                f"{tonnes_text(kg[at])}, but row {history.row[before]} gives "
                f"{tonnes_text(kg[before])}. Give one total for each site and day."
            )
            yield Fault(message, row, name)
        if (more := len(clashes) - MOST_CONFLICTS) > 0:
            yield Fault(f"{more:,} more rows give a second {name} for their site and day.")


def _columns(rows: Sequence[ForecastRow]) -> History:
    stocked = [row.row for row in rows if "stock" in row.figures_kg]
    if stocked:
        raise InputError(*(Fault(f"Row {row}: {_NO_STOCK}", row, "stock") for row in stocked))
    sites: dict[str, int] = {}
    table = [
        (
            sites.setdefault(row.site, len(sites)),
            row.date.toordinal(),
            *(WITHDRAWN if (kg := row.figures_kg.get(n, ABSENT)) is None else kg for n in FIGURES),
            row.row,
        )
        for row in rows
    ]
    return History(tuple(sites), *np.array(table, np.int64).reshape(-1, 5).T)
