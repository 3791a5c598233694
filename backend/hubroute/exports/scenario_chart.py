"""Scenarios against their base: a row for each, and a panel for each measure."""

from functools import lru_cache
from typing import Any, NamedTuple

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Patch

from hubroute.domain.plan import Totals
from hubroute.domain.rounding import total_difference
from hubroute.exports.charts import BLUE, GREEN, INK, MUTED, ORANGE, PALE_BLUE, chart
from hubroute.exports.templating import signed_text

_COSTS = {"Transport": BLUE, "Holding": PALE_BLUE, "Carbon": GREEN}
_SLATE = "#8492a6"
_THICK = 0.56


class Bar(NamedTuple):
    name: str
    base: Totals
    scenario: Totals
    leaves_more_unserved: bool = False

    def change(self, total: str) -> float:
        return total_difference(self.scenario, self.base, total, 2 if "cost" in total else 1)


@lru_cache(maxsize=32)
def scenario_chart(bars: tuple[Bar, ...], currency: str, *, narrow: bool) -> str:
    # Each measure's title, total, units in one that is shown, and colour.
    measures = [
        ("Unserved, t", "unserved_kg", 1000, ORANGE),
        ("Distance, km", "distance_km", 1, _SLATE),
        ("CO₂, kg", "co2_kg", 1, _SLATE),
        ("Trucks", "trucks", 1, _SLATE),
    ]
    if narrow:
        measures = measures[::2]

    def draw(figure: Figure) -> None:
        if narrow:
            first, cost, *rest = figure.subplots(3, 1)
        else:
            first, cost, *rest = figure.subplots(1, 5, sharey=True, width_ratios=[1, 2.4, 1, 1, 1])
        _costs(cost, bars, currency)
        for axes, (title, total, unit, colour) in zip((first, *rest), measures, strict=True):
            changes = [bar.change(total) / unit for bar in bars]
            axes.barh(range(len(bars)), changes, _THICK, color=colour)
            texts = [_text(change, whole=total == "trucks") for change in changes]
            _finish(axes, title, [(min(c, 0), max(c, 0)) for c in changes], changes, texts)
        most = 20 if narrow else 26
        names = [bar.name[: most - 1] + "…" if len(bar.name) > most else bar.name for bar in bars]
        for axes in (first, cost, *rest) if narrow else (first,):
            axes.set_yticks(range(len(bars)), names, color=INK)
        keys = [Patch(color=colour, label=name) for name, colour in _COSTS.items()]
        figure.legend(handles=keys, loc="outside lower center", ncols=3, handlelength=0.8)

    description = "Each scenario's change from its base. The table has the same figures."
    if narrow:
        return chart(draw, description, 335, 3 * (40 + 26 * len(bars)) + 36)
    return chart(draw, f"{description} ", 1200, 72 + 32 * len(bars))


def _costs(axes: Axes, bars: tuple[Bar, ...], currency: str) -> None:
    spans, texts = [], []
    for row, bar in enumerate(bars):
        ends = [0.0, 0.0]  # savings pile up to the left, and rises to the right
        hatch = "///" if bar.leaves_more_unserved else None  # not like for like
        for name, colour in _COSTS.items():
            change = bar.change(f"{name.lower()}_cost")
            look: dict[str, Any] = {"color": colour, "hatch": hatch, "edgecolor": "white"}
            axes.barh(row, change, _THICK, left=ends[change > 0], linewidth=0, **look)
            ends[change > 0] += change
        spans.append((ends[0], ends[1]))
        texts.append(_text(bar.change("total_cost")))
    _finish(axes, f"Cost, {currency[:12]}", spans, [b.change("total_cost") for b in bars], texts)


def _finish(
    axes: Axes, title: str, spans: list[tuple[float, float]], nets: list[float], texts: list[str]
) -> None:
    """Each figure stands beyond the end of its bar, so the axis needs no ticks."""
    for row, ((low, high), net, text) in enumerate(zip(spans, nets, texts, strict=True)):
        falls = net < 0 and text != "0"
        axes.annotate(
            text,
            (low if falls else high, row),
            (-4 if falls else 4, 0),
            textcoords="offset points",
            ha="right" if falls else "left",
            va="center",
            color=MUTED if text == "0" else INK,
        ).set_in_layout(False)
    low, high = min(low for low, _ in spans), max(high for _, high in spans)
    room = (high - low) or 1
    sides = (any(net < 0 for net in nets), any(net >= 0 for net in nets))
    margin = (1.0 if all(sides) else 0.55) * room * (0.45 if title.startswith("Cost") else 1)
    if axes.figure.bbox.width / axes.figure.dpi < 6:  # a phone
        margin = (0.7 if all(sides) else 0.45) * room
    axes.set_xlim(
        low - (margin if sides[0] else room / 20), high + (margin if sides[1] else room / 20)
    )
    axes.set_ylim(len(spans) - 0.5, -0.5)
    axes.axvline(0, color=MUTED, linewidth=0.8)
    axes.set_title(title, fontsize=12, fontweight="bold", loc="left")
    axes.set_xticks([])
    axes.set_facecolor("none")
    axes.tick_params(length=0)
    axes.grid(visible=False)
    axes.spines[:].set_visible(False)


def _text(change: float, *, whole: bool = False) -> str:
    text = signed_text(change, 0 if whole or abs(change) >= 100 else 1 if abs(change) >= 1 else 2)
    return "0" if text.startswith("±") else text
