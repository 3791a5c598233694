"""A site with few orders, where one wrong figure or one step would count for much. In logs."""

import numpy as np

from hubroute.forecasting.arrays import WEEK, Floats, row_medians

OUTLIER_LOG_RATIO = float(np.log(6))  # a figure so many times the others is likely a typo
DISAGREEMENT_LOG_RATIO = float(np.log(3))  # between two orders on one weekday
STEP_ORDERS = 4  # so many last orders, all clear of all earlier ones, are a change of level
STEP_GAP = float(np.log(1.2))


def initial_level(logs: Floats) -> Floats:
    """The mean of each row's orders, without outliers. A row ends in NaN."""
    count = (~np.isnan(logs)).sum(axis=1, keepdims=True)
    middle = np.take_along_axis(np.sort(logs, axis=1), (count - 1) // 2, axis=1)
    off = logs - middle
    inliers = np.abs(off) < OUTLIER_LOG_RATIO
    return np.asarray(middle[:, 0] + np.where(inliers, off, 0).sum(axis=1) / inliers.sum(axis=1))


def initial_factor(pairs: Floats) -> Floats:
    """From one or two orders on a weekday, against what is usual: too few for a median."""
    first, second = pairs.T
    nearer = np.where(np.abs(second) < np.abs(first), second, first)
    of_two = np.where(np.abs(first - second) > DISAGREEMENT_LOG_RATIO, nearer, (first + second) / 2)
    return np.asarray(
        np.where(np.isnan(second), first * (np.abs(first) < OUTLIER_LOG_RATIO), of_two)
    )


def level_shift(logs: Floats) -> Floats:
    """What to add to each order, to bring those before a change of level up to date.

    It takes more than a week of orders to tell a step from a busy end of the week.
    """
    count, place = (~np.isnan(logs)).sum(axis=1, keepdims=True), np.arange(logs.shape[1])
    gap = np.full(logs.shape, -np.inf)  # between the orders before each place, and the rest
    for signed in (logs, -logs):
        rest = np.fmin.accumulate(signed[:, ::-1], axis=1)[:, ::-1]
        gap[:, 1:] = np.fmax(gap[:, 1:], rest[:, 1:] - np.fmax.accumulate(signed, axis=1)[:, :-1])
    gap[(count <= WEEK) | (place > count - STEP_ORDERS)] = -np.inf
    before = (place < gap.argmax(axis=1)[:, None]) & (gap.max(axis=1) > STEP_GAP)[:, None]
    now, then = (row_medians(np.where(part, logs, np.nan)) for part in (~before, before))
    return np.asarray(before * (now - then)[:, None])
