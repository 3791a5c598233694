"""A plan as a file to hand on: a table, a workbook, GeoJSON, a map or sheets to print."""

import datetime
from typing import NamedTuple

from hubroute.domain.errors import InputError
from hubroute.domain.plan import Plan
from hubroute.domain.problem import Problem
from hubroute.domain.roads import Lines
from hubroute.exports.edition import Edition

__all__ = ["FORMATS", "HANDOUTS", "KINDS", "MAPS", "Export", "export"]


class Export(NamedTuple):
    content: bytes
    media_type: str
    extension: str  # without the dot


_HTML = "text/html; charset=utf-8"
# Each format's media type and extension.
KINDS = {
    "xlsx": ("application/vnd.openxmlformats-officedocument.spreadsheetml.sheet", "xlsx"),
    "csv": ("text/csv; charset=utf-8", "csv"),
    "geojson": ("application/geo+json", "geojson"),
    "html": (_HTML, "html"),
    "drivers": (_HTML, "drivers.html"),
    "hubs": (_HTML, "hubs.html"),
    "problem": ("application/json", "problem.json"),
}
FORMATS = tuple(KINDS)
HANDOUTS = ("drivers", "hubs")
MAPS = ("geojson", "html")  # those that draw `lines`


def export(
    format: str,
    problem: Problem,
    plan: Plan,
    date: datetime.date | None = None,
    edition: Edition | None = None,
    lines: Lines | None = None,
) -> Export:
    if format not in KINDS:
        raise InputError(f"There is no export format {format!r}. Choose from {', '.join(FORMATS)}.")
    content = _content(format, problem, plan, date, edition or Edition(), lines or {})
    return Export(content, *KINDS[format])


def _content(
    format: str,
    problem: Problem,
    plan: Plan,
    date: datetime.date | None,
    edition: Edition,
    lines: Lines,
) -> bytes:
    # Each writer is loaded when it is wanted: folium alone takes most of a second.
    match format:
        case "xlsx":
            from hubroute.exports import workbook

            return workbook.write(problem, plan, date, edition)
        case "csv":
            from hubroute.exports import stop_table

            return stop_table.write(problem, plan, date, edition.names)
        case "geojson":
            from hubroute.exports import geojson

            return geojson.write(problem, plan, date, lines, edition.names)
        case "html":
            from hubroute.exports import folium_map

            return folium_map.write(problem, plan, date, lines, edition)
        case "problem":
            from hubroute.formats.problem_text import problem_chunks

            return "".join(problem_chunks(problem)).encode()
    from hubroute.exports import handouts

    return handouts.write(format, handouts.choose(problem, plan, date, edition))
