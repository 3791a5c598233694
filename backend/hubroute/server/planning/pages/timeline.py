"""What the plan page's timeline draws. Times are minutes after midnight."""

import math
from collections import Counter, defaultdict
from collections.abc import Container, Iterator, Sequence
from itertools import groupby
from typing import Any

from fastapi import Response
from fastapi.responses import JSONResponse

from hubroute.domain.assignments import NOBODY
from hubroute.domain.duty import DutyTerms
from hubroute.domain.orders import Window
from hubroute.domain.plan import Route, VisitId
from hubroute.domain.problem import Problem
from hubroute.domain.timeline import SHORTEST_MIN, Span, VehicleTimeline, timelines
from hubroute.domain.truck_names import truck_name
from hubroute.exports import labels
from hubroute.exports.calls import site_of
from hubroute.server.core.pages.rendering import page_router
from hubroute.server.core.pages.visitor import Reader
from hubroute.server.planning.pages.plan_view import served, with_day
from hubroute.server.planning.pages.vehicles import idle_trucks, in_listed_order

router = page_router("/networks/{network_id}/plans/{plan_id}")

Json = dict[str, Any]


@router.get("/timeline")
def timeline(visitor: Reader, network_id: str, plan_id: str) -> Response:
    values = with_day(visitor, network_id, plan_id)
    problem, plan, state = values["problem"], values["plan"], values["shown"].draft_state
    faults, done = defaultdict(list), served(visitor, values["shown"], plan)
    for violation in state.violations:
        faults[violation.route].append(labels.plain(violation.message, problem))
    vehicles, lines = [], {line.vehicle.id: line for line in timelines(problem, plan)}
    for line in map(lines.__getitem__, in_listed_order(problem, lines)):
        spans = {route: list(own) for route, own in groupby(line.spans, lambda span: span.route)}
        trips = [
            _trip(problem, route, spans[route.id], done)
            | {"colour": values["colours"][route.id], "faults": faults[route.id]}
            for route in line.routes
        ]
        locked = line.routes[0].id in state.locked
        crew = values["crews"].get(line.vehicle.id.text, NOBODY).text
        vehicles.append(_vehicle(problem, line) | {"trips": trips, "locked": locked, "crew": crew})
    idle = [
        {
            "truck": truck.id,
            "name": truck_name(truck.id, problem),
            "count": count,
            "size": ", ".join([truck.size_text, *truck.skills]),
            "shift": _shift(truck.duty_terms(problem.settings)),
        }
        for truck, count in idle_trucks(problem, plan, values["out"])
    ]
    return JSONResponse({"vehicles": vehicles, "idle": idle})


def _vehicle(problem: Problem, line: VehicleTimeline) -> Json:
    truck = line.vehicle.truck
    return {
        "id": line.vehicle.id.text,
        "truck": truck.id,
        "name": truck_name(line.vehicle.id.text, problem),
        "size": ", ".join([truck.size_text, *truck.skills]),
        "reloads": truck.max_trips > 1,
        "start": line.start_min,
        "end": line.end_min,
        "shift": _shift(line.terms),
        "overtime": line.overtime_min,
    }


def _shift(terms: DutyTerms) -> tuple[float, float | None]:
    return terms.shift_start_min, None if terms.shift_end_min == math.inf else terms.shift_end_min


def _trip(problem: Problem, route: Route, spans: Sequence[Span], done: Container[VisitId]) -> Json:
    loading = next(span for span in spans if span.kind == "load")
    return {
        "route": route.id,
        "state": route.state,
        "from": _name(problem, route.start_hub),
        "to": None if route.end_hub == route.start_hub else _name(problem, route.end_hub),
        "start": loading.start_min,
        "departure": loading.end_min,
        "end": spans[-1].end_min,
        "calls": list(_calls(problem, route, [s for s in spans if s.kind == "serve"], done)),
        "spans": [
            (span.kind, span.start_min, span.end_min, span.site and _name(problem, span.site))
            for span in spans
            if span.kind != "serve" and span.minutes
        ],
    }


def _calls(
    problem: Problem, route: Route, services: Sequence[Span], done: Container[VisitId]
) -> Iterator[Json]:
    """`exact` says that an edit must give the call's position, as `call_handle` does in a list."""
    spans, calls = iter(services), route.calls
    calls_at = Counter(call[0].id for call in calls)
    for call in calls:
        site, own = call[0].id, [next(spans) for _ in call]
        yield {
            "site": site,
            "name": _name(problem, site),
            "start": own[0].start_min,
            "end": own[-1].end_min,
            "orders": len(call),
            "state": "served" if all(stop.visit in done for stop in call) else "planned",
            "windows": min((span.windows for span in own), key=_closing_min),
            "late": any(span.start_min > _closing_min(span.windows) + SHORTEST_MIN for span in own),
            "exact": calls_at[site] > 1 or sum(bool(stop.part) for stop in call) > 1,
        }


def _closing_min(windows: Sequence[Window]) -> float:
    return windows[-1].closes_min if windows else math.inf


def _name(problem: Problem, site: str) -> str:
    return site_of(problem, site).name or site
