"""The chance that a site orders on a day, from its frequency by weekday or in another cycle."""

import numpy as np

from hubroute.forecasting.arrays import WEEK, Counts, Floats

CYCLES = np.array([WEEK, 1, 14, 21, 28, 2, 3, 4, 5, 6, 10, WEEK])  # days; the first is the default
LEARNING_RATE = 0.25  # how much one day changes the frequency for its place in a cycle
FAST_LEARNING_RATE = 0.9  # in the last cycle, which takes over when a site changes its weekdays
DECAY = 0.99  # of the running score of each cycle, and of how often each band came true
SWITCH_RATIO = 0.75  # another cycle must have less than this share of the week's squared error
PAUSE_DAYS = 3  # after so many expected orders in a row have not come, the site is taken to be shut
OPENING_DAYS = 3  # so many orders in a row, at a site that had next to none, start it afresh
DORMANT_SHARE = 0.03  # next to none, as a share of its days
_BANDS = np.array([0.15, 0.5, 0.85])
_PAUSED = len(_BANDS) + 1
_PAUSED_CHANCE = 0.2
_FIRST_SLOTS = np.cumsum(CYCLES) - CYCLES


def order_chances(ordered: Floats, ahead: int) -> Floats:
    """`ordered` is 1, 0 or NaN. The chance of each day, as known before it, and `ahead` more."""
    sites, days = ordered.shape
    chances = np.ones((sites, days + ahead))
    # Until its first day without an order, a site's chance is 1, so only the others need work.
    at = np.flatnonzero((ordered == 0).any(axis=1))
    if at.size:
        found, state = np.empty((days + ahead, at.size)), _ChanceModel(at.size)
        for day, today in enumerate(np.ascontiguousarray(ordered[at].T)):
            found[day] = state.step(day, today)
        for day in range(days, days + ahead):
            found[day] = state.step(day, None)
        chances[at] = found.T
    return chances


class _ChanceModel:
    def __init__(self, sites: int) -> None:
        self.sites = np.arange(sites)
        self.frequency = np.zeros((CYCLES.sum(), sites), np.float32)
        self.observations = np.zeros((CYCLES.sum(), sites), np.float32)
        self.score = np.zeros((len(CYCLES), sites), np.float32)
        self.orders, self.days = np.zeros(sites), np.zeros(sites)
        self.missed: Counts = np.zeros(sites, np.int64)
        self.running: Counts = np.zeros(sites, np.int64)
        self.band_orders, self.band_days = np.zeros((2, _PAUSED + 1, sites))

    def step(self, day: int, today: Floats | None) -> Floats:
        slots = _FIRST_SLOTS + day % CYCLES
        overall = ((self.orders + 0.5) / (self.days + 0.5)).astype(np.float32)
        frequencies = np.where(self.observations[slots] > 0, self.frequency[slots], overall)
        best = self.score.argmin(axis=0)
        best[self.score[best, self.sites] + 0.5 >= SWITCH_RATIO * self.score[0]] = 0
        frequency = frequencies[best, self.sites]
        paused = (self.missed >= PAUSE_DAYS) & (frequency >= 0.5)
        band = np.where(paused, _PAUSED, np.searchsorted(_BANDS, frequency)), self.sites
        # Calibration: the chance is how often orders came at this site on days of such a frequency.
        guess = np.where(paused, _PAUSED_CHANCE, frequency)
        chance: Floats = (self.band_orders[band] + 4 * guess) / (self.band_days[band] + 4)
        if today is None:
            return chance

        known, ordered = ~np.isnan(today), np.nan_to_num(today)
        self.band_orders[band] = np.where(
            known, DECAY * self.band_orders[band] + ordered, self.band_orders[band]
        )
        self.band_days[band] = np.where(
            known, DECAY * self.band_days[band] + 1, self.band_days[band]
        )
        # Days on which a site is shut say nothing about how often it orders when open.
        learns = (known & ((self.missed < PAUSE_DAYS) | (ordered > 0))).astype(np.float32)
        self.missed = np.where(ordered > 0, 0, self.missed + (known & (frequency > 0.6)))
        error = ordered.astype(np.float32) - frequencies
        self.score += learns * (error * error - np.float32(1 - DECAY) * self.score)
        self.observations[slots] = observations = self.observations[slots] + learns
        rate = np.maximum(1 / np.maximum(observations, 1), np.float32(LEARNING_RATE))
        # The cycle of one day is the plain rate of orders.
        rate[1] = 1 / np.clip(observations[1], 1, 50)
        rate[-1] = np.maximum(rate[-1], FAST_LEARNING_RATE)
        self.frequency[slots] = frequencies + learns * rate * error
        self.orders += learns * ordered
        self.days += learns
        self.running = np.where(known, (self.running + 1) * (ordered > 0), self.running)
        self._forget_dormancy()
        return chance

    def _forget_dormancy(self) -> None:
        """Exports often fill the days before a shop opened with zeros."""
        at = np.flatnonzero((self.running == OPENING_DAYS) & (self.days > WEEK + OPENING_DAYS))
        at = at[self.orders[at] - OPENING_DAYS <= DORMANT_SHARE * self.days[at]]
        for statistic in (self.observations, self.score, self.band_orders, self.band_days):
            statistic[:, at] = 0
        self.orders[at] = self.days[at] = OPENING_DAYS
