"""The period report's charts over time. They are small, so that they read well on a phone too."""

import datetime as dt
import math
from collections import defaultdict
from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple

from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, MaxNLocator

from hubroute.domain.reporting.ledger import Figures, added
from hubroute.domain.reporting.report import Account, Report
from hubroute.exports.charts import BLUE, GREEN, INK, ORANGE, PALE_BLUE, chart
from hubroute.exports.report_text import MEASURES, apart, measures

MOST_BARS = 62
COLOURS = {
    "wage_cost": INK,
    "holding_cost": PALE_BLUE,
    "carbon_cost": GREEN,
    "picked_up": PALE_BLUE,
    "unserved": ORANGE,
    "co2_kg": GREEN,
    "planned_delivered": INK,
}
# Each chart's series, by the measure that heads it.
CHARTS = {
    "total_cost": ("transport_cost", "holding_cost", "carbon_cost"),
    "delivered": ("delivered", "picked_up", "unserved"),
    "co2_kg": ("co2_kg",),
    "distance_km": ("distance_km",),
    "load_factor": ("load_factor",),
    "service_level": ("service_level",),
    "actual_delivered": ("actual_delivered", "planned_delivered"),
    "on_time_in_full": ("on_time_in_full",),
    "inferred": ("inferred",),
}
_NEAR_FULL = ("service_level", "on_time_in_full")  # an axis from zero would hide every miss


class _Step(NamedTuple):
    number_of: Callable[[dt.date], int]
    label_of: Callable[[int], str]


def _day_label(ordinal: int) -> str:
    date = dt.date.fromordinal(ordinal)
    return f"{date.day} {date:%b}"


_STEPS = {
    "day": _Step(dt.date.toordinal, _day_label),
    "week": _Step(lambda date: (date.toordinal() - 1) // 7, lambda n: _day_label(7 * n + 1)),
    "month": _Step(
        lambda date: 12 * date.year + date.month - 1,
        lambda n: f"{dt.date(n // 12, n % 12 + 1, 1):%b %Y}",
    ),
    "year": _Step(lambda date: date.year, str),
}


class Trend(NamedTuple):
    svg: str
    legend: list[tuple[str, str]]  # the key and colour of each series that is drawn


def trends(report: Report, account: Account) -> tuple[str, dict[str, Trend]]:
    """What one bar stands for, and the charts. They run from the first plan to the last."""
    first, last = (account.days[end].published.date for end in (0, -1))
    fitting = (name for name, s in _STEPS.items() if s[0](last) - s[0](first) < MOST_BARS)
    step = next(fitting, "year")
    number_of = _STEPS[step].number_of
    grouped: dict[int, list[Figures]] = defaultdict(list)
    for published, figures in account.days:
        grouped[number_of(published.date)].append(figures)
    bars = tuple((number, added(figures)) for number, figures in grouped.items())
    usable, found = measures(report, account, "days"), {}
    for head, parts in CHARTS.items():
        keys = apart(parts, usable)
        if head in usable:
            others = (key for key in keys[1:] if key in usable and usable[key].of(account.total))
            series = (keys[0], *others)
            legend = [(key, COLOURS.get(key, BLUE)) for key in series]
            found[head] = Trend(_drawn(head, series, step, bars), legend)
    return step, found


@lru_cache(maxsize=48)
def _drawn(
    head: str, series: tuple[str, ...], step: str, bars: tuple[tuple[int, Figures], ...]
) -> str:
    by_number = dict(bars)
    numbers = range(bars[0][0], bars[-1][0] + 1)

    def values(key: str) -> list[float]:
        found = (MEASURES[key].of(by_number.get(number, Figures())) for number in numbers)
        return [math.nan if value is None else value for value in found]

    def draw(figure: Figure) -> None:
        # Fixed margins keep the charts of a row in line, and spare a pass of layout.
        figure.set_layout_engine("none")
        axes = figure.add_axes((0.125, 0.13, 0.85, 0.82))
        if MEASURES[head].unit == "%":
            shares = values(head)
            axes.plot(numbers, shares, marker="o", markersize=3.5, linewidth=1.5, clip_on=False)
            lowest = min((share for share in shares if not math.isnan(share)), default=0)
            floor = min(math.floor(10 * lowest) / 10, 0.9) if head in _NEAR_FULL else 0
            axes.set_ylim(floor, 1)
            axes.yaxis.set_major_formatter(FuncFormatter(lambda share, _: f"{share:.0%}"))
            axes.yaxis.set_major_locator(MaxNLocator(5, steps=[1, 2, 5, 10]))
        else:
            tops = [0.0] * len(numbers)
            for key in series:
                heights, colour = values(key), COLOURS.get(key, BLUE)
                if key == "planned_delivered":  # a mark across each bar, and no part of it
                    left, right = ([n + side for n in numbers] for side in (-0.46, 0.46))
                    axes.hlines(heights, left, right, color=colour, linewidth=1.5)
                    tops += heights
                else:
                    axes.bar(numbers, heights, 0.76, tops, color=colour)
                    tops = [base + height for base, height in zip(tops, heights, strict=True)]
            axes.set_ylim(0, 1.03 * max((top for top in tops if top > 0), default=0) or 1)
            axes.yaxis.set_major_formatter(FuncFormatter(lambda value, _: _short(value)))
            axes.yaxis.set_major_locator(MaxNLocator(4, steps=[1, 2, 5, 10]))
        spare = max(0.7, (7 - len(numbers)) / 2)  # or a single day would be one huge bar
        axes.set_xlim(numbers[0] - spare, numbers[-1] + spare)
        every = max(math.ceil(len(numbers) / 4), 2)
        ticks = numbers[every // 2 if len(numbers) > 7 else 0 :: every]
        axes.set_xticks(ticks, [_STEPS[step].label_of(number) for number in ticks])
        axes.tick_params(axis="y", length=0)
        axes.spines["left"].set_visible(False)

    names = ", ".join(MEASURES[key].label for key in series)
    return chart(draw, f"{names}, by {step}. The table of days has the figures.", 340, 170)


def _short(value: float) -> str:
    for size, letter in ((1e9, "G"), (1e6, "M"), (1e3, "k")):
        if value >= size:
            return f"{value / size:g}{letter}"
    return f"{value:g}"
