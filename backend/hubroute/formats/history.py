"""What sites really took and returned, from JSON or a table. The caller checks that they exist."""

import datetime as dt
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from hubroute.domain.errors import Fault, InputError
from hubroute.formats.forecasts import ForecastRow, forecasts_from_json, forecasts_from_table
from hubroute.formats.tables.options import Reading, TableOptions
from hubroute.formats.wording import shown

Figure = Literal["delivery", "pickup"]
FIGURES: tuple[Figure, ...] = ("delivery", "pickup")
# In place of a quantity:
ABSENT = -1  # the row does not give this figure
WITHDRAWN = -2  # JSON null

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
    rows, reading = forecasts_from_table(data, filename, options)
    return HistoryTable(_columns(rows), reading)


def _columns(rows: Sequence[ForecastRow]) -> History:
    cause = "history holds deliveries and pickups, not stock."
    stocked = [row.row for row in rows if "stock" in row.figures_kg]
    if stocked:
        raise InputError(*(Fault(f"Row {row}: {cause}", row, "stock") for row in stocked))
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
