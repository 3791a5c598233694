"""A plan as JSON: our own full form both ways, and the tours in anybody's plan."""

import datetime as dt
from collections import defaultdict
from typing import Any

from hubroute.domain.errors import Fault, InputError
from hubroute.domain.plan import (
    Distances,
    HubDay,
    Plan,
    PlanWarning,
    Route,
    Stop,
    Totals,
    Tour,
    Unserved,
)
from hubroute.domain.problem import Problem
from hubroute.domain.units import clock_text, moment_text, to_kg, to_tonnes, tonnes_text
from hubroute.formats.stated import StatedOrder, minutes, naming_faults, stated_plan
from hubroute.formats.wording import shown

# Enough that a thousand routes still add up to their total, to the cent.
DECIMALS = 6
PRICED_TOTALS = (
    "distance_km",
    "transport_cost",
    "holding_cost",
    "carbon_cost",
    "total_cost",
    "co2_kg",
)

Json = dict[str, Any]


def plan_to_json(plan: Plan) -> Json:
    totals = plan.totals
    return {
        "status": plan.status,
        "method": plan.method,
        "method_reason": plan.method_reason,
        "currency": plan.currency,
        "distances": distances_to_json(plan.distances),
        "routes": [_route_to_json(route) for route in plan.routes],
        "unserved": [
            {**_order_to_json(order), "reason": order.reason, "message": order.message}
            for order in plan.unserved
        ],
        "warnings": [{"code": w.code, "site": w.site, "message": w.message} for w in plan.warnings],
        "hubs": [_hub_to_json(hub) for hub in plan.hubs],
        "totals": {
            **{name: _rounded(getattr(totals, name)) for name in PRICED_TOTALS},
            "delivered": to_tonnes(totals.delivered_kg),
            "picked_up": to_tonnes(totals.picked_up_kg),
            "unserved": to_tonnes(totals.unserved_kg),
            "trucks": totals.trucks,
        },
        "lower_bound": None if plan.lower_bound is None else _rounded(plan.lower_bound),
        "solve_seconds": round(float(plan.solve_seconds), 3),
    }


def distances_to_json(distances: Distances) -> Json:
    source, fetched_at, estimated = distances
    said: Json = {"source": source, "fetched_at": fetched_at and moment_text(fetched_at)}
    return said | ({"estimated_sites": list(estimated)} if estimated else {})


def _distances(distances: Json) -> Distances:
    text = distances["fetched_at"]
    fetched_at = dt.datetime.fromisoformat(text) if text else None
    return Distances(distances["source"], fetched_at, tuple(distances.get("estimated_sites", ())))


def _rounded(figure: float) -> float:
    return round(float(figure), DECIMALS)


def _order_to_json(order: Stop | Unserved) -> Json:
    return {
        "id": order.id,
        "delivery": to_tonnes(order.delivery_kg),
        "pickup": to_tonnes(order.pickup_kg),
    }


def _route_to_json(route: Route) -> Json:
    return {
        "id": route.id,
        "truck": route.truck,
        "start_hub": route.start_hub,
        "end_hub": route.end_hub,
        "departure": clock_text(route.departure_min),
        "end": clock_text(route.end_min),
        "distance_km": _rounded(route.distance_km),
        "driving_minutes": _rounded(route.driving_min),
        "transport_cost": _rounded(route.transport_cost),
        "co2_kg": _rounded(route.co2_kg),
        "capacity": to_tonnes(route.capacity_kg),
        "delivery": to_tonnes(route.delivery_kg),
        "pickup": to_tonnes(route.pickup_kg),
        "stops": [
            {
                **_order_to_json(stop),
                "arrival": clock_text(stop.arrival_min),
                "load_after": to_tonnes(stop.load_after_kg),
                "leg_km": _rounded(stop.leg_km),
            }
            for stop in route.stops
        ],
    }


def _hub_to_json(hub: HubDay) -> Json:
    return {
        "id": hub.id,
        "stock_before": None if hub.stock_before_kg is None else to_tonnes(hub.stock_before_kg),
        "shipped": to_tonnes(hub.shipped_kg),
        "stock_after": None if hub.stock_after_kg is None else to_tonnes(hub.stock_after_kg),
        "returns": to_tonnes(hub.returns_kg),
        "holding_cost": _rounded(hub.holding_cost),
        "trucks_out": hub.trucks_out,
        "trucks_in": hub.trucks_in,
    }


def plan_from_json(document: object) -> Plan:
    """Read back what `plan_to_json` wrote. Nothing is worked out again."""
    if not isinstance(document, dict):
        raise InputError(f"A plan must be an object, not {shown(document)}.")
    try:
        return _plan(document)
    except KeyError as error:
        raise InputError(f"The plan lacks the field {error}, which hubroute writes.") from None
    except (TypeError, ValueError, AttributeError, ArithmeticError) as error:
        raise InputError(f"The plan is not as hubroute writes it: {error}.") from None


def _plan(plan: Json) -> Plan:
    totals = plan["totals"]
    return Plan(
        routes=tuple(map(_route, plan["routes"])),
        unserved=tuple(
            Unserved(o["id"], to_kg(o["delivery"]), to_kg(o["pickup"]), o["reason"], o["message"])
            for o in plan["unserved"]
        ),
        hubs=tuple(map(_hub, plan["hubs"])),
        totals=Totals(
            **{name: totals[name] for name in PRICED_TOTALS},
            delivered_kg=to_kg(totals["delivered"]),
            picked_up_kg=to_kg(totals["picked_up"]),
            unserved_kg=to_kg(totals["unserved"]),
            trucks=totals["trucks"],
        ),
        currency=plan["currency"],
        warnings=tuple(PlanWarning(w["code"], w["message"], w["site"]) for w in plan["warnings"]),
        distances=_distances(plan["distances"]) if "distances" in plan else Distances("estimated"),
        status=plan["status"],
        method=plan["method"],
        method_reason=plan["method_reason"],
        lower_bound=plan["lower_bound"],
        solve_seconds=plan["solve_seconds"],
    )


def _route(route: Json) -> Route:
    return Route(
        id=route["id"],
        truck=route["truck"],
        start_hub=route["start_hub"],
        end_hub=route["end_hub"],
        departure_min=minutes(route["departure"]),
        end_min=minutes(route["end"]),
        distance_km=route["distance_km"],
        driving_min=route["driving_minutes"],
        transport_cost=route["transport_cost"],
        co2_kg=route["co2_kg"],
        capacity_kg=to_kg(route["capacity"]),
        stops=tuple(
            Stop(
                id=stop["id"],
                delivery_kg=to_kg(stop["delivery"]),
                pickup_kg=to_kg(stop["pickup"]),
                arrival_min=minutes(stop["arrival"]),
                load_after_kg=to_kg(stop["load_after"]),
                leg_km=stop["leg_km"],
            )
            for stop in route["stops"]
        ),
    )


def _hub(hub: Json) -> HubDay:
    return HubDay(
        id=hub["id"],
        stock_before_kg=None if hub["stock_before"] is None else to_kg(hub["stock_before"]),
        shipped_kg=to_kg(hub["shipped"]),
        stock_after_kg=None if hub["stock_after"] is None else to_kg(hub["stock_after"]),
        returns_kg=to_kg(hub["returns"]),
        holding_cost=hub["holding_cost"],
        trucks_out=hub["trucks_out"],
        trucks_in=hub["trucks_in"],
    )


def tours_from_json(problem: Problem, document: object) -> tuple[list[Tour], list[str]]:
    """A plan's tours and route ids, for `evaluate`, which then finds the rules that they break.

    A stop that gives quantities takes the part of a split order that has them.
    """
    plan = stated_plan(document)
    if faults := list(naming_faults(problem, plan)):
        raise InputError(*faults)
    visits: dict[str, list[int]] = defaultdict(list)
    for index, visit in enumerate(problem.visits):
        visits[problem.retailers[visit.retailer].id].append(index)
    trucks = {truck.id: index for index, truck in enumerate(problem.trucks)}
    taken: set[int] = set()
    tours = []
    for row, (name, route) in enumerate(zip(plan.route_ids, plan.routes, strict=True), 1):
        stops = []
        for stop in route.stops:
            match = _match(problem, stop, visits[stop.id], taken)
            if match is None:
                message = f"Route {name} stops at {stop.id}, {_mismatch(problem, visits[stop.id])}."
                faults.append(Fault(message, row, "stops"))
            else:
                taken.add(match)
                stops.append(match)
        start, end = problem.site_row[route.start_hub], problem.site_row[route.end_hub]
        tours.append(Tour(trucks[route.truck], start, tuple(stops), end))
    if faults:
        raise InputError(*faults)
    return tours, plan.route_ids


def _match(problem: Problem, stop: StatedOrder, visits: list[int], taken: set[int]) -> int | None:
    stated_kg = [None if t is None else to_kg(t) for t in (stop.delivery, stop.pickup)]

    def gap_kg(visit: int) -> int:
        pairs = zip(stated_kg, problem.visits[visit][1:], strict=True)
        return max((abs(said - kg) for said, kg in pairs if said is not None), default=0)

    # Another program may hand out a split order's odd kilograms differently.
    near = [visit for visit in visits if gap_kg(visit) <= (len(visits) > 1)]
    return min(near, key=lambda visit: (visit in taken, gap_kg(visit)), default=None)


def _mismatch(problem: Problem, visits: list[int]) -> str:
    if not visits:
        return "which has no order"
    _, delivery_kg, pickup_kg = problem.visits[visits[0]]
    return (
        f"but not with the {tonnes_text(delivery_kg)} to deliver and "
        f"{tonnes_text(pickup_kg)} to pick up that a visit there has"
    )
