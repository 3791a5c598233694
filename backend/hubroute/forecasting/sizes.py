"""How much a site takes on a day when it orders: a smoothed level times a weekday's factor.

All in logarithms, where a median is still a median and errors of large and small sites compare.
"""

from typing import NamedTuple

import numpy as np

from hubroute.forecasting.arrays import WEEK, Counts, Floats, row_medians
from hubroute.forecasting.cold_start import initial_factor, initial_level, level_shift

WEEKS = 16  # a weekday's factor is the median of this many
OWN_RATE = 0.08  # how much of its own error moves a site's level
SHARED_RATE = 0.1  # and how much of the network's median error
OUTLIER = 1.5  # an error counts for at most this many of the site's usual errors
SHIFT_DAYS = 4  # so many large errors in a row, all one way, are a change of level
SHIFT = 2.0  # large, in usual errors
COLD_START_ORDERS = 14  # up to so many orders, the level is worked out afresh from them all
NETWORK_WEIGHT = 0.5  # the weight, in weeks, of the network's weekday factor in a site's own
FEWEST_POOLED = 5  # the fewest sites from which a figure for the whole network is taken
REPEAT = float(np.log(1.1))  # a size so near to a weekday's repeated order is that order
_FIRST_ERROR = 0.25
_LEAST_ERROR = 0.01


class Sizes(NamedTuple):
    """Column t of each was known before day t. NaN until the site's first order."""

    level: Floats  # sites x (days + 1)
    weekday: Floats  # sites x (days + 7)

    def ahead(self, days: int) -> Floats:
        coming = self.weekday[:, -WEEK:][:, np.arange(days) % WEEK]
        return self.level[:, -1:] + coming

    def past(self) -> Floats:
        return self.level[:, :-1] + self.weekday[:, :-WEEK]


def order_sizes(logs: Floats) -> Sizes:
    """`logs` is the logarithm of each order, and NaN on every other day."""
    sites, days = logs.shape
    levels, weekdays = np.empty((days + 1, sites)), np.empty((days + WEEK, sites))
    state = _SizeModel(sites)
    for day, today in enumerate(np.ascontiguousarray(logs.T)):
        factor = state.factor(day % WEEK)
        levels[day], weekdays[day] = state.level, state.repeating(day % WEEK, factor)
        state.learn(today, day % WEEK, factor)
    levels[days] = state.level
    for day in range(days, days + WEEK):
        weekdays[day] = state.repeating(day % WEEK, state.factor(day % WEEK))
    levels = levels.T.copy()  # one at a time, to halve the memory
    return Sizes(levels, weekdays.T.copy())


class _SizeModel:
    def __init__(self, sites: int) -> None:
        self.level = np.full(sites, np.nan)
        self.usual_error = np.full(sites, _FIRST_ERROR)
        self.orders = np.zeros(sites, np.int64)
        # The last orders on each weekday, less the level of their time.
        self.ring_buffers = np.full((WEEK, sites, WEEKS), np.nan)
        self.filled = np.zeros((WEEK, sites), np.int64)
        self.network = np.zeros(WEEK)
        # The last order on each weekday; and the same where the one before was equal, else NaN.
        self.last, self.repeated = np.full((2, WEEK, sites), np.nan)
        self.recent = np.zeros((sites, SHIFT_DAYS))  # errors, against today's level
        # A new site's orders, less the network's weekday factors, and their slots in the buffers.
        self.early, self.early_factor = np.full((2, sites, COLD_START_ORDERS), np.nan)
        self.early_weekday, self.early_slot = np.zeros((2, sites, COLD_START_ORDERS), np.int64)

    def factor(self, weekday: int) -> Floats:
        own = row_medians(self.ring_buffers[weekday])
        weeks = np.minimum(self.filled[weekday], WEEKS)
        if (settled := (weeks >= 3) & (self.orders > COLD_START_ORDERS)).sum() >= FEWEST_POOLED:
            self.network[weekday] = np.median(own[settled])
        few = np.flatnonzero((weeks == 1) | (weeks == 2))
        shared = self.network[weekday]
        own[few] = shared + initial_factor(self.ring_buffers[weekday, few, :2] - shared)
        unsure = (weeks < 4) & np.isnan(self.repeated[weekday])
        network_share = np.where(unsure, NETWORK_WEIGHT / (weeks + NETWORK_WEIGHT), 0.0)
        return np.asarray(own + network_share * (shared - own))

    def repeating(self, weekday: int, factor: Floats) -> Floats:
        """A fixed order stays exact: a full truckload and 1% more would fit no truck."""
        exact = self.repeated[weekday] - self.level
        return np.where(np.abs(exact - factor) < REPEAT, exact, factor)

    def learn(self, today: Floats, weekday: int, factor: Floats) -> None:
        at = np.flatnonzero(~np.isnan(today))
        if not at.size:
            return
        seen, orders = today[at], self.orders[at] + 1
        self.repeated[weekday, at] = np.where(seen == self.last[weekday, at], seen, np.nan)
        self.last[weekday, at] = seen
        plain = seen - self.network[weekday]
        level = np.where(orders == 1, plain, self.level[at])
        error, usual = seen - level - factor[at], self.usual_error[at]
        is_new = orders <= COLD_START_ORDERS

        bounded = np.clip(error, -OUTLIER * usual, OUTLIER * usual)
        step = OWN_RATE * bounded
        if (~is_new).sum() >= FEWEST_POOLED:
            step += SHARED_RATE * np.median(bounded[~is_new])
        recent = np.column_stack([self.recent[at, 1:], np.where(is_new, 0.0, error)])
        columns = np.ascontiguousarray(recent.T)  # short rows are slow to reduce
        shifted = (columns.min(axis=0) > SHIFT * usual) | (columns.max(axis=0) < -SHIFT * usual)
        if shifted.any():
            step[shifted] = np.median(recent[shifted], axis=1)
            # The days since the change were stored relative to the old level.
            for back in range(1, SHIFT_DAYS):
                self._rebase(at[shifted], (weekday - back) % WEEK, step[shifted])
        recent -= step[:, None]
        recent[shifted | is_new] = 0.0

        self.level[at], self.orders[at], self.recent[at] = level + step, orders, recent
        self.ring_buffers[weekday, at, self.filled[weekday, at] % WEEKS] = seen - self.level[at]
        if is_new.any():
            self._start(at[is_new], plain[is_new], weekday)
        self.filled[weekday, at] += 1
        rate = np.maximum(1 / (orders + 1), 0.03)
        usual = usual + rate * (np.minimum(np.abs(error), 3 * usual) - usual)
        self.usual_error[at] = np.maximum(usual, _LEAST_ERROR)

    def _start(self, at: Counts, plain: Floats, weekday: int) -> None:
        newest = at, self.orders[at] - 1
        self.early[newest], self.early_factor[newest] = plain, self.network[weekday]
        self.early_weekday[newest], self.early_slot[newest] = weekday, self.filled[weekday, at]
        early = self.early[at] + level_shift(self.early[at])
        self.level[at] = initial_level(early)
        row, order = np.nonzero(~np.isnan(early))
        each = at[row], order
        self.ring_buffers[self.early_weekday[each], at[row], self.early_slot[each]] = (
            early[row, order] + self.early_factor[each] - self.level[at[row]]
        )

    def _rebase(self, at: Counts, weekday: int, step: Floats) -> None:
        slot = (self.filled[weekday, at] - 1) % WEEKS
        ring = self.ring_buffers[weekday, at]
        last = self.ring_buffers[weekday, at, slot]
        usual = row_medians(ring)
        nearer = np.abs(last - step - usual) < np.abs(last - usual)
        self.ring_buffers[weekday, at, slot] = np.where(nearer, last - step, last)
