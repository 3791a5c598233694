"""The `drivers` and `hubs` exports: sheets to print, in a file that needs no other."""

import datetime as dt
from collections.abc import Container, Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

from markupsafe import Markup

from hubroute.assets import asset_dir
from hubroute.domain.orders import OrderKey
from hubroute.domain.plan import Plan, Route
from hubroute.domain.problem import Problem, Retailer
from hubroute.domain.vehicles import VehicleId
from hubroute.exports import navigation
from hubroute.exports.calls import Call
from hubroute.exports.driver_sheets import Sheet, pauses, sheets
from hubroute.exports.edition import Edition
from hubroute.exports.hub_lists import HubList, hub_lists, loading_order, picking_list
from hubroute.exports.templating import environment
from hubroute.exports.trips import Trips

_STYLES = ("base", "components", "handouts")


@dataclass(frozen=True)
class Handouts:
    """The sheets to show. Templates read `routes` and `hubs`, and never the whole plan."""

    problem: Problem
    date: dt.date | None
    routes: list[Route]
    hubs: list[HubList]
    trips: Trips
    edition: Edition = field(default_factory=Edition)
    # What rationing took from each stop, by its order and part.
    cuts_kg: Mapping[tuple[OrderKey, int | None], int] = field(default_factory=dict)
    driver_links: Mapping[VehicleId, str] = field(default_factory=dict)

    @cached_property
    def alerts(self) -> dict[str, str]:
        """The edition's, for these routes alone."""
        alerts = self.edition.alerts
        return {route.id: alerts[route.id] for route in self.routes if route.id in alerts}

    def alerts_on(self, routes: list[Route]) -> list[str]:
        return list(dict.fromkeys(self.alerts[r.id] for r in routes if r.id in self.alerts))

    @cached_property
    def sheets(self) -> list[Sheet]:
        return sheets(self.trips, self.routes)

    def of_vehicles(self, routes: Iterable[Route]) -> "Handouts":
        """Only the sheets of the vehicles that drive these routes."""
        vehicles = {self.trips.of(route).vehicle for route in routes}
        kept = [route for route in self.routes if self.trips.of(route).vehicle in vehicles]
        return replace(self, routes=kept)

    @cached_property
    def _order_min(self) -> dict[OrderKey, float]:
        return {order.key: order.service_min for order in self.problem.orders}

    def service_min(self, call: Call) -> float:
        """Of a call at a retailer: its own minutes, and those of each order."""
        own_min = call.site.service_min if isinstance(call.site, Retailer) else 0
        return own_min + sum(self._order_min.get(stop.key, 0) for stop in call.orders)

    def values(self) -> dict[str, Any]:
        """What the templates need, in a page and in a file alike."""
        lists = {"loading_order": loading_order, "picking_list": picking_list, "pauses": pauses}
        return {"handouts": self, "navigation": navigation, **lists}


def choose(
    problem: Problem,
    plan: Plan,
    date: dt.date | None,
    edition: Edition,
    hubs: Container[str] | None = None,
) -> Handouts:
    """These hubs' lists, and the routes that start or end at them. None is every hub."""
    lists = [
        each for each in hub_lists(problem, plan, edition) if hubs is None or each.hub.id in hubs
    ]
    routes = [r for r in plan.routes if hubs is None or r.start_hub in hubs or r.end_hub in hubs]
    cuts_kg = {(cut.key, cut.part): cut.delivery_kg for cut in plan.unserved if cut.rationed}
    return Handouts(
        problem, date, routes, lists, Trips(problem, plan, edition.names), edition, cuts_kg
    )


def write(kind: str, handouts: Handouts) -> bytes:
    folder = asset_dir("frontend") / "static" / "css"
    styles = "\n".join((folder / f"{name}.css").read_text(encoding="utf-8") for name in _STYLES)
    template = environment().get_template("exports/handouts/saved.html")
    return template.render(handouts.values(), kind=kind, styles=Markup(styles)).encode()
