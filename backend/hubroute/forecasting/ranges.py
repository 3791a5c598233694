"""The 80% range, from the errors that the model made at the same site as far ahead."""

import numpy as np

from hubroute.forecasting.arrays import WEEK, Counts, Floats
from hubroute.forecasting.cold_start import OUTLIER_LOG_RATIO
from hubroute.forecasting.sizes import Sizes

TAIL = 0.1
ERROR_DAYS = 180
FEW_ORDERS = 28  # up to so many, one wrong figure could be the end of the range
GUESSED_SPREAD = (0.33, 0.17)  # the scale of a logistic error, after one order and after seven


def size_ranges(logs: Floats, sizes: Sizes, chances: Floats, silent: Counts) -> Floats:
    """The low and the high of each coming day: 2 x sites x days. `silent` days lie between."""
    ends = np.zeros((2, *chances.shape))
    middle = sizes.ahead(chances.shape[1])
    orders = np.cumsum(~np.isnan(logs), axis=1, dtype=np.int16)
    # A first week's errors come of weekdays not yet seen, and say little about later ones.
    logs = np.where(orders > WEEK, logs, np.nan)
    spread = np.interp(orders[:, -1], (1, WEEK), GUESSED_SPREAD)
    few = orders[:, -1] <= FEW_ORDERS
    for day, chance in enumerate(chances.T):
        errors = _errors(logs, sizes, silent + day)
        errors[few] = np.where(np.abs(errors[few]) < OUTLIER_LOG_RATIO, errors[few], np.nan)
        errors.sort(axis=1)
        for end, share in enumerate((TAIL, 1 - TAIL)):
            # Days without an order take up the bottom of the distribution.
            among_orders = (share - (1 - chance)) / np.maximum(chance, 1e-9)
            error = _quantiles(errors, np.clip(among_orders, 0.02, 0.98), spread)
            ends[end, :, day] = np.where(among_orders > 0, np.exp(middle[:, day] + error), 0.0)
    return ends


def _errors(logs: Floats, sizes: Sizes, lag: Counts) -> Floats:
    """Of the last days, had each been predicted `lag` days before its eve."""
    days = np.arange(max(logs.shape[1] - ERROR_DAYS, 0), logs.shape[1])
    errors = np.empty((len(logs), len(days)))
    for each in np.unique(lag).tolist():  # most sites share one, and whole rows copy quickly
        rows = np.flatnonzero(lag == each)
        level = sizes.level[rows].take(np.maximum(days - each, 0), axis=1)  # column 0 is NaN
        weekday = sizes.weekday[rows].take(np.maximum(days - each // WEEK * WEEK, 0), axis=1)
        errors[rows] = logs[rows, days[0] :] - level - weekday
    return errors


def _quantiles(ordered: Floats, share: Floats, spread: Floats) -> Floats:
    """A new error falls below the k-th of n with chance k / (n + 1). Few errors lean on a guess."""
    count = (~np.isnan(ordered)).sum(axis=1)
    rows, last = np.arange(len(ordered)), np.maximum(count - 1, 0)
    place = np.clip(share * (count + 1) - 1, 0, last)
    below = place.astype(np.int64)
    low, high = ordered[rows, below], ordered[rows, np.minimum(below + 1, last)]
    own = np.nan_to_num(low + (place - below) * (high - low))
    guess = spread * np.log(share / (1 - share))
    trust = np.minimum(count / 12, 1.0)
    return np.asarray(trust * own + (1 - trust) * guess)
