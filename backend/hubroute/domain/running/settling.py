"""Setting a day's orders against what was driven: their results, and what is still owed."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from hubroute.domain.orders import Order, OrderKey, Window, is_numbered
from hubroute.domain.plan import VisitId
from hubroute.domain.running.account import Account, Outcome, TripAccount
from hubroute.domain.running.events import Solved
from hubroute.domain.running.results import OrderResult, State
from hubroute.domain.sides import carrying, less, sides
from hubroute.domain.vehicles import routes_by_vehicle

_WEIGHTS = ("delivery_kg", "pickup_kg")


class Settled(NamedTuple):
    result: OrderResult
    rest: Order | None = None  # still to be delivered or picked up


class _Call(NamedTuple):
    outcome: Outcome
    trip: TripAccount


def settle(
    due: Sequence[Order], published: Solved, account: Account, trips: Sequence[TripAccount]
) -> list[Settled]:
    """Each of `due`, and then those that a truck called for, but which are no longer wanted."""
    calls: dict[OrderKey, list[_Call]] = defaultdict(list)
    for trip in trips:
        for outcome in trip.outcomes:
            calls[outcome.stop.key].append(_Call(outcome, trip))
    _hand_down(calls, due)
    sources = {trip.source.id: trip.source for trip in trips} | {published.id: published}
    windows = {v.id: v.window for source in sources.values() for v in source.problem.visits}
    stranded = set(_stranded(published, account))
    found = [
        _settled(order, calls.pop(order.key, ()), windows, order.key in stranded)
        for order in due
        if not order.is_empty
    ]
    found += (Settled(_settled(_as_loaded(own), own, windows).result) for own in calls.values())
    return found


def demand_kg(settled: Iterable[Settled]) -> dict[tuple[str, str | None], tuple[int, int]]:
    """What each site wanted of each product, to deliver and to pick up.

    Goods count on the day that they were first due, so a shortage is not low demand, and making
    it good is not high demand.
    """
    found: dict[tuple[str, str | None], tuple[int, int]] = {}
    for result, rest in settled:
        if result.late_since is None:
            # A retailer's own figures are predicted as its own, and so keep their units.
            goods = (result.site, None if result.order is None else result.product)
            delivery_kg, pickup_kg = found.get(goods, (0, 0))
            found[goods] = (
                delivery_kg + result.delivered_kg + (rest.delivery_kg if rest else 0),
                pickup_kg + result.picked_up_kg + (rest.pickup_kg if rest else 0),
            )
    return found


def _hand_down(calls: dict[OrderKey, list[_Call]], due: Sequence[Order]) -> None:
    """A figure that was planned may have given way to orders. What it was sent counts for them."""
    wanted, heirs = {order.key for order in due}, defaultdict(list)
    for order in (order for order in due if order.key not in calls):
        heirs[order.site].append(order)
    for key, own in list(calls.items()):
        stop = own[0].outcome.stop
        alike = [
            order
            for order in heirs[key.site]
            if stop.firm in (None, order.firm) and stop.product in (None, order.product)
        ]
        if key in wanted or is_numbered(key, stop.product) or not alike:
            continue
        served = [call for call in calls.pop(key) if call.outcome.state == "served"]
        outcome, trip = (served or own)[-1]
        left_kg = [sum(getattr(call.outcome, name) for call in served) for name in _WEIGHTS]
        for order in alike:
            asked_kg = left_kg if order is alike[-1] else [getattr(order, n) for n in _WEIGHTS]
            delivery_kg, pickup_kg = taken_kg = list(map(min, left_kg, asked_kg))
            left_kg = [kg - taken for kg, taken in zip(left_kg, taken_kg, strict=True)]
            if any(taken_kg) or not served:
                share = replace(outcome.stop, delivery_kg=delivery_kg, pickup_kg=pickup_kg)
                report = outcome.report and replace(
                    outcome.report, delivery_kg=None, pickup_kg=None
                )
                calls[order.key].append(_Call(outcome._replace(stop=share, report=report), trip))


def _settled(
    order: Order,
    calls: Sequence[_Call],
    windows: Mapping[VisitId, Window | None],
    is_stranded: bool = False,
) -> Settled:
    served = [call for call in calls if call.outcome.state == "served"]
    delivery, pickup = sides(order)
    delivered_kg, picked_up_kg = Counter[str](), Counter[str]()
    for outcome, trip in served:
        # Fewer returns than planned were all that there were, so those leave nothing owed.
        delivery = less(delivery, (outcome.delivery_kg, outcome.stop.delivery_units))
        pickup = less(pickup, sides(outcome.stop)[1])
        delivered_kg[trip.route.start_hub] += outcome.delivery_kg
        picked_up_kg[trip.route.start_hub] += outcome.pickup_kg
    rest = carrying(order, delivery, pickup)
    state: State = "failed" if calls else "broke_down" if is_stranded else "not_planned"
    if served:
        state = "in_full" if rest.is_empty else "short"
    outcomes = [call.outcome for call in served]
    result = OrderResult(
        *(order.site, order.id, order.firm, order.product, state),
        *(order.delivery_kg, order.pickup_kg, delivered_kg.total(), picked_up_kg.total()),
        by_hub=tuple((hub, kg, picked_up_kg[hub]) for hub, kg in delivered_kg.items()),
        served_min=max((each.time_min for each in outcomes), default=None),
        missed_window=any(
            (window := windows.get(each.stop.visit)) and each.time_min > window.closes_min
            for each in outcomes
        ),
        inferred=any(each.report is None for each in outcomes),
    )
    return Settled(result, None if rest.is_empty else rest)


def _as_loaded(calls: Sequence[_Call]) -> Order:
    stops = list({call.outcome.stop.visit: call.outcome.stop for call in calls}.values())
    first = stops[0]
    weights_kg = (sum(stop.delivery_kg for stop in stops), sum(stop.pickup_kg for stop in stops))
    return Order(first.order, first.id, first.firm, first.product, *weights_kg)


def _stranded(published: Solved, account: Account) -> Iterator[OrderKey]:
    days = routes_by_vehicle(published.plan.routes)
    for vehicle in account.broke_down_min:
        yield from (stop.key for route in days.get(vehicle, ()) for stop in route.stops)
        yield from (stop.key for trip in account.trips.get(vehicle, ()) for stop in trip.ahead)
