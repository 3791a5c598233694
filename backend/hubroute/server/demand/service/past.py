"""What sites took and what they had forecast, as arrays, for use cases that have checked access."""

import datetime as dt
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from hubroute.domain.closures import closed_days
from hubroute.forecasting.arrays import Floats
from hubroute.server.core.database import Connection
from hubroute.server.demand.service.outlook import Predicted, load_outlook
from hubroute.server.demand.store import closures, history, past_forecasts
from hubroute.server.demand.store.history import FIGURES
from hubroute.server.demand.store.past_forecasts import forecast_kg, posted_in
from hubroute.server.networks.service.networks import Network

__all__ = ["FIGURES", "forecast_kg", "posted_in", "prediction_records", "stamps", "taken_before"]


class PredictionRecord(NamedTuple):
    predicted: Predicted  # with its range
    # By day, ending with the day before. NaN is no record, or a day that was shut.
    taken_kg: Floats
    expected_kg: Floats  # what was predicted on its eve


def stamps(db: Connection, network_id: str) -> object:
    """A cache key that changes with the network's history, closed days, forecasts and orders."""
    return history.stamp(db, network_id), past_forecasts.stamp(db, network_id)


def prediction_records(
    db: Connection, network: Network, date: dt.date, days: int
) -> dict[tuple[str, str | None, str], PredictionRecord]:
    """By site, product and figure: each prediction for the date, and how the last `days` fared.

    A predicted order is under its site and product. A retailer's own figures are under None.
    """
    if (outlook := load_outlook(db, network, date, 1, days)) is None:
        return {}
    since = (date - outlook.history_end).days
    taken_kg, past_kg = (
        np.pad(kg, ((0, 0), (0, 0), (0, min(since, days))), constant_values=np.nan)[:, :, -days:]
        for kg in (outlook.taken_kg, outlook.past_kg)
    )
    return {
        (shop.id, product, name): PredictionRecord(it, taken_kg[at], past_kg[at])
        for index, shop in enumerate(network.problem.retailers)
        for product, row in outlook.rows(index).items()
        for name, it in next(outlook.days(row))[1].items()
        for at in [(FIGURES.index(name), row)]
    }


def taken_before(
    db: Connection,
    network_id: str,
    goods: Sequence[tuple[str, str | None]],
    date: dt.date,
    days: int,
) -> Floats:
    """What a site took of a product, or in all for None: kg by figure, goods and day.

    The days end on the eve of `date`. NaN is no record, or a day that was shut.
    """
    first = date - dt.timedelta(days)
    taken_kg = np.empty((len(FIGURES), len(goods), days))
    named = np.array([product is not None for _, product in goods], bool)
    if in_all := [site for site, product in goods if product is None]:
        taken_kg[:, ~named] = history.load(db, network_id, in_all, first, date)
    if series := [(site, product) for site, product in goods if product is not None]:
        taken_kg[:, named] = history.load_series(db, network_id, series, first, date)
    sites = list(dict.fromkeys(site for site, _ in goods))
    closed = closed_days(closures.by_id(db, network_id).values(), sites, first, days)
    row_of = {site: row for row, site in enumerate(sites)}
    taken_kg[:, closed[[row_of[site] for site, _ in goods]]] = np.nan
    return taken_kg
