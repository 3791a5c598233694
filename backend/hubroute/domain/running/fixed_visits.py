"""The visits of a plan from now, where the day's orders may have changed since they were loaded.

What was served stays as it was planned. Goods aboard are delivered as far as they are still asked
for. Whatever an order asks beyond that becomes a further part.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import count
from typing import Literal, NamedTuple

from hubroute.domain.orders import (
    PREDICTION_DRIFT,
    Order,
    OrderKey,
    Visit,
    is_numbered,
)
from hubroute.domain.plan import Stop, VisitId
from hubroute.domain.problem import Problem
from hubroute.domain.sides import carrying, less, sides, within
from hubroute.domain.splitting import split_equally
from hubroute.domain.underway import FixedVisit

Role = Literal["served", "aboard", "open", "failed"]  # the first wins, if a visit has several
_ROLES: tuple[Role, ...] = ("served", "aboard", "open", "failed")


class Entry(NamedTuple):
    role: Role
    order: Order  # with the visit's own quantities
    part: int | None
    route: str | None  # that it is bound to
    retried_min: int | None = None

    @property
    def id(self) -> VisitId:
        return self.order.key, self.part


def entry(role: Role, like: Order, stop: Stop, route: str | None = None) -> Entry:
    return Entry(role, carrying(like, *sides(stop)), stop.part, route)


def fixed_visits(problem: Problem, entries: Iterable[Entry]) -> list[FixedVisit]:
    by_order: dict[OrderKey, dict[int | None, Entry]] = defaultdict(dict)
    for each in sorted(entries, key=lambda each: _ROLES.index(each.role)):
        by_order[each.order.key].setdefault(each.part, each)
    asked = {order.key: order for order in problem.all_orders}
    ordering = {key.site for key, order in asked.items() if is_numbered(key, order.product)}
    found: list[FixedVisit] = []
    for key, parts in by_order.items():
        own, order = list(parts.values()), asked.get(key)
        is_forecast = not is_numbered(key, own[0].order.product)
        if order is None:
            # A site's first order sets its forecast aside, but not goods that have left for it.
            kept = ("served", "aboard") if is_forecast and key.site in ordering else ("served",)
            found += (_fixed(each) for each in own if each.role in kept)
        elif is_forecast and _has_drifted(order, own):
            found += map(_fixed, own)
        else:
            found += _reconciled(problem, problem.whole_visit(order), own)
    return found


def _fixed(each: Entry) -> FixedVisit:
    return FixedVisit(each.order, each.part, each.route, each.role == "failed", each.retried_min)


def _has_drifted(order: Order, own: Sequence[Entry]) -> bool:
    sums_kg = (sum(e.order.delivery_kg for e in own), sum(e.order.pickup_kg for e in own))
    asked_kg = order.delivery_kg, order.pickup_kg
    return any(asked_kg) and all(
        abs(now - was) <= PREDICTION_DRIFT * was for now, was in zip(asked_kg, sums_kg, strict=True)
    )


def _reconciled(problem: Problem, whole: Visit, own: Sequence[Entry]) -> Iterator[FixedVisit]:
    delivery, pickup = sides(whole)
    for each in own:
        handed, taken = sides(each.order)
        if each.role != "served":
            # A pickup needs no loading, so a lone stop can take whatever is now asked.
            handed, taken = within(handed, delivery), within(taken, pickup) if own[1:] else pickup
            each = each._replace(order=carrying(whole.order, handed, taken))
        delivery, pickup = less(delivery, handed), less(pickup, taken)
        if not each.order.is_empty:
            yield _fixed(each)
    if not (rest := whole.carrying(delivery, pickup)).is_empty:
        splits, used = problem.settings.split_oversize, {each.part or 1 for each in own}
        numbers = (number for number in count(1) if number not in used)
        for part in split_equally([rest], problem.trucks) if splits else [rest]:
            yield FixedVisit(carrying(whole.order, *sides(part)), next(numbers))
