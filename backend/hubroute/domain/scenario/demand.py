"""Scaling demand: the retailers' own figures and the orders, in weight and in units."""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

from hubroute.domain.amounts import UNIT_DECIMALS, Amounts, Units, is_counted, total, units_text
from hubroute.domain.orders import Order
from hubroute.domain.problem import Problem
from hubroute.domain.scenario.changed import Changed, by_text, few, find, named, refusal
from hubroute.domain.units import tonnes_text

# As for a problem that is read, so that a changed day can be saved and read back.
MOST_ORDER_KG = 10**10
MOST_ORDER_UNITS = 10**7

_NOUNS = {"delivery": "deliveries", "pickup": "returns"}


@dataclass(frozen=True, slots=True)
class ScaleDemand:
    delivery_factor: float = 1.0
    pickup_factor: float = 1.0
    retailers: tuple[str, ...] | None = None  # None is all, as for the product and the firm
    product: str | None = None
    firm: str | None = None

    def apply(self, problem: Problem) -> Changed:
        shops = {shop.id: shop for shop in problem.retailers}
        chosen = dict.fromkeys(shops if self.retailers is None else self.retailers)
        if unknown := [name for name in chosen if name not in shops]:
            raise refusal("retailers", f"No retailer has the id {few(unknown)}.")
        goods = self._goods_text(problem)
        before = [
            order
            for order in problem.all_orders
            if order.site in chosen
            and self.product in (None, order.product)
            and self.firm in (None, order.firm)
        ]
        factors = {"delivery": self.delivery_factor, "pickup": self.pickup_factor}
        scales = [_Scale(name, factor) for name, factor in factors.items() if factor != 1]
        changes = {
            order.key: {name: new for scale in scales for name, new in scale.of(order).items()}
            for order in before
        }
        after = [replace(order, **changes[order.key]) for order in before]
        parts = [
            f"{_NOUNS[scale.name]} {by_text(scale.factor)}, "
            f"from {scale.sum_text(problem, before)} to {scale.sum_text(problem, after)}"
            for scale in scales
        ]
        where = "every retailer"
        if self.retailers is not None:
            where = few([named(shops[name]) for name in chosen])
        changed = replace(
            problem,
            retailers=tuple(
                replace(shop, **changes.get(shop.own_order.key, {})) for shop in problem.retailers
            ),
            orders=tuple(replace(order, **changes.get(order.key, {})) for order in problem.orders),
        )
        return Changed(changed, f"At {where}{goods}: {'; '.join(parts) or 'demand as it is'}.")

    def _goods_text(self, problem: Problem) -> str:
        words = ""
        if self.product is not None:
            words += f", for {named(find(problem.products, self.product, 'product', 'product'))}"
        if self.firm is not None:
            if self.firm not in (firms := firms_of(problem)):
                known = f" The firms are {few(firms)}." if firms else ""
                raise refusal("firm", f"The firm {self.firm} has no order on this day.{known}")
            words += f" of {self.firm}" if words else f", for the orders of {self.firm}"
        return words


def firms_of(problem: Problem) -> list[str]:
    return sorted({order.firm for order in problem.orders if order.firm is not None})


class _Scale:
    """One figure of order after order, by one factor."""

    def __init__(self, name: str, factor: float) -> None:
        self.name, self.factor = name, factor
        self._owed: defaultdict[str, float] = defaultdict(float)

    def of(self, order: Order) -> dict[str, Any]:
        """The fields that change."""
        was_kg, was_units = self._side(order)
        kg = round(was_kg * self.factor)
        units = Amounts((unit, self._amount(unit, n)) for unit, n in was_units.items())
        if kg > MOST_ORDER_KG:
            raise self._too_much(order, tonnes_text(MOST_ORDER_KG))
        if over := [unit for unit, amount in units.items() if amount > MOST_ORDER_UNITS]:
            raise self._too_much(order, f"{MOST_ORDER_UNITS:,} {over[0]}")
        return {f"{self.name}_kg": kg, f"{self.name}_units": units}

    def sum_text(self, problem: Problem, orders: Sequence[Order]) -> str:
        visits = list(map(problem.whole_visit, orders))
        kg = sum(getattr(visit, f"{self.name}_kg") for visit in visits)
        units = units_text(total(getattr(visit, f"{self.name}_units") for visit in visits))
        return f"{tonnes_text(kg)} ({units})" if kg and units else units or tonnes_text(kg)

    def _side(self, order: Order) -> tuple[int, Units]:
        return getattr(order, f"{self.name}_kg"), getattr(order, f"{self.name}_units")

    def _amount(self, unit: str, was: float) -> float:
        """Whole pieces stay whole. What rounding takes from one order goes to the next.

        Rounded singly, 10% more on orders of 2 cages would be 0% more, or 50%.
        """
        exact = round(was * self.factor, UNIT_DECIMALS)
        if not (exact and is_counted(unit)) or was % 1:
            return exact
        nearest = math.floor(round(exact + self._owed[unit], UNIT_DECIMALS) + 0.5)
        pieces = max(1, math.floor(exact), min(nearest, math.ceil(exact)))
        self._owed[unit] += exact - pieces
        return pieces

    def _too_much(self, order: Order, most: str) -> Exception:
        return refusal(
            f"{self.name}_factor", f"The {self.name} of {order.name} would be over {most}."
        )
