"""A route as its driver meets it: the start hub, each call at a retailer, and the end hub."""

from typing import Literal, NamedTuple

from hubroute.domain.amounts import NO_UNITS, Units, total
from hubroute.domain.plan import Route, Stop
from hubroute.domain.problem import Hub, Problem, Retailer


class Call(NamedTuple):
    """Only retailers have a delivery and a pickup, so that summing either counts it once."""

    kind: Literal["start", "stop", "end"]
    site: Hub | Retailer
    time_min: int  # at a retailer, when its first order starts
    delivery_kg: int
    pickup_kg: int
    load_after_kg: int
    leg_km: float  # from the call before
    orders: tuple[Stop, ...] = ()
    units_after: Units = NO_UNITS

    @property
    def delivery_units(self) -> Units:
        return total(order.delivery_units for order in self.orders)

    @property
    def pickup_units(self) -> Units:
        return total(order.pickup_units for order in self.orders)


def site_of(problem: Problem, site_id: str) -> Hub | Retailer:
    return problem.sites[problem.site_row[site_id]]


def calls(problem: Problem, route: Route) -> list[Call]:
    start, end = site_of(problem, route.start_hub), site_of(problem, route.end_hub)
    has_units = any(stop.delivery_units or stop.pickup_units for stop in route.stops)
    aboard = route.loads_in_units if has_units else [NO_UNITS] * (len(route.stops) + 1)
    found = [Call("start", start, route.departure_min, 0, 0, route.loads_kg[0], 0.0, (), aboard[0])]
    served = 0
    for orders in route.calls:
        served += len(orders)
        found.append(
            Call(
                "stop",
                site_of(problem, orders[0].id),
                orders[0].arrival_min,
                sum(order.delivery_kg for order in orders),
                sum(order.pickup_kg for order in orders),
                orders[-1].load_after_kg,
                orders[0].leg_km,
                orders,
                aboard[served],
            )
        )
    return [*found, Call("end", end, route.end_min, 0, 0, 0, route.last_leg_km)]
