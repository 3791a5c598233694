"""Which visits an edit means: a whole stop, or one order of it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import NamedTuple, NoReturn

from hubroute.domain.errors import Fault, InputError
from hubroute.domain.orders import Order, is_numbered
from hubroute.domain.plan import Stop, Tour, Unserved
from hubroute.domain.problem import Problem


@dataclass(frozen=True, slots=True, kw_only=True)
class Narrowing:
    """What narrows an edit's `stop`, which is a retailer, and its `source`, which is a route."""

    order: str | None = None  # "" is the retailer's own figures, which have no id
    firm: str | None = None
    part: int | None = None
    source_position: int | None = None  # of the call, where the source calls there twice


WHOLE_STOP = Narrowing()


class Selection(NamedTuple):
    visits: tuple[int, ...]
    source: str | None  # None: they are unserved


def calls_of(problem: Problem, tour: Tour) -> list[tuple[int, ...]]:
    """Its visits, in runs at one retailer."""
    return [tuple(run) for _, run in groupby(tour.visits, key=problem.visit_row)]


def visits_at(problem: Problem, site: str) -> list[int]:
    """Empty for a hub, a retailer with no order, or an unknown id."""
    retailer = problem.site_row.get(site, -1) - len(problem.hubs)
    return [index for index, visit in enumerate(problem.visits) if visit.retailer == retailer]


def select(
    problem: Problem,
    tours: Mapping[str, Tour],
    stop: str,
    source: str | None,
    which: Narrowing = WHOLE_STOP,
    *,
    served_first: bool = False,
) -> Selection:
    """Without a source, what is unserved is meant if there is any, and else the one route."""
    wanted = _named(problem, stop, which)
    orders = {problem.visits[visit].order for visit in wanted}
    name = stop if which.order is None else _capitalised(next(iter(orders)).name)
    places: dict[str | None, list[int]] = {
        route: [visit for visit in tour.visits if visit in wanted]
        for route, tour in tours.items()
        if not wanted.isdisjoint(tour.visits)
    }
    unserved = sorted(wanted.difference(*places.values()))
    # As in 0.1.0, a retailer's own figures that were split are taken one part at a time.
    own_figures = all(order.id is None for order in orders)
    if source is None:
        if unserved and not (served_first and places and not own_figures):
            return Selection(_placeable(problem, unserved, name), None)
        if len(places) > 1:
            routes = ", ".join(map(str, places))
            refuse("source", f"{name} is split over routes {routes}. Name one as the source.")
        [source] = places
    if source is None or source not in places:
        refuse("source", f"{name} is not on route {source}.")
    found = places[source]
    if (position := which.source_position) is not None:
        calls = dict(enumerate(calls_of(problem, tours[source]), 1))
        if not (found := [visit for visit in calls.get(position, ()) if visit in wanted]):
            refuse("source_position", f"{name} is not stop {position} of route {source}.")
    elif own_figures:
        found = [max(found)]
    return Selection(tuple(found), source)


def naming(entry: Stop | Unserved) -> dict[str, str | int | None]:
    """The fields that narrow an edit to this entry of a plan."""
    return {"order": entry.order or "", "firm": entry.firm, "part": entry.part}


def in_words(problem: Problem, visits: Sequence[int]) -> str:
    """Such as "Lanna Mart", "3 orders for Lanna Mart" or "order 17 for Lanna Mart"."""
    orders = list({problem.visits[visit].order for visit in visits})
    if len(orders) > 1:
        return f"{len(orders)} orders for {_site_name(problem, orders[0])}"
    return order_in_words(problem, orders[0])


def order_in_words(problem: Problem, order: Order) -> str:
    name = _site_name(problem, order)
    if is_numbered(order.key, order.product):
        return f"order {order.id}{f' of {order.firm}' if order.firm else ''} for {name}"
    goods = " ".join(filter(None, (order.firm, order.product)))
    return f"{goods} for {name}" if goods else name


def _site_name(problem: Problem, order: Order) -> str:
    return problem.sites[problem.site_row[order.site]].name or order.site


def refuse(field: str, message: str) -> NoReturn:
    raise InputError(Fault(message, field=field))


def _named(problem: Problem, stop: str, which: Narrowing) -> set[int]:
    at_site = {index: problem.visits[index] for index in visits_at(problem, stop)}
    if not at_site:
        refuse("stop", f"No retailer {stop!r} has an order on this day.")
    if which.order is None:
        for field, given in (("firm", which.firm), ("part", which.part)):
            if given is not None:
                refuse(field, f"{field} says which order is meant, so name the order too.")
        return set(at_site)
    found = {at: visit for at, visit in at_site.items() if (visit.order.id or "") == which.order}
    firms = {visit.order.firm for visit in found.values()}
    if not found:
        refuse("order", f"{stop} has no order {which.order!r} on this day.")
    if which.firm in firms:
        found = {at: visit for at, visit in found.items() if visit.order.firm == which.firm}
    elif which.firm is not None:
        refuse("firm", f"{stop} has no order {which.order!r} of firm {which.firm!r} on this day.")
    elif len(firms) > 1:
        names = " and ".join(sorted(map(str, firms)))
        refuse("firm", f"{names} each have an order {which.order!r} for {stop}. Name the firm.")
    parts = {at for at, visit in found.items() if which.part in (None, visit.part)}
    if not parts:
        refuse("part", f"That order for {stop} has no part {which.part}.")
    return parts


def _placeable(problem: Problem, unserved: Sequence[int], name: str) -> tuple[int, ...]:
    """One part of each order, since they were made for want of a truck that takes them together."""
    visits = problem.visits
    found = {visits[visit].order.key: visit for visit in unserved if not visits[visit].is_withheld}
    if not found:
        advice = "To serve it, plan again with whole orders only, or with more stock."
        refuse("stop", f"{name} gets nothing from the rationing, so no route can take it. {advice}")
    return tuple(found.values())


def _capitalised(name: str) -> str:
    return "O" + name[1:] if name.startswith("order ") else name
