"""Charts in the pages' style, as SVG that may stand inside a page or in a file of its own."""

import io
import re
import threading
from collections.abc import Callable
from html import escape
from typing import Any
from warnings import catch_warnings, filterwarnings

import matplotlib
from matplotlib.figure import Figure
from matplotlib.rcsetup import cycler

# The design tokens of frontend/static/css/base.css.
INK = "#10233f"
MUTED = "#5b687c"
LINE = "#e0e5ec"
BLUE = "#1a5fd0"
PALE_BLUE = "#8fb9f5"
GREEN = "#1fa373"
ORANGE = "#c93f08"
SERIES = (BLUE, ORANGE, GREEN, "#7a4fc9", "#b8860b", MUTED, PALE_BLUE)

_STYLE: dict[Any, Any] = {
    "axes.axisbelow": True,
    "axes.edgecolor": "#bfc8d5",
    "axes.formatter.useoffset": False,
    "axes.grid": True,
    "axes.grid.axis": "y",
    "axes.labelcolor": MUTED,
    "axes.prop_cycle": cycler(color=SERIES),
    "axes.spines.right": False,
    "axes.spines.top": False,
    "font.size": 12,
    "grid.color": LINE,
    "legend.frameon": False,
    "svg.fonttype": "none",  # the browser sets the text, so any script reads well
    "text.color": INK,
    "text.parse_math": False,  # or a name with two dollar signs would be a formula
    "xtick.color": MUTED,
    "ytick.color": MUTED,
}
_DRAWING = threading.Lock()  # matplotlib's settings belong to the whole process
_CONTROL = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f]")  # XML allows none of these


def chart(
    draw: Callable[[Figure], None], description: str, width_px: int = 720, height_px: int = 300
) -> str:
    """What `draw` puts on a figure, as an <svg> of class "chart" that scales to its box.

    The description is read out in place of the picture. An artist's `gid` becomes an element's id,
    and its `url` a link.
    """
    out = io.StringIO()
    with _DRAWING, matplotlib.rc_context(_STYLE | {"svg.hashsalt": description}), catch_warnings():
        filterwarnings("ignore", "Glyph .* missing from font")
        figure = Figure(figsize=(width_px / 72, height_px / 72), layout="constrained")
        draw(figure)
        figure.savefig(out, format="svg", transparent=True)
    inside = out.getvalue().partition("<svg ")[2].partition(">")[2]
    # The pages' security policy allows no <style> element, and the metadata only names the tool.
    inside = re.sub(r"<(metadata|style)\b.*?</\1>", "", inside, flags=re.DOTALL)
    inside = re.sub(r"font-family: [^;\"]*", "font-family: system-ui, sans-serif", inside)
    opening = (
        '<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" '
        f'class="chart" viewBox="0 0 {width_px} {height_px}" stroke-linejoin="round" '
        f'role="img" aria-label="{escape(description)}">'
    )
    return _CONTROL.sub("", opening + inside)
