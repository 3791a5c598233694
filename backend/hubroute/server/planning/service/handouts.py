"""Driver sheets and hub lists, as far as the caller may see them."""

from collections import Counter
from collections.abc import Callable, Mapping
from dataclasses import replace

from hubroute.domain.plan import Plan
from hubroute.domain.problem import Problem
from hubroute.domain.reasons import SHUT
from hubroute.domain.vehicles import VehicleId
from hubroute.exports.edition import Edition
from hubroute.exports.handouts import Handouts, choose
from hubroute.server.core.access import Action, Caller, may, require, require_sites
from hubroute.server.core.context import Context
from hubroute.server.core.database import Connection
from hubroute.server.core.errors import NotFound
from hubroute.server.demand.service.transfers import booked_between
from hubroute.server.planning.service.day_names import NamedDay, named_day
from hubroute.server.planning.service.days import DayInputs, load_day
from hubroute.server.planning.service.plan_names import MOST_NAMED, plan_names
from hubroute.server.planning.service.plans import PlanSummary, finished_plan, require_sound
from hubroute.server.planning.service.problems import load_problem
from hubroute.server.planning.store import empty_runs, publishing
from hubroute.server.planning.store import plans as stored

# Gives the drivers' links that a caller's sheets may carry. A higher feature keeps them.
Linker = Callable[[Context, Caller, str, Handouts], Mapping[VehicleId, str]]


def handouts(
    context: Context,
    caller: Caller,
    network_id: str,
    plan_id: str,
    *,
    route: str | None = None,
    hub: str | None = None,
    linker: Linker | None = None,
) -> Handouts:
    """A site's own user gets published plans alone: its hubs' lists, and their routes.

    A sheet has all of its vehicle's routes that the caller may see, whichever one picked it.
    """
    require(caller, Action.READ_SHEETS, network_id)
    require_sites(caller, [] if hub is None else [hub])
    with context.database.reading() as db:
        if not may(caller, Action.READ_PLANS, network_id):
            found = stored.summary(db, network_id, plan_id)
            if found is None or not found.published:
                raise NotFound(f"The network {network_id!r} has no published plan {plan_id!r}.")
        summary, plan = finished_plan(db, network_id, plan_id)
        problem = load_problem(db, summary.problem_id)
        edition = edition_of(db, summary, problem, plan)
    require_sound(summary, "handed out")
    chosen = choose(problem, plan, summary.date, edition, caller.sites)
    routes = chosen.routes
    if hub is not None:
        routes = [each for each in routes if hub in (each.start_hub, each.end_hub)]
        chosen = replace(chosen, hubs=[each for each in chosen.hubs if each.hub.id == hub])
        if not chosen.hubs:
            raise NotFound(f"This plan has no hub {hub!r}.")
    if route is not None and not (routes := [each for each in routes if each.id == route]):
        whose = "" if caller.sites is None and hub is None else " that starts or ends at that hub"
        raise NotFound(f"This plan has no route {route!r}{whose}.")
    chosen = chosen.of_vehicles(routes)
    if linker is None:
        return chosen
    return replace(chosen, driver_links=linker(context, caller, network_id, chosen))


def _alerts(problem: Problem, plan: Plan, day: DayInputs, named: NamedDay) -> dict[str, str]:
    """They give no count, since a hub's user is told of that hub's routes alone."""
    if day.every_hub_shut:
        return {route.id: SHUT for route in plan.routes}
    outage = day.outage_on(problem)
    used = outage.used_by(problem, plan)
    fleet = {truck.id: truck.count for truck in problem.trucks}
    names = {hub.id: hub.name or hub.id for hub in problem.hubs}
    vehicles = {route.id: duty.vehicle for duty in named.duties for route in duty.routes}
    # Where named trucks are all that a type lacks, its other vehicles can run.
    lost = Counter(d.truck for d in named.duties if d.vehicle in named.names.lost_vehicles)
    alerts = {}
    for route in plan.routes:
        hubs = sorted(used.hubs & {route.start_hub, route.end_hub})
        causes = [f"Hub {names[hub]} is out for the day." for hub in hubs]
        if used.trucks.get(route.truck, 0) > lost[route.truck]:
            causes.append(
                f"Truck {route.truck} is out for the day."
                if outage.trucks[route.truck] == fleet[route.truck]
                else f"Some of truck {route.truck} are out for the day, and too few are left."
            )
        if misnamed := named.alerts.get(vehicles[route.id]):
            causes.append(misnamed)
        if causes:
            alerts[route.id] = " ".join(causes)
    return alerts


def edition_of(db: Connection, summary: PlanSummary, problem: Problem, plan: Plan) -> Edition:
    """For use cases that have checked access already."""
    day = (summary.network_id, summary.date)
    name = plan_names(stored.summaries(db, *day, None, MOST_NAMED))(summary)
    named = named_day(db, *day, plan)
    inputs, date = load_day(db, *day), summary.date
    alerts = _alerts(problem, plan, inputs, named)
    loads = [each.consignment for each in booked_between(db, inputs.network, date, date)]
    edition = Edition(
        "draft",
        summary.id,
        plan_name=name,
        alerts=alerts,
        names=named.names.vehicles,
    ).with_moves(date, loads, empty_runs.between(db, *day, date))
    newest_first = publishing.publications(db, *day)
    for age, entry in enumerate(newest_first):
        if entry.plan_id == summary.id:
            return replace(
                edition,
                state="replaced" if age else "published",
                version=len(newest_first) - age,
                published_at=entry.published_at,
            )
    return edition
