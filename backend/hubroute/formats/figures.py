"""Figures by site and day, forecast or real: as rows, or as columns where there may be millions."""

import datetime as dt
import re
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import compress
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from hubroute.formats.schema import FORECAST_FIGURES, MAX_FORECAST_T, MAX_ID_LENGTH, FigureName
from hubroute.formats.wording import shown

FIGURES = tuple(FORECAST_FIGURES)
SITE_ID = re.compile(rf"[^\x00-\x1f\ud800-\udfff]{{1,{MAX_ID_LENGTH}}}")
# In place of a quantity:
ABSENT = -1  # the row does not give this figure
WITHDRAWN = -2  # JSON null
_KG_BITS = 40  # hold the largest stock

Column = NDArray[np.signedinteger[Any]]
Flags = NDArray[np.bool_]


class Goods(NamedTuple):
    firm: str | None = None
    product: str | None = None


PLAIN = Goods()


@dataclass(frozen=True, slots=True)
class ForecastRow:
    site: str
    date: dt.date
    # Only the figures that the row gives. None withdraws one.
    figures_kg: Mapping[FigureName, int | None]
    row: int  # in the table, or counting from 1 in the JSON list
    firm: str | None = None
    product: str | None = None

    def about(self, name: str) -> str:
        """Such as "the delivery of R1 on 2027-01-15"."""
        goods = goods_text(self.firm, self.product)
        return f"the {name}{goods} {'for' if goods else 'of'} {self.site} on {self.date}"


@dataclass(frozen=True, slots=True)
class Figures:
    """An entry for each row; or for each cell, of a table with a column for each day."""

    sites: tuple[str, ...]  # a site comes once for each of its `goods`
    goods: tuple[Goods, ...]  # one for each of `sites`
    site: Column  # an index into both
    day: Column  # `date.toordinal()`
    row: Column  # as in `ForecastRow`
    given_kg: Mapping[FigureName, Column]  # or ABSENT, or WITHDRAWN. Unused figures are left out

    @classmethod
    def of(cls, rows: Sequence[ForecastRow]) -> "Figures":
        codes: dict[tuple[str, str | None, str | None], int] = {}
        site = np.array(
            [codes.setdefault((r.site, r.firm, r.product), len(codes)) for r in rows], np.int32
        )
        names = {name for row in rows for name in row.figures_kg}
        given_kg = {
            name: np.array([WITHDRAWN if kg is None else kg for kg in kgs], np.int64)
            for name in FIGURES
            if name in names
            for kgs in [[row.figures_kg.get(name, ABSENT) for row in rows]]
        }
        day = np.array([row.date.toordinal() for row in rows], np.int32)
        number = np.array([row.row for row in rows], np.int32)
        return cls(*sites_and_goods(codes), site, day, number, given_kg)

    def __len__(self) -> int:
        return len(self.row)

    @property
    def site_count(self) -> int:
        return len(set(self.sites))

    @property
    def products(self) -> list[str]:
        return sorted({goods.product for goods in self.goods if goods.product})

    @property
    def first(self) -> dt.date:
        return dt.date.fromordinal(int(self.day.min()))

    @property
    def last(self) -> dt.date:
        return dt.date.fromordinal(int(self.day.max()))

    def kg(self, name: FigureName) -> Column:
        return self.given_kg.get(name, np.broadcast_to(np.int64(ABSENT), len(self)))

    def figures_at(self, at: int) -> dict[FigureName, int | None]:
        return self._given([int(kg[at]) for kg in self.given_kg.values()])

    def entry(self, at: int) -> ForecastRow:
        code, date = self.site[at], dt.date.fromordinal(self.day[at])
        given = self.figures_at(at)
        return ForecastRow(self.sites[code], date, given, int(self.row[at]), *self.goods[code])

    def rows(self) -> Iterator[ForecastRow]:
        columns, date = (
            (self.site, self.day, self.row, *self.given_kg.values()),
            cache(dt.date.fromordinal),
        )
        for site, day, row, *kgs in zip(*(column.tolist() for column in columns), strict=True):
            yield ForecastRow(self.sites[site], date(day), self._given(kgs), row, *self.goods[site])

    def _given(self, kgs: Sequence[int]) -> dict[FigureName, int | None]:
        named = zip(self.given_kg, kgs, strict=True)
        return {name: None if kg == WITHDRAWN else kg for name, kg in named if kg != ABSENT}

    def only(self, kept: Flags) -> "Figures":
        """These entries, without any site that is left with none."""
        pick = slice(None) if kept.all() else kept  # a slice copies nothing
        site, used = self.site[pick], np.zeros(len(self.sites), bool)
        used[site] = True
        if not used.all():
            site = (np.cumsum(used, dtype=np.int32) - 1)[site]
        given_kg = {name: kg[pick] for name, kg in self.given_kg.items()}
        sites, goods = tuple(compress(self.sites, used)), tuple(compress(self.goods, used))
        return Figures(sites, goods, site, self.day[pick], self.row[pick], given_kg)

    def renamed(self, rename: Callable[[Goods], Goods]) -> "Figures":
        """Goods that get one name at a site become repeats of each other."""
        codes: dict[tuple[str, str | None, str | None], int] = {}
        named = ((site, *rename(goods)) for site, goods in zip(self.sites, self.goods, strict=True))
        code = np.array([codes.setdefault(name, len(codes)) for name in named], np.int32)
        return Figures(*sites_and_goods(codes), code[self.site], self.day, self.row, self.given_kg)

    def giving(self) -> Flags:
        """The entries that give any figure."""
        giving = np.zeros(len(self), bool)
        for kg in self.given_kg.values():
            giving |= kg != ABSENT
        return giving

    def median_kg(self, name: FigureName) -> Column:
        """Of each site's figures above 0, and the lower of two. 0 where it has none."""
        kg = self.kg(name)
        ordered = self.site.astype(np.int64)
        ordered <<= _KG_BITS
        ordered += kg
        ordered[kg <= 0] = -1
        ordered.sort()
        starts = np.searchsorted(ordered, np.arange(len(self.sites) + 1) << _KG_BITS)
        counts, medians = np.diff(starts), np.zeros(len(self.sites), np.int64)
        medians[counts > 0] = ordered[(starts[:-1] + (counts - 1) // 2)[counts > 0]]
        medians %= 2**_KG_BITS
        return medians

    def grid(self, name: FigureName, first: dt.date, days: int) -> NDArray[np.float64]:
        """Kg by site and day from `first`, NaN where there is none. Other days are left out."""
        kg, column = self.kg(name), self.day - first.toordinal()
        kept = (kg >= 0) & (column >= 0) & (column < days)
        grid = np.full((len(self.sites), days), np.nan)
        grid[self.site[kept], column[kept]] = kg[kept]
        return grid


def sites_and_goods(
    names: Collection[tuple[str, str | None, str | None]],
) -> tuple[tuple[str, ...], tuple[Goods, ...]]:
    """The first two fields of `Figures`, from each site, firm and product."""
    goods = cache(Goods)
    return tuple(name[0] for name in names), tuple(goods(*name[1:]) for name in names)


def goods_text(firm: str | None, product: str | None) -> str:
    """Follows a figure: " of ice from Acme", or nothing."""
    return (f" of {product}" if product else "") + (f" from {firm}" if firm else "")


def figure_fault(name: str, tonnes: object) -> str | None:
    if isinstance(tonnes, bool) or not isinstance(tonnes, int | float):
        return f"{name} must be a number of tonnes, not {shown(tonnes)}."
    if tonnes < 0:
        return f"{name} cannot be negative, but is {shown(tonnes)}."
    if not tonnes <= MAX_FORECAST_T[name]:
        return f"{name} must be at most {MAX_FORECAST_T[name]:,} t, not {shown(tonnes)}."
    return None
