"""A whole history, as it was read from a file, to a row for each site and coming day."""

import datetime as dt
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from hubroute.domain.closures import Closure, closed_days
from hubroute.domain.units import to_tonnes
from hubroute.forecasting.arrays import WEEK, Counts, Flags, Floats
from hubroute.forecasting.predict import LOOKBACK_DAYS, STALE_DAYS, predict
from hubroute.forecasting.products import series_to_predict
from hubroute.formats.figures import Figures
from hubroute.formats.history import FIGURES, Figure

Row = dict[str, str | float]
_QUANTITIES = ("", "_low", "_high", "_if_ordered")
_UNKNOWN = {"": 0, "_low": 0, "_high": 0, "_if_ordered": None, "_chance": None}


@dataclass(frozen=True, slots=True)
class Outlook:
    rows: list[Row]  # by site, product and day, in tonnes; a figure with no history is left out
    figures: tuple[Figure, ...]  # those that any site has
    stale: dict[str, dt.date]  # sites whose history stopped long before, and their last day
    by_product: bool = False

    def complete_rows(self) -> Iterator[dict[str, str | float | None]]:
        """For programs: every row has every field. A figure with no history is 0."""
        blank: dict[str, str | float | None] = {"site": None, "date": None}
        blank |= {"product": None} if self.by_product else {}
        blank |= {name + end: value for name in FIGURES for end, value in _UNKNOWN.items()}
        blank["history_ended"] = None
        return (blank | row for row in self.rows)


def outlook(history: Figures, first: dt.date, days: int, closures: Sequence[Closure]) -> Outlook:
    """From the rows before `first` alone. Sites come in the order of their ids."""
    before = history.day < first.toordinal()
    newest = {name: _newest(history, before & (history.kg(name) >= 0)) for name in FIGURES}
    own_last = np.maximum(*newest.values())
    # A site's products age together: one that it stopped taking is not brought back.
    site_of = np.unique(history.sites, return_inverse=True)[1]
    site_last = np.zeros(len(site_of), np.int64)
    np.maximum.at(site_last, site_of, own_last)
    last = site_last[site_of]
    # One order whatever the file's, so that no row can change a result by its place.
    order = sorted(
        np.flatnonzero(own_last).tolist(),
        key=lambda at: (_natural(history.sites[at]), history.goods[at].product or ""),
    )
    with_products = {history.sites[at] for at in order if history.goods[at].product}
    made = {
        name: _predicted(history, name, site_of, last, first, days, closures)
        for name in FIGURES
        if newest[name].any()
    }
    dates = [(first + dt.timedelta(day)).isoformat() for day in range(days)]
    rows: list[Row] = []
    stale = {}
    for at in order:
        site, product = history.sites[at], history.goods[at].product
        if site in with_products and all(np.isnan(each[at]).all() for each in made.values()):
            continue
        goods = {"product": product} if product else {}
        mine: list[Row] = [{"site": site, "date": date, **goods} for date in dates]
        for name, figures in made.items():
            for row, day in zip(mine, figures[at].tolist(), strict=True):
                row.update(_fields(name, day))
        if first.toordinal() - last[at] > STALE_DAYS:
            stale[site] = dt.date.fromordinal(last[at])
            mine = [row | {"history_ended": stale[site].isoformat()} for row in mine]
        rows += mine
    return Outlook(rows, tuple(made), stale, bool(with_products))


def _newest(history: Figures, counted: Flags) -> Counts:
    newest = np.zeros(len(history.sites), np.int64)
    np.maximum.at(newest, history.site[counted], history.day[counted].astype(np.int64))
    return newest


def _predicted(
    history: Figures,
    name: Figure,
    site_of: Counts,
    newest: Counts,
    first: dt.date,
    days: int,
    closures: Sequence[Closure],
) -> Floats:
    """By site and day: the `_QUANTITIES`, then the chance."""
    start = first - dt.timedelta(LOOKBACK_DAYS)
    closed = closed_days(closures, history.sites, start, LOOKBACK_DAYS + days)
    # A file has no standing figures to fall back on, so an old history is moved up by whole weeks.
    silent = first.toordinal() - 1 - newest
    old = (newest > 0) & (silent >= STALE_DAYS)
    moved = np.where(old, silent // WEEK * WEEK, 0)
    taken = _taken(history, name, first, moved)
    for at in np.flatnonzero(old) if closures else ():
        then = start - dt.timedelta(int(moved[at]))
        closed[at, :-days] = closed_days(closures, [history.sites[at]], then, LOOKBACK_DAYS)
    named = np.array([goods.product is not None for goods in history.goods])
    taken = series_to_predict(taken, site_of, named, closed[:, :-days])
    made = np.zeros((len(newest), days, len(_QUANTITIES) + 1))
    for group in ((newest > 0) & ~old, old):
        if group.any():
            pick = slice(None) if group.all() else group  # a slice copies nothing
            p = predict(taken[pick], closed[pick], days)
            made[group] = np.stack([p.kg, p.low_kg, p.high_kg, p.order_kg, p.chance], axis=2)
    return made


def _taken(history: Figures, name: Figure, first: dt.date, moved: Counts) -> Floats:
    """By site and day before `first`, with each site's days moved up."""
    column = history.day + moved[history.site] - (first.toordinal() - LOOKBACK_DAYS)
    kept = (history.kg(name) >= 0) & (column >= 0) & (history.day < first.toordinal())
    taken = np.full((len(moved), LOOKBACK_DAYS), np.nan)
    taken[history.site[kept], column[kept]] = history.kg(name)[kept]
    return taken


def _fields(name: Figure, day: list[float]) -> Iterator[tuple[str, float]]:
    *quantities, chance = day
    if chance >= 0:  # and not NaN, as when this figure has no recent history
        for ending, kg in zip(_QUANTITIES, quantities, strict=True):
            yield name + ending, to_tonnes(int(kg))
        yield f"{name}_chance", round(chance, 2)


def _natural(site: str) -> tuple[list[tuple[str, int]], str]:
    """S2 before S10."""
    parts = re.findall(r"([^0-9]*)([0-9]*)", site)
    return [(text, int(digits or -1)) for text, digits in parts], site
