"""Reading predictions: as rows, for all sites at a glance, and for one site in full."""

import datetime as dt
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import NamedTuple

import numpy as np

from hubroute.domain.closures import closed_days
from hubroute.domain.errors import InputError
from hubroute.domain.problem import Retailer
from hubroute.forecasting import HORIZON_DAYS
from hubroute.formats.tables.dates import YEARS
from hubroute.formats.wording import shown
from hubroute.server.core.access import Action, Caller, owns_site, require, require_sites
from hubroute.server.core.context import Context
from hubroute.server.core.errors import NotFound
from hubroute.server.core.paging import Page
from hubroute.server.demand.service import places
from hubroute.server.demand.service.outlook import (
    PAST_DAYS,
    Floats,
    Outlook,
    Predicted,
    load_outlook,
)
from hubroute.server.demand.store import closures, history
from hubroute.server.demand.store.history import FIGURES, NO_PRODUCT
from hubroute.server.networks.service.networks import Network, NetworkSummary, load_network


class PredictedDay(NamedTuple):
    site: str
    date: dt.date
    closed: bool
    figures: dict[str, Predicted]  # only those with a prediction
    product: str | None = None


class PastDay(NamedTuple):
    date: dt.date
    closed: bool
    taken_kg: dict[str, int]
    predicted_kg: dict[str, int]  # the day before
    is_stored: bool  # as one record, and not summed or implied


class PastError(NamedTuple):
    """Of predictions made one day ahead, on the open days that have a record."""

    days: int
    mean_kg: int  # absolute
    share: float | None  # of all that was taken; None if nothing was


@dataclass(frozen=True, slots=True)
class Overview:
    network: NetworkSummary
    dates: Sequence[dt.date]
    shops: Sequence[Retailer]  # the caller's, that have any record of `product`
    last_record: dt.date | None  # of those, on any day
    _outlook: Outlook | None
    _index: dict[str, int]
    product: str | None = None  # that it keeps to; None is each site's total

    @property
    def products(self) -> list[str]:
        parts = self._outlook.parts if self._outlook else {}
        return sorted({name for at in self._index.values() for name in parts.get(at, ()) if name})

    def _row(self, shop: Retailer) -> int:
        index = self._index[shop.id]
        return self._outlook.rows(index)[self.product] if self._outlook and self.product else index

    def days(self, shop: Retailer, figure: str) -> dict[dt.date, PredictedDay]:
        """Those on which this figure has a prediction."""
        rows = _rows(self._outlook, shop.id, self._index[shop.id], self._row(shop))
        return {row.date: row for row in rows if figure in row.figures}

    def error(self, figure: str, shop: Retailer) -> PastError | None:
        if self._outlook is None:
            return None
        at = FIGURES.index(figure), self._row(shop)
        return _error(self._outlook.taken_kg[at], self._outlook.past_kg[at])

    def typical_share(self, figure: str) -> float | None:
        """The median of the shops' errors: in a total, one mistyped figure would drown the rest."""
        if self._outlook is None:
            return None
        at = FIGURES.index(figure), [self._row(shop) for shop in self.shops]
        off_kg = np.abs(self._outlook.taken_kg[at] - self._outlook.past_kg[at])
        taken_kg = self._outlook.taken_kg[at].sum(axis=1, where=~np.isnan(off_kg))
        shares = np.nansum(off_kg, axis=1)[taken_kg > 0] / taken_kg[taken_kg > 0]
        return float(np.median(shares)) if shares.size else None

    def predicted_kg(self, figure: str) -> Floats:
        """By shop and day. NaN is no prediction."""
        if self._outlook is None:
            return np.full((len(self.shops), len(self.dates)), np.nan)
        rows = [self._row(shop) for shop in self.shops]
        return self._outlook.ahead_kg[FIGURES.index(figure), rows, :, 0]

    def totals_kg(self, figure: str) -> list[int]:
        return [int(kg) for kg in np.nansum(self.predicted_kg(figure), axis=0)]

    def count(self, figure: str) -> int:
        """How many shops have a prediction."""
        return int((~np.isnan(self.predicted_kg(figure))).any(axis=1).sum())


@dataclass(frozen=True, slots=True)
class SiteRecord:
    network: NetworkSummary
    shop: Retailer
    past: Sequence[PastDay]  # every one of the PAST_DAYS before the day asked for
    ahead: Sequence[PredictedDay]
    errors: dict[str, PastError]
    last_record: dt.date | None  # on any day
    product: str | None  # that all the above keep to; None is the site's total
    products: Sequence[str]  # of which it has records


def list_predictions(
    context: Context,
    caller: Caller,
    network_id: str,
    date: dt.date | None = None,
    *,
    days: int = HORIZON_DAYS,
    site: str | None = None,
    after: str | None = None,
    limit: int = 1000,
) -> Page[PredictedDay]:
    """One page of `predicted_days`."""
    place = None if after is None else places.day_in(after)
    rows = predicted_days(context, caller, network_id, date, days=days, site=site, after=place)
    found = list(islice(rows, limit + 1))
    end = found[limit - 1] if len(found) > limit else None
    return Page(tuple(found[:limit]), end and places.day_text(end.site, end.product, end.date))


def predicted_days(
    context: Context,
    caller: Caller,
    network_id: str,
    date: dt.date | None = None,
    *,
    days: int = HORIZON_DAYS,
    site: str | None = None,
    after: tuple[str, str, dt.date] | None = None,
) -> Iterator[PredictedDay]:
    """By site, product and day, from `date` (tomorrow), and from rows before it alone.

    A site's rows for a day add up: one with products has no row for its total.
    """
    require(caller, Action.READ_HISTORY, network_id)
    require_sites(caller, [] if site is None else [site])
    with context.database.reading() as db:
        network = load_network(db, network_id)
        outlook = load_outlook(db, network, date or network.tomorrow, days)
    since = after or ("", "", dt.date.min)
    return (
        row
        for shop, index in sorted(_own(caller, network).items())
        if site in (None, shop) and shop >= since[0]
        for product, at in (outlook.rows(index) if outlook else {}).items()
        for row in _rows(outlook, shop, index, at, product)
        if (shop, product or "", row.date) > since
    )


def overview(
    context: Context, caller: Caller, network_id: str, date: dt.date, product: str | None = None
) -> Overview:
    require(caller, Action.READ_HISTORY, network_id)
    _check_year(date)
    with context.database.reading() as db:
        network = load_network(db, network_id)
        outlook = load_outlook(db, network, date, HORIZON_DAYS)
        last_record = history.last_day(db, network_id, dt.date.max, caller.sites)
    dates = [date + dt.timedelta(days=day) for day in range(HORIZON_DAYS)]
    index = _own(caller, network)
    shops = [shop for shop in network.problem.retailers if shop.id in index]
    if product:
        shops = [shop for shop in shops if outlook and product in outlook.rows(index[shop.id])]
    return Overview(network, dates, shops, last_record, outlook, index, product)


def site_record(
    context: Context,
    caller: Caller,
    network_id: str,
    site: str,
    date: dt.date,
    product: str | None = None,
) -> SiteRecord:
    require(caller, Action.READ_HISTORY, network_id)
    require_sites(caller, [site])
    _check_year(date)
    first = date - dt.timedelta(days=PAST_DAYS)
    with context.database.reading() as db:
        network = load_network(db, network_id)
        if (index := _own(caller, network).get(site)) is None:
            raise NotFound(f"This network has no retailer {shown(site)}.")
        outlook = load_outlook(db, network, date, HORIZON_DAYS)
        last_record = history.last_day(db, network_id, dt.date.max, [site])
        [closed] = closed_days(closures.by_id(db, network_id).values(), [site], first, PAST_DAYS)
        products = [name for _, name in history.products(db, network_id, [site])]
        stored_kg = history.load_series(
            db, network_id, [(site, product or NO_PRODUCT)], first, date
        )
    if product and product not in (*products, *network.problem.product_by_id):
        raise NotFound(f"This network has no product {shown(product)}.")
    row = outlook.rows(index).get(product) if outlook and product else index
    if row is None:
        outlook, row = None, index
    taken_kg, past_kg = np.full((2, len(FIGURES), PAST_DAYS), np.nan)
    if outlook and (overlap := (outlook.history_end - first).days) > 0:
        taken_kg[:, :overlap] = outlook.taken_kg[:, row, -overlap:]
        past_kg[:, :overlap] = outlook.past_kg[:, row, -overlap:]
    taken_kg = np.where(np.isnan(taken_kg), stored_kg[:, 0], taken_kg)
    past = [
        PastDay(
            first + dt.timedelta(days=day),
            bool(closed[day]),
            _named(taken_kg[:, day]),
            _named(past_kg[:, day]),
            bool(_named(stored_kg[:, 0, day])),
        )
        for day in range(PAST_DAYS)
    ]
    errors: dict[str, PastError] = {
        name: error
        for figure, name in enumerate(FIGURES)
        if outlook
        and (error := _error(outlook.taken_kg[figure, row], outlook.past_kg[figure, row]))
    }
    shop, ahead = network.problem.retailers[index], list(_rows(outlook, site, index, row, product))
    return SiteRecord(network, shop, past, ahead, errors, last_record, product, products)


def _own(caller: Caller, network: Network) -> dict[str, int]:
    shops = enumerate(network.problem.retailers)
    return {shop.id: index for index, shop in shops if owns_site(caller, shop.id)}


def _rows(
    outlook: Outlook | None, site: str, index: int, row: int, product: str | None = None
) -> Iterator[PredictedDay]:
    if outlook:
        for (date, figures), closed in zip(outlook.days(row), outlook.closed[index], strict=True):
            if figures:
                yield PredictedDay(site, date, bool(closed), figures, product)


def _named(figures_kg: Floats) -> dict[str, int]:
    named = zip(FIGURES, figures_kg.tolist(), strict=True)
    return {name: int(kg) for name, kg in named if not math.isnan(kg)}


def _error(taken_kg: Floats, past_kg: Floats) -> PastError | None:
    off_kg = np.abs(taken_kg - past_kg)
    if not (known := ~np.isnan(off_kg)).any():
        return None
    total_kg, total_off_kg = float(taken_kg[known].sum()), float(off_kg[known].sum())
    days = int(known.sum())
    return PastError(
        days, round(total_off_kg / days), total_off_kg / total_kg if total_kg else None
    )


def _check_year(date: dt.date) -> None:
    if date.year not in YEARS:
        raise InputError(f"Predictions are for the years {YEARS[0]} to {YEARS[-1]}.")
