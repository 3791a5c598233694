"""A vehicle's day as the steps that static/js/driver/ shows, and keeps on the phone."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import Any

from hubroute.domain.amounts import Units, is_counted, units_text
from hubroute.domain.plan import Route, Stop
from hubroute.domain.problem import Problem, Retailer
from hubroute.domain.running.events import Kind, Report, Subject
from hubroute.domain.running.progress import RouteProgress, StopProgress
from hubroute.domain.units import hours_text
from hubroute.exports import navigation
from hubroute.exports.calls import site_of
from hubroute.exports.templating import day_text
from hubroute.exports.trips import vehicle_name
from hubroute.formats.events import report_to_json
from hubroute.server.core.schema import now
from hubroute.server.execution.pages.live_calls import order_title
from hubroute.server.execution.service.driving import DriversDay
from hubroute.server.planning.service.vehicle_days import DrivenTrip

Json = dict[str, Any]


def day_json(day: DriversDay) -> Json:
    link, (published, version, names) = day.link, day.plan
    breakdown = day.progress.said.get(Subject("broke_down", link.vehicle, None, None))
    return {
        "link": link.id,
        "now_ms": round(1000 * now().timestamp()),
        "expires_ms": round(1000 * link.expires_at.timestamp()),
        "date": str(link.date),
        "date_text": day_text(link.date),
        "timezone": day.network.timezone,
        "vehicle": vehicle_name(link.vehicle, published.problem),
        "names": names.of(link.vehicle.text).text,
        "plan": published.id,
        "version": version,
        "open": day.is_open,
        "breakdown": breakdown and _mark(day, breakdown.report),
        "trips": [_trip(day, trip) for trip in day.progress.trips],
    }


def _trip(day: DriversDay, trip: DrivenTrip) -> Json:
    problem, progress, account = trip.source.problem, trip.progress, trip.account
    route = progress.route

    def at_hub(kind: Kind, hub: str, planned_min: int, expected_min: int | None) -> Json:
        time_min = planned_min if expected_min is None else expected_min
        said = day.progress.said.get(Subject(kind, progress.vehicle, route.id, None))
        mark = said and _mark(day, said.report)
        if not mark and account and (kind == "departed" or account.state == "ended"):
            mark = _inferred(Report(kind, time_min, route.id))
        step = {"kind": kind, "site": _site(problem, hub), "mark": mark}
        return step | {"planned_min": planned_min, "expected_min": time_min, "breaks": []}

    start = at_hub("departed", route.start_hub, route.departure_min, progress.departure_min)
    start["load"] = _goods(route.loads_kg[0], route.loads_in_units[0])
    end = at_hub("ended", route.end_hub, route.end_min, progress.end_min)
    end["breaks"] = _breaks(route, [len(route.stops)])
    return {
        "plan": trip.source.id,
        "route": route.id,
        "max_load_kg": max(route.max_load_kg, route.peak_load_kg),
        "steps": [start, *_calls(day, trip), end],
    }


def _calls(day: DriversDay, trip: DrivenTrip) -> Iterator[Json]:
    problem, route = trip.source.problem, trip.progress.route
    legs = {stop.visit: leg for leg, stop in enumerate(route.stops)}
    for site_id, run in groupby(_in_turn(trip.progress), key=lambda each: each.stop.id):
        stops = list(run)
        site = site_of(problem, site_id) if site_id in problem.site_row else None
        planned_min = stops[0].stop.arrival_min
        ahead_min = (each.expected_min for each in stops if not each.outcome)
        orders = [problem.order_by_key.get(each.stop.key) for each in stops]
        service_min = site.service_min if site else 0
        yield {
            "kind": "call",
            "site": _site(problem, site_id),
            "planned_min": planned_min,
            "expected_min": next(filter(None, ahead_min), planned_min),
            "service_min": round(service_min + sum(it.service_min for it in orders if it)),
            "windows": site.all_windows if isinstance(site, Retailer) else [],
            "breaks": _breaks(route, [legs.get(each.stop.visit) for each in stops]),
            "orders": [
                _order(problem, each.stop)
                | {"window": order and order.window, "mark": _outcome(day, trip, each)}
                for each, order in zip(stops, orders, strict=True)
            ],
        }


def _in_turn(progress: RouteProgress) -> list[StopProgress]:
    """Those that a later plan left out come last in `progress`, and here where they were made."""
    planned = len(progress.route.stops)
    stops = progress.stops[:planned]
    for each in progress.stops[planned:]:
        made_min = each.expected_min or 0
        earlier = [it for it in stops if it.outcome and it.outcome.time_min <= made_min]
        stops.insert(stops.index(earlier[-1]) + 1 if earlier else 0, each)
    return stops


def _order(problem: Problem, stop: Stop) -> Json:
    names = {"site": stop.id, "order": stop.order, "firm": stop.firm, "part": stop.part}
    delivery = _goods(stop.delivery_kg, stop.delivery_units)
    pickup = _goods(stop.pickup_kg, stop.pickup_units)
    if delivery["count"] and not (stop.delivery_kg or stop.pickup_kg or pickup["count"]):
        pickup["count"] = delivery["count"] | {"amount": 0}  # nobody weighs these goods
    return {
        "names": {name: value for name, value in names.items() if value is not None},
        "title": order_title(problem, stop),
        "delivery": delivery,
        "pickup": pickup,
    }


def _outcome(day: DriversDay, trip: DrivenTrip, each: StopProgress) -> Json | None:
    if (outcome := each.outcome) is None:
        return None
    if not any(it.account and outcome in it.account.outcomes for it in day.progress.trips):
        return {"elsewhere": True}  # another vehicle served it, of which nothing is told
    if outcome.report:
        return _mark(day, outcome.report)
    return _inferred(Report("served", outcome.time_min, trip.progress.route.id))


def _mark(day: DriversDay, report: Report) -> Json:
    return {"event": report_to_json(report), "own": report in day.progress.own}


def _inferred(report: Report) -> Json:
    return {"event": report_to_json(report), "inferred": True}


def _site(problem: Problem, site_id: str) -> Json:
    """A stop that was called at stays in the list, though the network has dropped its site."""
    if site_id not in problem.site_row:
        return {"id": site_id, "name": site_id}
    site = site_of(problem, site_id)
    return {
        "id": site.id,
        "name": site.name or site.id,
        "address": site.address,
        "notes": site.notes,
        "directions": None if site.lat is None else navigation.directions(site),
    }


def _goods(kg: int, units: Units) -> Json:
    """A driver counts in pieces where there are any. Other units serve where there is no weight."""
    held = [unit for unit, amount in units.items() if amount]
    unit = next(iter([*filter(is_counted, held), *([] if kg else held)]), None)
    count = unit and {"unit": unit, "amount": units[unit], "whole": is_counted(unit)}
    return {"kg": kg, "units": units_text(units), "count": count}


def _breaks(route: Route, legs: Sequence[int | None]) -> list[Json]:
    return [
        {"start_min": each.start_min, "length": hours_text(each.minutes)}
        for each in route.breaks
        if each.leg in legs
    ]
