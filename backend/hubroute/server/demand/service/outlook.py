"""A network's predictions from some day on, for use cases that have checked access already.

They are worked out when first asked for, and kept in each process under the history's stamp.
"""

import datetime as dt
import math
import threading
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from cachetools import LRUCache, cached
from numpy.typing import NDArray

from hubroute.domain.closures import Closure, closed_days
from hubroute.forecasting import HORIZON_DAYS, LOOKBACK_DAYS, predict
from hubroute.forecasting.arrays import Counts
from hubroute.forecasting.products import series_to_predict, site_totals, sum_by_site
from hubroute.formats.tables.dates import YEARS
from hubroute.server.core.database import Connection
from hubroute.server.core.single_flight import SingleFlight
from hubroute.server.demand.store import closures, history
from hubroute.server.demand.store.history import FIGURES, NO_PRODUCT, Series
from hubroute.server.networks.service.networks import Network

PAST_DAYS = 56  # of predictions that are kept, to set beside what came
CACHE_BYTES = 256_000_000  # a run for 10,000 sites is 25 MB

Floats = NDArray[np.float64]


class Predicted(NamedTuple):
    kg: int
    low_kg: int  # the 80% range
    high_kg: int

    @classmethod
    def sum_of(cls, parts: Iterable["Predicted"]) -> "Predicted":
        return cls(*map(sum, zip(*parts, strict=True)))


ByProduct = Mapping[str | None, Predicted]


@dataclass(frozen=True, slots=True)
class Outlook:
    """Arrays run by figure, row and day. NaN is no figure.

    The first rows are the retailers', in the network's order. One with history by product is the
    sum of its `parts`, which have the rows after those.
    """

    first: dt.date
    ahead_kg: Floats  # from `first`; its last axis is that of `Predicted`
    closed: NDArray[np.bool_]  # by retailer and day, from `first`
    history_end: dt.date  # the day after the last record that was read
    taken_kg: Floats  # in the `past_days` before `history_end`
    past_kg: Floats  # what was predicted for each of those the day before; NaN if it was shut
    parts: Mapping[int, Mapping[str | None, int]]  # a retailer's rows by product, if it has any

    def rows(self, retailer: int) -> Mapping[str | None, int]:
        """Those that add up to the retailer's, by product."""
        return self.parts.get(retailer, {None: retailer})

    def days(self, row: int) -> Iterator[tuple[dt.date, dict[str, Predicted]]]:
        for day, figures in enumerate(self.ahead_kg[:, row].swapaxes(0, 1).tolist()):
            yield self.first + dt.timedelta(days=day), _predicted(figures)

    def first_day(self) -> Sequence[Mapping[str, ByProduct]]:
        """For each retailer."""
        rows = self.ahead_kg[:, :, 0].swapaxes(0, 1).tolist()
        found: list[dict[str, dict[str | None, Predicted]]] = [{} for _ in self.closed]
        for retailer, figures in enumerate(found):
            for product, row in self.rows(retailer).items():
                for name, predicted in _predicted(rows[row]).items():
                    figures.setdefault(name, {})[product] = predicted
        return found


class _Source(NamedTuple):
    network_id: str
    stamp: str
    sites: tuple[str, ...]
    products: tuple[Series, ...]  # of those sites, and of products that the network has

    @property
    def series(self) -> list[Series]:
        """As they are read: each site's records with no product, then those with one."""
        return [*((site, NO_PRODUCT) for site in self.sites), *self.products]

    @property
    def site_of(self) -> Counts:
        """The site of each of `series`."""
        index = {site: at for at, site in enumerate(self.sites)}
        return np.array([index[site] for site, _ in self.series], np.int64)

    @property
    def part_series(self) -> Counts:
        """Which of `series` are the parts of a site with products."""
        site_of = self.site_of
        return np.flatnonzero(np.isin(site_of, site_of[len(self.sites) :]))

    @property
    def parts(self) -> dict[int, dict[str | None, int]]:
        parts: dict[int, dict[str | None, int]] = {}
        if self.products:
            series, site_of = self.series, self.site_of.tolist()
            for row, at in enumerate(self.part_series.tolist(), len(self.sites)):
                parts.setdefault(site_of[at], {})[series[at][1] or None] = row
        return parts


class _Run(NamedTuple):
    ahead_kg: Floats
    taken_kg: Floats
    past_kg: Floats


def load_outlook(
    db: Connection, network: Network, first: dt.date, days: int, past_days: int = PAST_DAYS
) -> Outlook | None:
    """From rows before `first` alone. None if there are none.

    Days are predicted in runs of two weeks that are counted from the end of those rows. So a day
    has one prediction, whichever period it is asked for in, and the coming days share their work.
    """
    stamp = history.stamp(db, network.id)
    if stamp is None or first.year not in YEARS:
        return None
    if (last := _last_day(db, network.id, stamp, first)) is None:
        return None
    problem = network.problem
    products = tuple(
        (site, product)
        for site, product in _products(db, network.id, stamp)
        if product in problem.product_by_id and problem.site_row.get(site, -1) >= len(problem.hubs)
    )
    source = _Source(network.id, stamp, tuple(shop.id for shop in problem.retailers), products)
    end = last + dt.timedelta(days=1)
    number, skipped = divmod((first - end).days, HORIZON_DAYS)
    numbers = range(number, number + math.ceil((skipped + days) / HORIZON_DAYS))
    runs = [_run(db, source, end, each, past_days) for each in numbers]
    ahead_kg = np.concatenate([run.ahead_kg for run in runs], axis=2)[:, :, skipped:][:, :, :days]
    closed = closed_days(_closures(db, network.id, stamp), source.sites, first, days)
    return Outlook(first, ahead_kg, closed, end, runs[0].taken_kg, runs[0].past_kg, source.parts)


def closures_on(db: Connection, network_id: str, date: dt.date) -> Mapping[str | None, Closure]:
    """By site, and under None the whole network's."""
    stamp = history.stamp(db, network_id)
    marked = _closures(db, network_id, stamp) if stamp else ()
    return {closure.site: closure for closure in marked if closure.covers(date)}


def _predicted(figures: Sequence[Sequence[float]]) -> dict[str, Predicted]:
    named = zip(FIGURES, figures, strict=True)
    return {name: Predicted(*map(int, kg)) for name, kg in named if not math.isnan(kg[0])}


def _key(db: Connection, *rest: object) -> tuple[object, ...]:
    return rest


@cached(LRUCache(256), key=_key, condition=threading.Condition())
def _last_day(db: Connection, network_id: str, stamp: str, before: dt.date) -> dt.date | None:
    return history.last_day(db, network_id, before)


@cached(LRUCache(32), key=_key, condition=threading.Condition())
def _products(db: Connection, network_id: str, stamp: str) -> list[Series]:
    return history.products(db, network_id)


@cached(LRUCache(32), key=_key, condition=threading.Condition())
def _closures(db: Connection, network_id: str, stamp: str) -> tuple[Closure, ...]:
    return tuple(closure for _, closure in sorted(closures.by_id(db, network_id).items()))


def _bytes(run: _Run) -> int:
    return max(1, sum(part.nbytes for part in run))


_single_flight = SingleFlight[_Run]()


@cached(LRUCache(CACHE_BYTES, getsizeof=_bytes), key=_key, condition=threading.Condition())
def _run(db: Connection, source: _Source, end: dt.date, number: int, past_days: int) -> _Run:
    """Sites that post one by one each leave a new stamp, which must not each start a run."""
    which = (end, number, past_days)
    key = (source.network_id, source.sites, source.products, *which)
    return _single_flight.run(key, source.stamp, lambda: _predict(db, source, *which))


def _predict(db: Connection, source: _Source, end: dt.date, number: int, past_days: int) -> _Run:
    gap_days = min(number * HORIZON_DAYS, LOOKBACK_DAYS)
    first = end + dt.timedelta(days=number * HORIZON_DAYS - gap_days - LOOKBACK_DAYS)
    series, site_of, width = source.series, source.site_of, LOOKBACK_DAYS + gap_days
    taken_kg = np.full((len(FIGURES), len(series), width), np.nan)
    if gap_days < LOOKBACK_DAYS:  # or else the rows are older than the model reads
        taken_kg[:, :, :LOOKBACK_DAYS] = history.load_series(
            db, source.network_id, series, first, end
        )
    marked = _closures(db, source.network_id, source.stamp)
    closed = closed_days(marked, source.sites, first, width + HORIZON_DAYS)[site_of]
    recent, totals_kg = slice(LOOKBACK_DAYS - past_days, LOOKBACK_DAYS), []
    ahead_kg = np.full((len(FIGURES), len(series), HORIZON_DAYS, 3), np.nan)
    past_kg = np.full((len(FIGURES), len(series), past_days), np.nan)
    named = np.arange(len(series)) >= len(source.sites)
    for figure, kg in enumerate(taken_kg):
        if source.products:
            totals_kg.append(site_totals(kg, site_of, named)[:, recent].copy())
            kg[:] = series_to_predict(kg, site_of, named, closed[:, :width])
        if (known := ~np.isnan(kg).all(axis=1)).any():
            pick = slice(None) if known.all() else known  # a slice copies nothing
            found = predict(kg[pick], closed[pick], HORIZON_DAYS)
            ahead_kg[figure, known] = np.stack([found.kg, found.low_kg, found.high_kg], axis=-1)
            past_kg[figure, known] = found.past_kg[:, recent]
            del found  # before the next is made
    past_kg[:, closed[:, recent]] = np.nan
    run = _Run(ahead_kg, taken_kg[:, :, recent].copy(), past_kg)
    if source.products:
        run = _Run(*(_sites_then_parts(source, kg) for kg in run))
        run.taken_kg[:, : len(source.sites)] = totals_kg
    return run


def _sites_then_parts(source: _Source, by_series: Floats) -> Floats:
    sums = [sum_by_site(kg, source.site_of, len(source.sites)) for kg in by_series]
    return np.concatenate([np.stack(sums), by_series[:, source.part_series]], axis=1)
