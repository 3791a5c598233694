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
from hubroute.formats.tables.dates import YEARS
from hubroute.server.core.database import Connection
from hubroute.server.core.single_flight import SingleFlight
from hubroute.server.demand.store import closures, history
from hubroute.server.demand.store.history import FIGURES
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
    """Arrays run by figure, retailer (in the network's order) and day. NaN is no figure."""

    first: dt.date
    ahead_kg: Floats  # from `first`; its last axis is that of `Predicted`
    closed: NDArray[np.bool_]  # by retailer and day, from `first`
    history_end: dt.date  # the day after the last record that was read
    taken_kg: Floats  # in the PAST_DAYS before `history_end`
    past_kg: Floats  # what was predicted for each of those the day before; NaN if it was shut

    def days(self, retailer: int) -> Iterator[tuple[dt.date, dict[str, Predicted]]]:
        for day, figures in enumerate(self.ahead_kg[:, retailer].swapaxes(0, 1).tolist()):
            yield self.first + dt.timedelta(days=day), _predicted(figures)

    def first_day(self) -> list[dict[str, ByProduct]]:
        """For each retailer."""
        rows = self.ahead_kg[:, :, 0].swapaxes(0, 1).tolist()
        return [{name: {None: it} for name, it in _predicted(row).items()} for row in rows]


class _Source(NamedTuple):
    network_id: str
    stamp: str
    sites: tuple[str, ...]


class _Run(NamedTuple):
    ahead_kg: Floats
    taken_kg: Floats
    past_kg: Floats


def load_outlook(db: Connection, network: Network, first: dt.date, days: int) -> Outlook | None:
    """From rows before `first` alone. None if there are none.

    Days are predicted in runs of two weeks that are counted from the end of those rows. So a day
    has one prediction, whichever period it is asked for in, and the coming days share their work.
    """
    stamp = history.stamp(db, network.id)
    if stamp is None or first.year not in YEARS:
        return None
    if (last := _last_day(db, network.id, stamp, first)) is None:
        return None
    source = _Source(network.id, stamp, tuple(shop.id for shop in network.problem.retailers))
    end = last + dt.timedelta(days=1)
    number, skipped = divmod((first - end).days, HORIZON_DAYS)
    numbers = range(number, number + math.ceil((skipped + days) / HORIZON_DAYS))
    runs = [_run(db, source, end, each) for each in numbers]
    ahead_kg = np.concatenate([run.ahead_kg for run in runs], axis=2)[:, :, skipped:][:, :, :days]
    closed = closed_days(_closures(db, network.id, stamp), source.sites, first, days)
    return Outlook(first, ahead_kg, closed, end, runs[0].taken_kg, runs[0].past_kg)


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
def _closures(db: Connection, network_id: str, stamp: str) -> tuple[Closure, ...]:
    return tuple(closure for _, closure in sorted(closures.by_id(db, network_id).items()))


def _bytes(run: _Run) -> int:
    return max(1, sum(part.nbytes for part in run))


_single_flight = SingleFlight[_Run]()


@cached(LRUCache(CACHE_BYTES, getsizeof=_bytes), key=_key, condition=threading.Condition())
def _run(db: Connection, source: _Source, history_end: dt.date, number: int) -> _Run:
    """Sites that post one by one each leave a new stamp, which must not each start a run."""
    key = (source.network_id, source.sites, history_end, number)
    return _single_flight.run(key, source.stamp, lambda: _predict(db, source, history_end, number))


def _predict(db: Connection, source: _Source, history_end: dt.date, number: int) -> _Run:
    gap_days = min(number * HORIZON_DAYS, LOOKBACK_DAYS)
    first = history_end + dt.timedelta(days=number * HORIZON_DAYS - gap_days - LOOKBACK_DAYS)
    sites, width = source.sites, LOOKBACK_DAYS + gap_days
    taken_kg = np.full((len(FIGURES), len(sites), width), np.nan)
    if gap_days < LOOKBACK_DAYS:  # or else the rows are older than the model reads
        taken_kg[:, :, :LOOKBACK_DAYS] = history.load(
            db, source.network_id, sites, first, history_end
        )
    marked = _closures(db, source.network_id, source.stamp)
    closed = closed_days(marked, sites, first, width + HORIZON_DAYS)
    recent = slice(LOOKBACK_DAYS - PAST_DAYS, LOOKBACK_DAYS)
    ahead_kg = np.full((len(FIGURES), len(sites), HORIZON_DAYS, 3), np.nan)
    past_kg = np.full((len(FIGURES), len(sites), PAST_DAYS), np.nan)
    for figure, kg in enumerate(taken_kg):
        if (known := ~np.isnan(kg).all(axis=1)).any():
            pick = slice(None) if known.all() else known  # a slice copies nothing
            found = predict(kg[pick], closed[pick], HORIZON_DAYS)
            ahead_kg[figure, known] = np.stack([found.kg, found.low_kg, found.high_kg], axis=-1)
            past_kg[figure, known] = found.past_kg[:, recent]
            del found  # before the next is made
    past_kg[:, closed[:, recent]] = np.nan
    return _Run(ahead_kg, taken_kg[:, :, recent].copy(), past_kg)
