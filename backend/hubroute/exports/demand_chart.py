"""One figure of one site: what it took, what was and is predicted, and the error of each day."""

import datetime as dt
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, MaxNLocator

from hubroute.exports.charts import BLUE, MUTED, ORANGE, PALE_BLUE, chart

TAKEN = "#b4bfcf"  # these two are the legend's, in static/css/predictions.css
CLOSED = "#fdf3dc"


class ChartDay(NamedTuple):
    date: dt.date
    closed: bool
    taken_kg: int | None = None
    predicted_kg: int | None = None
    low_kg: int | None = None
    high_kg: int | None = None


def demand_chart(
    days: Sequence[ChartDay], first_ahead: dt.date, description: str, width_px: int
) -> str:
    """`days` are consecutive."""
    x = np.array([(day.date - first_ahead).days for day in days])
    taken, predicted, low, high = np.array([day[2:] for day in days], dtype=float).T / 1000
    shut, ahead = np.array([day.closed for day in days]), x >= 0
    is_narrow = width_px < 500
    size = 3 if is_narrow else 4

    def draw(figure: Figure) -> None:
        top, below = figure.subplots(2, sharex=True, height_ratios=(3, 1))
        for axes in (top, below):
            for day in x[shut]:
                axes.axvspan(day - 0.5, day + 0.5, color=CLOSED, linewidth=0, zorder=0)
            axes.axvline(-0.5, color=MUTED, linewidth=1, linestyle=(0, (3, 3)))
            axes.yaxis.set_major_formatter(FuncFormatter(lambda t, _: f"{t:,g}".replace("-", "−")))
            axes.tick_params(length=0, pad=5)
        # Lines as wide as bars: one artist draws far quicker than a patch for each day.
        width = 0.62 * (width_px - 60) / len(days)
        top.vlines(x, 0, np.nan_to_num(taken), color=TAKEN, linewidth=width)
        spread = ahead & ~np.isnan(low)
        top.vlines(x[spread], low[spread], high[spread], color=PALE_BLUE, linewidth=width)
        top.plot(x, np.where(shut, np.nan, predicted), "o-", color=BLUE, markersize=size, lw=1)
        highest = np.nanmax([*taken, *predicted, *high, 0])
        top.set(ylim=(0, 1.08 * highest or 1), ylabel="Tonnes")
        top.yaxis.set_major_locator(MaxNLocator(5, steps=(1, 2, 5, 10)))

        error = np.nan_to_num(taken - predicted)
        below.vlines(x, 0, error, color=ORANGE, linewidth=width)
        below.axhline(0, color=MUTED, linewidth=0.8)
        reach = 1.15 * np.abs(error).max() or highest / 10 or 1
        below.set(ylim=(-reach, reach), xlim=(x[0] - 0.7, x[-1] + 0.7), ylabel="Error")
        below.yaxis.set_major_locator(MaxNLocator(3, steps=(1, 2, 5, 10), symmetric=True))
        marked = [at for at in range(len(days)) if x[at] % (14 if is_narrow else 7) == 0]
        below.set_xticks(x[marked], [f"{days[at].date.day} {days[at].date:%b}" for at in marked])
        figure.align_ylabels()

    return chart(draw, description, width_px, 260 if is_narrow else 300)
