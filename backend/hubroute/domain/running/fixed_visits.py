"""The visits of a plan from now, where the day's orders may have changed since they were loaded.

What was served stays as it was planned. Goods aboard are delivered as far as they are still asked
for. Whatever an order asks beyond that becomes a further part.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import count
from typing import Literal, NamedTuple

from hubroute.domain.amounts import NO_UNITS, UNIT_DECIMALS, Amounts, Units, total
from hubroute.domain.orders import (
    PREDICTION_DRIFT,
    Order,
    OrderKey,
    Side,
    Visit,
    in_pieces,
    is_numbered,
)
from hubroute.domain.plan import Stop, VisitId
from hubroute.domain.problem import Problem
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
    return Entry(role, _carrying(like, *_sides(stop)), stop.part, route)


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
    delivery, pickup = _sides(whole)
    for each in own:
        handed, taken = _sides(each.order)
        if each.role != "served":
            # A pickup needs no loading, so a lone stop can take whatever is now asked.
            handed, taken = _within(handed, delivery), _within(taken, pickup) if own[1:] else pickup
            each = each._replace(order=_carrying(whole.order, handed, taken))
        delivery, pickup = _less(delivery, handed), _less(pickup, taken)
        if not each.order.is_empty:
            yield _fixed(each)
    if not (rest := whole.carrying(delivery, pickup)).is_empty:
        splits, used = problem.settings.split_oversize, {each.part or 1 for each in own}
        numbers = (number for number in count(1) if number not in used)
        for part in split_equally([rest], problem.trucks) if splits else [rest]:
            yield FixedVisit(_carrying(whole.order, *_sides(part)), next(numbers))


def _sides(goods: Order | Visit | Stop) -> tuple[Side, Side]:
    return (goods.delivery_kg, goods.delivery_units), (goods.pickup_kg, goods.pickup_units)


def _carrying(order: Order, delivery: Side, pickup: Side) -> Order:
    return replace(
        order,
        delivery_kg=delivery[0],
        delivery_units=delivery[1],
        pickup_kg=pickup[0],
        pickup_units=pickup[1],
    )


def _within(goods: Side, asked: Side) -> Side:
    """Goods go by their weight, and by their units only if they have none."""
    (kg, units), (asked_kg, asked_units) = goods, asked
    if kg:
        return min(kg, asked_kg), _share(units, asked_kg, kg)
    return 0, Amounts((unit, min(n, asked_units.of(unit))) for unit, n in units.items())


def _less(asked: Side, goods: Side) -> Side:
    asked_kg, asked_units = asked
    left_kg = max(asked_kg - goods[0], 0)
    if asked_kg:
        return left_kg, _share(asked_units, left_kg, asked_kg)
    return 0, Amounts((unit, n) for unit, n in total([asked_units], less=goods[1]).items() if n > 0)


def _share(units: Units, kg: int, of_kg: int) -> Units:
    if kg >= of_kg:
        return units
    scaled = ((unit, round(amount * kg / of_kg, UNIT_DECIMALS)) for unit, amount in units.items())
    return Amounts((unit, in_pieces(unit, amount)) for unit, amount in scaled) if kg else NO_UNITS
