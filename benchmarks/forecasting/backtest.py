"""Rolling backtests: each day is predicted by a call that is given only the days before it."""

import warnings
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from hubroute.forecasting import predict
from hubroute.forecasting.arrays import Floats


class Score(NamedTuple):
    error: float  # the total absolute error, over that of "same day last week"
    in_range: float | None  # the share of outcomes, zeros included


def rolling(kg: Floats, origins: Sequence[int]) -> Floats:
    """Prediction, low and high, by site, origin and day ahead."""
    made = (predict(kg[:, :origin]) for origin in origins)
    return np.stack([np.stack([p.kg, p.low_kg, p.high_kg]) for p in made], axis=2)


def score_ahead(kg: Floats, origins: Sequence[int], made: Floats, ahead: int) -> Score:
    days = np.array(origins) + ahead - 1
    known = days < kg.shape[1]
    said, low, high = made[:, :, known, ahead - 1]
    return score(kg, days[known].tolist(), said, low, high, ahead)


def score(
    kg: Floats,
    days: Sequence[int],
    said: Floats,
    low: Floats | None = None,
    high: Floats | None = None,
    ahead: int = 1,
) -> Score:
    """More than 7 days ahead, last week is not yet known, so the week before stands in."""
    came, naive = kg[:, days], kg[:, np.array(days) - (7 if ahead <= 7 else 14)]
    both = ~np.isnan(came + naive)
    error = np.abs(said - came)[both].sum() / np.abs(naive - came)[both].sum()
    if low is None or high is None:
        return Score(float(error), None)
    return Score(float(error), float(((low <= came) & (came <= high))[~np.isnan(came)].mean()))


def weekday_median(kg: Floats, days: Sequence[int], weeks: int) -> Floats:
    earlier = np.array(days)[:, None] - 7 * np.arange(1, weeks + 1)
    return np.asarray(np.median(kg[:, earlier], axis=2))


def smoothing(kg: Floats, days: Sequence[int], refit_days: int = 30) -> Floats:
    """statsmodels' additive weekly smoothing, one day ahead: prediction, low and high."""
    from statsmodels.tsa.holtwinters import ExponentialSmoothing

    made = np.empty((3, len(kg), len(days)))
    for site, series in enumerate(kg / 1000):
        for at in range(0, len(days), refit_days):
            block = np.array(days[at : at + refit_days])
            with warnings.catch_warnings(action="ignore"):
                weekly = {"seasonal": "add", "seasonal_periods": 7}
                fit = ExponentialSmoothing(series[: block[0]], **weekly).fit()
                # The same parameters run on through the block, each value from the days before.
                found = fit.params
                onward = ExponentialSmoothing(
                    series[: block[-1] + 1],
                    initialization_method="known",
                    initial_level=found["initial_level"],
                    initial_seasonal=found["initial_seasons"],
                    **weekly,
                ).fit(
                    smoothing_level=found["smoothing_level"],
                    smoothing_seasonal=found["smoothing_seasonal"],
                    optimized=False,
                )
            spread = 1.2816 * fit.resid.std() * np.array([[0], [-1], [1]])  # normal errors, 80%
            made[:, site, at : at + refit_days] = onward.fittedvalues[block] + spread
    return 1000 * np.maximum(made, 0)
