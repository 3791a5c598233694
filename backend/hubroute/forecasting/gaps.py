"""Gaps that are no accident. Many systems write no row for a day without an order."""

import numpy as np

from hubroute.forecasting.arrays import WEEK, Flags, Floats

FEWEST_WEEKS = 3
RECENT_WEEKS = 12
SPARSE = 0.35  # a site with records on fewer of its days, and never a 0, lists only its orders
LONGEST_SILENCE_DAYS = 35  # beyond this, a gap is a hole in the records


def implied_zeros(taken: Floats, closed: Flags) -> Flags:
    """The gaps to read as days without an order. `taken` is a whole number of weeks wide."""
    recorded, days = ~np.isnan(taken), np.arange(taken.shape[1], dtype=np.int16)
    last = np.maximum.accumulate(np.where(recorded, days, -1), axis=1)
    # Days after the network's newest record are yet to be sent.
    sent = days <= last.max(initial=-1)
    watched = (last >= 0) & (days - last <= LONGEST_SILENCE_DAYS) & sent & ~closed

    def by_weekday(flags: Flags) -> Floats:
        weeks = flags.reshape(len(flags), len(days) // WEEK, WEEK)[:, -RECENT_WEEKS:]
        return np.asarray(weeks.sum(axis=1))

    # Only days that a later record follows can show that a weekday is passed over.
    between = watched & (days <= last[:, -1:])
    records, chances = by_weekday(recorded), by_weekday(between)
    passed_over = (chances >= FEWEST_WEEKS) & (records <= chances / 6)
    sparse = (
        ~(taken == 0).any(axis=1)
        & (between.sum(axis=1) > 2 * WEEK)
        & (recorded.sum(axis=1) < SPARSE * between.sum(axis=1))
    )
    return np.asarray(watched & ~recorded & (passed_over[:, days % WEEK] | sparse[:, None]))
