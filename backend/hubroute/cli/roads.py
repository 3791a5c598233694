"""Road distances for the commands that work on files."""

from functools import partial
from typing import TYPE_CHECKING, Annotated, Literal

import typer

if TYPE_CHECKING:
    from hubroute.domain.problem import Problem

Distances = Annotated[
    Literal["estimated", "osrm"] | None,
    typer.Option(help="Where km come from, instead of the problem's own setting."),
]
RefreshRoads = Annotated[
    bool, typer.Option("--refresh-roads", help="Ask OSRM again for distances that are stored.")
]


def with_distances(
    day: "Problem", distances: Literal["estimated", "osrm"] | None, refresh: bool
) -> "Problem":
    from hubroute import library

    day = library.with_source(day, distances)
    if not day.needs_roads:
        return day
    from hubroute.cli import progress

    return progress.watch(partial(library.with_roads, day, refresh=refresh), day.settings.currency)
