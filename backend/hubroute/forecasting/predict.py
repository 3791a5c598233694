"""One figure (delivery or pickup) of many sites, predicted from its own history."""

from dataclasses import dataclass

import numpy as np

from hubroute.forecasting.arrays import WEEK, Counts, Flags, Floats, days_since
from hubroute.forecasting.chances import order_chances
from hubroute.forecasting.gaps import implied_zeros
from hubroute.forecasting.ranges import size_ranges
from hubroute.forecasting.sizes import order_sizes

HORIZON_DAYS = 14
LOOKBACK_DAYS = 364  # older history is not read
STALE_DAYS = 56  # a site with no record in so many days has no prediction


@dataclass(frozen=True, slots=True)
class Prediction:
    """A row for each site, in whole kg. NaN is no prediction: no history, or only stale history."""

    # A column for each day predicted:
    kg: Floats  # 0 when an order is less likely than not
    low_kg: Floats  # the 80% range, days without an order included
    high_kg: Floats
    chance: Floats  # that the site orders at all
    order_kg: Floats  # the likely size of the order, if there is one
    # A column for each day of the history: what was predicted for it on its eve.
    past_kg: Floats
    records: Counts  # for each site, the open days with a record that were read


def predict(taken_kg: Floats, closed: Flags | None = None, days: int = HORIZON_DAYS) -> Prediction:
    """Predict the `days` days that follow the last column.

    `taken_kg` is sites x consecutive days, with NaN where there is no record; it may end in gaps.
    `closed` is sites x (those days + `days`). A closed day is ignored, and is predicted as 0.
    Pass a network's sites together, since they share changes of level.
    """
    sites, width = taken_kg.shape
    if closed is None:
        closed = np.zeros((sites, width + days), bool)
    if days < 1 or closed.shape != (sites, width + days):
        raise ValueError("closed must cover the history and at least one day to predict")
    # From the first record within reach, in whole weeks.
    filled = np.flatnonzero(~np.isnan(taken_kg[:, -LOOKBACK_DAYS:]).all(axis=0))
    read = min(width, LOOKBACK_DAYS) - int(filled[0]) if filled.size else 0
    spare = WEEK - read % WEEK
    taken = np.hstack([np.full((sites, spare), np.nan), taken_kg[:, width - read :]])
    shut = np.pad(closed[:, width - read :], ((0, 0), (spare, 0)))
    shut_past, shut_ahead = shut[:, :-days], shut[:, -days:]
    taken[shut_past] = np.nan
    recorded = ~np.isnan(taken)
    taken[implied_zeros(taken, shut_past)] = 0

    # A year of 10,000 sites is 30 MB in each of these arrays, so they are reused where they can be.
    chances = order_chances(np.sign(taken), days)
    ordered_before, chances = (chances[:, :-days] >= 0.5) & ~shut_past, chances[:, -days:].copy()
    taken[taken == 0] = np.nan
    logs = np.log(taken, out=taken)
    sizes = order_sizes(logs)
    chance = np.where(shut_ahead | np.isnan(sizes.level[:, -1:]), 0.0, chances)
    order = np.nan_to_num(np.exp(sizes.ahead(days)))
    kg = np.where(chance >= 0.5, order, 0.0)
    low, high = size_ranges(logs, sizes, chance, np.minimum(days_since(recorded), STALE_DAYS))

    past = np.exp(sizes.past(), out=logs)
    past[np.isnan(past) | ~ordered_before] = 0.0
    past[np.cumsum(recorded, axis=1, dtype=np.int16) == recorded] = np.nan
    past_kg = np.full((sites, width), np.nan)
    past[:, spare:].round(out=past_kg[:, width - read :])

    # Days marked as closed do not age a history: a shop may shut for a season.
    followed = np.logical_or.accumulate(recorded[:, ::-1], axis=1)[:, ::-1]
    silent_days = (~shut_past & ~followed).sum(axis=1)
    current = (recorded.any(axis=1) & (silent_days < STALE_DAYS))[:, None]
    return Prediction(
        kg=np.where(current, kg.round(), np.nan),
        low_kg=np.where(current, np.minimum(low, kg).round(), np.nan),
        high_kg=np.where(current, np.maximum(high, kg).round(), np.nan),
        chance=np.where(current, chance, np.nan),
        order_kg=np.where(current, order.round(), np.nan),
        past_kg=past_kg,
        records=recorded.sum(axis=1),
    )
