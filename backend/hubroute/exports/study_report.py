"""The study's report: one HTML file that needs no other."""

import math
from collections.abc import Iterable, Iterator, Sequence

from markupsafe import Markup
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Patch

from hubroute.assets import asset_dir
from hubroute.exports import charts
from hubroute.exports.study_parts import Bars, Boxes, Section
from hubroute.exports.templating import environment

_STYLES = ("base", "components", "study")
_GREY = "#aab4c3"
# A method keeps its colour in every chart. Ours are the blues.
_COLOURS = {
    "MIP": charts.INK,
    "RLS": charts.GREEN,
    "SA": charts.ORANGE,
    "Insertion": "#d9a520",
    "Random": _GREY,
    "Our MIP": charts.BLUE,
    "Our SA": charts.PALE_BLUE,
    "Classical": _GREY,
    "PI": charts.BLUE,
}
_GROUP_WIDTH = 0.8  # of the space between two scenarios


def write(
    setting: str,
    claims: Sequence[tuple[str, str, str, str]],
    rules: str,
    sections: Iterable[Section],
    marks: str,
) -> bytes:
    """A claim is its text, its rule, what was measured and the verdict."""
    folder = asset_dir("frontend") / "static" / "css"
    styles = "\n".join((folder / f"{name}.css").read_text(encoding="utf-8") for name in _STYLES)
    page = environment().get_template("exports/study/report.html")
    return page.render(
        setting=setting,
        claims=claims,
        rules=rules,
        sections=list(sections),
        marks=marks,
        styles=Markup(styles),
        drawn=_drawn,
    ).encode()


def _drawn(part: Bars | Boxes) -> Markup:
    small = isinstance(part, Bars) and part.shared_top is not None

    def draw(figure: Figure) -> None:
        axes = figure.subplots()
        if isinstance(part, Bars):
            _bars(axes, part)
        else:
            _boxes(axes, part)
        axes.set_xticks(range(len(part.scenarios)), part.scenarios)
        count = len(part.scenarios)
        margin = max(0.5, 2 - count / 2)  # or a lone scenario's bars would fill the page
        axes.set(xlim=(-margin, count - 1 + margin), xlabel="Scenario", ylabel=part.unit)
        keys = [Patch(color=_COLOURS[name], label=name) for name in part.series]
        figure.legend(handles=keys, loc="outside upper left", ncols=len(keys), handlelength=1)

    description = f"{part.title}: {part.unit} by scenario, for {', '.join(part.series)}"
    return Markup(charts.chart(draw, description, *((460, 240) if small else (960, 300))))


def _slots(part: Bars | Boxes) -> Iterator[tuple[str, list[float], float]]:
    """Each series' name, its place within each scenario, and its width."""
    width = _GROUP_WIDTH / len(part.series)
    for index, name in enumerate(part.series):
        offset = (index + 0.5) * width - _GROUP_WIDTH / 2
        yield name, [place + offset for place in range(len(part.scenarios))], width


def _bars(axes: Axes, part: Bars) -> None:
    for name, places, width in _slots(part):
        heights = [math.nan if value is None else value for value in part.series[name]]
        axes.bar(places, heights, 0.9 * width, color=_COLOURS[name])
    axes.set_ylim(0, part.shared_top and 1.05 * part.shared_top)


def _boxes(axes: Axes, part: Boxes) -> None:
    for name, places, width in _slots(part):
        colour, samples = _COLOURS[name], part.series[name]
        line = {"color": colour, "linewidth": 1.5}
        axes.boxplot(
            [list(sample) for sample in samples],
            positions=places,
            widths=0.8 * width,
            whis=(0, 100),
            patch_artist=True,
            manage_ticks=False,
            boxprops={"facecolor": f"{colour}44", "edgecolor": colour},
            medianprops=line | {"linewidth": 2.5},
            whiskerprops=line,
            capprops=line,
        )
        for place, sample in zip(places, samples, strict=True):
            across = [place] * len(sample)
            axes.plot(across, sample, "o", color=charts.INK, markersize=2.5, zorder=3)
    for place in range(1, len(part.scenarios)):
        axes.axvline(place - 0.5, color=charts.LINE, linewidth=1)
