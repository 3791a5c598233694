"""Gaps that mean zero: many systems write no row for a day without an order."""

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

    # Only days that a later record follows can show a pattern, and only in a week with some record.
    between = watched & (days <= last[:, -1:])
    by_week = (len(taken), len(days) // WEEK, WEEK)
    records, chances = (flags.reshape(by_week)[:, -RECENT_WEEKS:] for flags in (recorded, between))
    chances = (chances & records.any(axis=2, keepdims=True)).sum(axis=1)
    passed_over = (chances >= FEWEST_WEEKS) & (records.sum(axis=1) <= chances / 6)

    # A daily record with a hole in it has few rows too, but they come in runs.
    count, span = recorded.sum(axis=1), between.sum(axis=1)
    in_runs = (recorded[:, 1:] & recorded[:, :-1]).sum(axis=1) / np.maximum(count, 1)
    scattered = np.where(count < SPARSE * span, in_runs < 0.5, in_runs < 0.1)
    weekly = (count > 1) & (recorded.reshape(by_week).any(axis=1).sum(axis=1) == 1)
    plain = (span > 2 * WEEK) | ((span > WEEK) & (count > 2) & (in_runs == 0))
    sparse = (weekly | (scattered & plain)) & ~(taken == 0).any(axis=1)
    return np.asarray(watched & ~recorded & (passed_over[:, days % WEEK] | sparse[:, None]))
