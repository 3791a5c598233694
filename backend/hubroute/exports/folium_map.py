"""The `html` export: a folium map in one file, drawn by the same scripts as the page's."""

import datetime
import re
from pathlib import Path
from typing import Any

import folium
import jinja2
from markupsafe import Markup
from xstatic.pkg import leaflet

from hubroute.assets import asset_dir
from hubroute.domain.plan import Plan
from hubroute.domain.problem import Problem
from hubroute.domain.roads import Lines
from hubroute.exports.basemap import basemap
from hubroute.exports.edition import Edition
from hubroute.exports.geojson import plan_geojson, route_colours
from hubroute.exports.templating import environment
from hubroute.exports.trips import Trips

# Each after the modules that it imports.
_SCRIPTS = ("dom", "map/canvas", "map/basemap", "map/marks", "map/cards", "map/planmap")
_STYLES = ("base", "components", "map", "saved-map")


class _Verbatim(folium.Element):
    """Finished HTML. folium's own elements would run it as a template, users' names and all."""

    def __init__(self, html: str) -> None:
        super().__init__()
        self._html = html

    def render(self, **kwargs: Any) -> str:
        return self._html


def write(
    problem: Problem,
    plan: Plan,
    date: datetime.date | None,
    lines: Lines,
    edition: Edition,
) -> bytes:
    leaflet_map = folium.Map(tiles=None, zoom_control=False, font_size="0.875rem")
    leaflet_map.default_js, leaflet_map.default_css = [], []  # these lie on other hosts
    leaflet_map.glyphicons_css = ""  # as does this font
    figure = leaflet_map.get_root()
    assert isinstance(figure, folium.Figure)
    template = environment().get_template("exports/saved_map.html")
    values = {
        "problem": problem,
        "plan": plan,
        "date": date,
        "warning": edition.warning,
        "trips": Trips(problem, plan, edition.names),
        "colours": route_colours(plan),
        "data": {"plan": plan_geojson(problem, plan, lines), "basemap": basemap(problem.sites)},
        "map_name": leaflet_map.get_name(),
        **_assets(),
    }
    figure.header.add_child(_Verbatim(_block(template, "head", values)))
    figure.html.add_child(_Verbatim(_block(template, "body", values)))
    return figure.render().encode()


def _block(template: jinja2.Template, name: str, values: dict[str, Any]) -> str:
    return "".join(template.blocks[name](template.new_context(values)))


def _assets() -> dict[str, Markup]:
    static, library = asset_dir("frontend") / "static", Path(leaflet.BASE_DIR)
    styles = [library / "leaflet.css", *(static / "css" / f"{name}.css" for name in _STYLES)]
    modules = _joined(*(static / "js" / f"{name}.js" for name in _SCRIPTS))
    return {
        "styles": Markup(_joined(*styles)),
        "leaflet": Markup(re.sub(r"//# sourceMappingURL=.*", "", _joined(library / "leaflet.js"))),
        # A saved file can import nothing, so the modules become one.
        "modules": Markup(re.sub(r"^import .*;$|^export ", "", modules, flags=re.MULTILINE)),
    }


def _joined(*paths: Path) -> str:
    return "\n".join(path.read_text(encoding="utf-8") for path in paths)
