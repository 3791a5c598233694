"""Cost against CO2, as a chart whose points a page can make clickable."""

import itertools
import math
from collections.abc import Sequence
from typing import Any

from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, MaxNLocator

from hubroute.domain.plan import Totals
from hubroute.domain.rounding import number_text
from hubroute.exports.charts import BLUE, MUTED, PALE_BLUE, chart

# A price is written beside a line only if the line is at least this long. A phone has no room.
ROOM_FOR_A_PRICE_PX = 85


def frontier_chart(
    plans: Sequence[Totals], prices: Sequence[float], currency: str, *, narrow: bool
) -> str:
    """Two or more plans, cheapest first, and the price per tonne avoided between each pair.

    Plan 3's point has the id `wide-point-3`, or `narrow-point-3`.
    """
    name, width_px, height_px = ("narrow", 340, 300) if narrow else ("wide", 600, 400)
    points = [(plan.total_cost, plan.co2_kg) for plan in plans]
    cost_span, co2_span = points[-1][0] - points[0][0], points[0][1] - points[-1][1]

    def draw(figure: Figure) -> None:
        axes = figure.subplots()
        axes.plot(*zip(*points, strict=True), color=PALE_BLUE, linewidth=2)
        for number, point in enumerate(points, 1):
            layer = 3 + number  # so that a number never shows through the next point
            dot: dict[str, Any] = {
                "markersize": 24,
                "markeredgecolor": "white",
                "markeredgewidth": 1.5,
            }
            axes.plot(*point, "o", color=BLUE, gid=f"{name}-point-{number}", zorder=layer, **dot)
            place: dict[str, Any] = {"ha": "center", "va": "center_baseline", "zorder": layer + 0.5}
            axes.text(*point, str(number), color="white", weight="bold", **place)
        for (a, b), price in zip(itertools.pairwise(points), prices, strict=True):
            across_px = 0.7 * width_px * (b[0] - a[0]) / cost_span
            down_px = 0.7 * height_px * (a[1] - b[1]) / co2_span
            if not narrow and math.hypot(across_px, down_px) >= ROOM_FOR_A_PRICE_PX:
                axes.annotate(
                    f"{number_text(price, 0 if price >= 100 else 2)} {currency}/t",
                    ((a[0] + b[0]) / 2, (a[1] + b[1]) / 2),
                    xytext=(0, 14) if across_px > 3 * down_px else (8, 4),
                    textcoords="offset points",
                    ha="center" if across_px > 3 * down_px else "left",
                    color=MUTED,
                    zorder=4 + len(points),
                )
        axes.margins(0.09)
        axes.set_xlabel(f"Total cost, {currency}")
        axes.set_ylabel("CO₂, kg")
        for axis in (axes.xaxis, axes.yaxis):
            axis.set_major_locator(MaxNLocator(4 if narrow else 6, steps=[1, 2, 5, 10]))
            axis.set_major_formatter(FuncFormatter(_tick))

    description = f"CO2 against total cost for {len(plans)} plans. The table gives the figures."
    return chart(draw, description, width_px, height_px)


def _tick(value: float, _: object) -> str:
    """No plan costs or emits less than nothing, though the margin may reach there."""
    return f"{round(value, 6) + 0:,.10g}" if value > -1e-9 else ""
