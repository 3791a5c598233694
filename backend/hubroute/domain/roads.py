"""What a day on real roads needs before its distances have come, and says once they have."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np

from hubroute.domain.plan import Distances, PlanWarning
from hubroute.domain.problem import Problem
from hubroute.domain.travel import has_matrix

MOST_ROAD_SITES = 2500
# A yard or a private drive can be this long. Farther off, the position or the map is wrong.
FAR_FROM_ROAD_M = 500
ROADS_CREDIT = "© OpenStreetMap contributors"

# The way of each leg, by the ids of its two ends, as [lon, lat] points.
Lines = Mapping[tuple[str, str], Sequence[Sequence[float]]]


def source_of(problem: Problem) -> Distances:
    if problem.distances_km is None:
        return Distances("estimated")
    estimated = tuple(site for site in problem.estimated_sites if site in problem.site_row)
    if problem.roads:
        return Distances("osrm", problem.roads.fetched_at, estimated)
    return Distances("table", None, estimated)


def moved_sites(problem: Problem) -> list[str]:
    """Those whose legs in a given table are still for where they were."""
    has_table = has_matrix(problem)
    return [site for site in problem.moved_sites if has_table and site in problem.site_row]


def on_estimates(problem: Problem) -> Problem:
    """A given table still wins."""
    return replace(problem, settings=replace(problem.settings, distances="estimated"))


def road_remarks(problem: Problem) -> Iterator[PlanWarning]:
    for site in moved_sites(problem):
        message = f"{site} has moved, but the table still holds the legs of its old position."
        yield PlanWarning("moved_site", message, site)
    if problem.roads is None:
        return
    if problem.roads.refresh_failed:
        message = "OSRM did not answer when asked for fresh distances, so stored ones were used."
        yield PlanWarning("stored_distances", message)
    for site, away_m in problem.roads.off_road_m.items():
        if site in problem.site_row:
            message = (
                f"{site} lies {away_m / 1000:,.1f} km from the road network, and that stretch is "
                "not counted. Check its coordinates, and that OSRM's map covers it."
            )
            yield PlanWarning("far_from_road", message, site)


def with_known_legs(now: Problem, earlier: Problem) -> Problem:
    """A day that waits for its roads, with the legs that an earlier day had from OSRM.

    Any other leg is free, so a rule that a route breaks here it also breaks on the road.
    """
    if not now.needs_roads:
        return now
    size = len(now.sites)
    km, minutes = np.zeros((size, size)), np.zeros((size, size))
    if earlier.roads and earlier.distances_km is not None and earlier.durations_min is not None:
        was = {(site.lat, site.lon): row for row, site in enumerate(earlier.sites)}
        rows = np.array([was.get((site.lat, site.lon), -1) for site in now.sites])
        here = np.flatnonzero(rows >= 0)
        new, old = np.ix_(here, here), np.ix_(rows[here], rows[here])
        slower = now.settings.truck_time_factor / earlier.settings.truck_time_factor
        km[new], minutes[new] = earlier.distances_km[old], slower * earlier.durations_min[old]
    given = now.durations_min
    return replace(now, distances_km=km, durations_min=minutes if given is None else given)
