"""What sites took and what they had forecast, as arrays, for use cases that have checked access."""

import datetime as dt
from collections.abc import Sequence

import numpy as np

from hubroute.domain.closures import closed_days
from hubroute.forecasting import LOOKBACK_DAYS
from hubroute.forecasting.arrays import Flags, Floats
from hubroute.server.core.database import Connection
from hubroute.server.demand.store import closures, history, past_forecasts
from hubroute.server.demand.store.history import FIGURES
from hubroute.server.demand.store.past_forecasts import forecast_kg, posted_in

__all__ = ["FIGURES", "forecast_kg", "posted_in", "stamps", "taken_before"]


def stamps(db: Connection, network_id: str) -> object:
    """A cache key that changes with the network's history, closed days and forecasts."""
    return history.stamp(db, network_id), past_forecasts.stamp(db, network_id)


def taken_before(
    db: Connection, network_id: str, sites: Sequence[str], date: dt.date
) -> tuple[Floats, Flags]:
    """Kg by figure, site and day, NaN if unknown or shut; and the shut days, `date` included."""
    first = date - dt.timedelta(LOOKBACK_DAYS)
    taken_kg = history.load(db, network_id, sites, first, date)
    closed = closed_days(closures.by_id(db, network_id).values(), sites, first, LOOKBACK_DAYS + 1)
    taken_kg[:, closed[:, :-1]] = np.nan
    return taken_kg, closed
