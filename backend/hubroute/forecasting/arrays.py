"""Arrays with a row for each site, in which NaN is a day without a record."""

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Flags = NDArray[np.bool_]
Counts = NDArray[np.int64]
WEEK = 7


def row_medians(values: Floats) -> Floats:
    """0 for a row of gaps. Many times faster than `np.nanmedian` on short rows."""
    ordered, count = np.sort(values, axis=1), (~np.isnan(values)).sum(axis=1)
    rows = np.arange(len(values))
    middle = (ordered[rows, (count - 1) // 2] + ordered[rows, count // 2]) / 2
    return np.where(count > 0, middle, 0.0)


def days_since(happened: Flags) -> Counts:
    """The days after each row's last True: 0 if it is the last day, all of them if it has none."""
    last = happened[:, ::-1].argmax(axis=1)
    return np.asarray(np.where(happened.any(axis=1), last, happened.shape[1]))
