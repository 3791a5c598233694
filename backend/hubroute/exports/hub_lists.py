"""A plan as each hub meets it: what to load, and what will arrive."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from hubroute.domain.amounts import Units, total
from hubroute.domain.overnight import overnight
from hubroute.domain.plan import HubDay, Plan, Route, Stop
from hubroute.domain.problem import Hub, Problem
from hubroute.domain.stock.consignments import Consignment
from hubroute.domain.week.plan import EmptyRun
from hubroute.exports.edition import Edition


class HubList(NamedTuple):
    hub: Hub
    day: HubDay
    leaving: list[Route]  # the earliest first, as is `arriving`
    arriving: list[Route]
    trucks_next_morning: int
    transfers_out: list[Consignment]  # after the routes
    transfers_in: list[Consignment]  # that morning
    empty_runs: list[EmptyRun]  # from it or to it, that night


def hub_lists(problem: Problem, plan: Plan, edition: Edition) -> list[HubList]:
    staying: Counter[str | None] = Counter()
    for stand in overnight(problem, plan):
        staying[stand.hub] += stand.trucks
    for run in edition.empty_runs:
        if moved := min(run.trucks, staying[run.origin]):
            staying.update({run.origin: -moved, run.destination: moved})
    lists = {
        day.id: HubList(
            problem.hubs[problem.site_row[day.id]],
            day,
            [],
            [],
            staying[day.id],
            [load for load in edition.transfers_out if load.origin == day.id],
            [load for load in edition.transfers_in if load.destination == day.id],
            [run for run in edition.empty_runs if day.id in (run.origin, run.destination)],
        )
        for day in plan.hubs
    }
    for route in sorted(plan.routes, key=lambda route: route.departure_min):
        if not route.state:  # it has left already
            lists[route.start_hub].leaving.append(route)
    for route in sorted(plan.routes, key=lambda route: route.end_min):
        if route.state != "broke_down":
            lists[route.end_hub].arriving.append(route)
    return list(lists.values())


class Picked(NamedTuple):
    """All that a hub loads of one product."""

    product: str | None
    kg: int
    units: Units


def loading_order(route: Route) -> list[tuple[int, Stop]]:
    """Deliveries with their call's number, the last first: what goes in first comes out last."""
    numbered = ((n, stop) for n, call in enumerate(route.calls, start=1) for stop in call)
    return [(n, s) for n, s in numbered if s.has_delivery][::-1]


def picking_list(routes: Iterable[Route]) -> list[Picked]:
    by_product: dict[str | None, list[Stop]] = defaultdict(list)
    for route in routes:
        for _, stop in loading_order(route):
            by_product[stop.product].append(stop)
    return [
        Picked(product, sum(s.delivery_kg for s in stops), total(s.delivery_units for s in stops))
        for product, stops in sorted(by_product.items(), key=lambda item: item[0] or "")
    ]
