"""Whether a site orders on a day: its habit by weekday, or by another cycle that fits it better."""

import numpy as np

from hubroute.forecasting.arrays import WEEK, Counts, Floats

CYCLES = np.array([WEEK, 1, 14, 21, 28, 2, 3, 4, 5, 6, 10, WEEK])  # days; the first is the default
HABIT_RATE = 0.25  # how much one day changes the habit for its place in a cycle
QUICK_RATE = 0.9  # in the last cycle, which takes over when a site changes its weekdays
MEMORY = 0.99  # of the running score of each cycle, and of how often each band came true
RIVAL = 0.75  # another cycle must have less than this share of the week's squared error
PAUSE_DAYS = 3  # after so many sure orders running have not come, the site is taken to be shut
OPENING_DAYS = 3  # so many orders running, at a site that had next to none, start it afresh
DORMANT = 0.03  # next to none, as a share of its days
_BANDS = np.array([0.15, 0.5, 0.85])
_PAUSED = len(_BANDS) + 1
_PAUSED_CHANCE = 0.2
_FIRST_SLOTS = np.cumsum(CYCLES) - CYCLES


def follow_chances(ordered: Floats, ahead: int) -> Floats:
    """`ordered` is 1, 0 or NaN. The chance of each day, as known before it, and `ahead` more."""
    sites, days = ordered.shape
    chances = np.ones((sites, days + ahead))
    # Until its first day without an order, a site's chance is 1, so only the others need work.
    at = np.flatnonzero((ordered == 0).any(axis=1))
    if at.size:
        found, state = np.empty((days + ahead, at.size)), _State(at.size)
        for day, today in enumerate(np.ascontiguousarray(ordered[at].T)):
            found[day] = state.step(day, today)
        for day in range(days, days + ahead):
            found[day] = state.step(day, None)
        chances[at] = found.T
    return chances


class _State:
    def __init__(self, sites: int) -> None:
        self.sites = np.arange(sites)
        self.habit = np.zeros((CYCLES.sum(), sites), np.float32)
        self.visits = np.zeros((CYCLES.sum(), sites), np.float32)
        self.score = np.zeros((len(CYCLES), sites), np.float32)
        self.orders, self.days = np.zeros(sites), np.zeros(sites)
        self.missed: Counts = np.zeros(sites, np.int64)
        self.running: Counts = np.zeros(sites, np.int64)
        self.came, self.said = np.zeros((2, _PAUSED + 1, sites))

    def step(self, day: int, today: Floats | None) -> Floats:
        slots = _FIRST_SLOTS + day % CYCLES
        overall = ((self.orders + 0.5) / (self.days + 0.5)).astype(np.float32)
        habits = np.where(self.visits[slots] > 0, self.habit[slots], overall)
        best = self.score.argmin(axis=0)
        best[self.score[best, self.sites] + 0.5 >= RIVAL * self.score[0]] = 0
        habit = habits[best, self.sites]
        paused = (self.missed >= PAUSE_DAYS) & (habit >= 0.5)
        band = np.where(paused, _PAUSED, np.searchsorted(_BANDS, habit)), self.sites
        # A habit is a rough guess: the chance is how often such guesses came true at this site.
        guess = np.where(paused, _PAUSED_CHANCE, habit)
        chance: Floats = (self.came[band] + 4 * guess) / (self.said[band] + 4)
        if today is None:
            return chance

        known, ordered = ~np.isnan(today), np.nan_to_num(today)
        self.came[band] = np.where(known, MEMORY * self.came[band] + ordered, self.came[band])
        self.said[band] = np.where(known, MEMORY * self.said[band] + 1, self.said[band])
        # A spell of being shut says nothing about the habits that come back after it.
        learns = (known & ((self.missed < PAUSE_DAYS) | (ordered > 0))).astype(np.float32)
        self.missed = np.where(ordered > 0, 0, self.missed + (known & (habit > 0.6)))
        error = ordered.astype(np.float32) - habits
        self.score += learns * (error * error - np.float32(1 - MEMORY) * self.score)
        self.visits[slots] = visits = self.visits[slots] + learns
        rate = np.maximum(1 / np.maximum(visits, 1), np.float32(HABIT_RATE))
        rate[1] = 1 / np.clip(visits[1], 1, 50)  # the cycle of one day is the plain rate of orders
        rate[-1] = np.maximum(rate[-1], QUICK_RATE)
        self.habit[slots] = habits + learns * rate * error
        self.orders += learns * ordered
        self.days += learns
        self.running = np.where(known, (self.running + 1) * (ordered > 0), self.running)
        self._forget_dormancy()
        return chance

    def _forget_dormancy(self) -> None:
        """Exports often fill the days before a shop opened with zeros."""
        at = np.flatnonzero((self.running == OPENING_DAYS) & (self.days > WEEK + OPENING_DAYS))
        at = at[self.orders[at] - OPENING_DAYS <= DORMANT * self.days[at]]
        for learnt in (self.visits, self.score, self.came, self.said):
            learnt[:, at] = 0
        self.orders[at] = self.days[at] = OPENING_DAYS
