"""A route as its driver meets it: the start hub, each stop, and the end hub."""

from typing import Literal, NamedTuple

from hubroute.domain.plan import Route
from hubroute.domain.problem import Hub, Problem, Retailer


class Call(NamedTuple):
    """Only retailers have a delivery and a pickup, so that summing either counts it once."""

    kind: Literal["start", "stop", "end"]
    site: Hub | Retailer
    time_min: int
    delivery_kg: int
    pickup_kg: int
    load_after_kg: int
    leg_km: float  # from the call before


def site_of(problem: Problem, site_id: str) -> Hub | Retailer:
    return problem.sites[problem.site_row[site_id]]


def calls(problem: Problem, route: Route) -> list[Call]:
    start, end = site_of(problem, route.start_hub), site_of(problem, route.end_hub)
    stops = (
        Call(
            "stop",
            site_of(problem, stop.id),
            stop.arrival_min,
            stop.delivery_kg,
            stop.pickup_kg,
            stop.load_after_kg,
            stop.leg_km,
        )
        for stop in route.stops
    )
    return [
        Call("start", start, route.departure_min, 0, 0, route.delivery_kg, 0.0),
        *stops,
        Call("end", end, route.end_min, 0, 0, 0, route.last_leg_km),
    ]
