"""Who loses what on a rationed day: for each order and for each firm, what was asked and given."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from hubroute.domain.orders import OrderKey
from hubroute.domain.plan import Plan, Unserved
from hubroute.domain.problem import Problem


class Cut(NamedTuple):
    """Of a whole order, however many parts it has."""

    entry: Unserved
    priority: int
    asked_kg: int
    lost_kg: int

    @property
    def share_lost(self) -> float:
        return self.lost_kg / self.asked_kg


class ProductCuts(NamedTuple):
    product: str | None
    cuts: list[Cut]  # the highest priority first, then the largest loss

    @property
    def lost_kg(self) -> int:
        return sum(cut.lost_kg for cut in self.cuts)

    @property
    def lost_by_firm_kg(self) -> list[tuple[str | None, int]]:
        lost_kg = Counter[str | None]()
        for cut in self.cuts:
            lost_kg[cut.entry.firm] += cut.lost_kg
        return lost_kg.most_common()


def short_of_stock(entries: Iterable[Unserved]) -> list[Unserved]:
    return [entry for entry in entries if entry.reason == "stock_short"]


def cuts_by_product(problem: Problem, plan: Plan) -> list[ProductCuts]:
    """Empty unless the plan was made with rationing."""
    if not (problem.settings.rationing and (short := short_of_stock(plan.unserved))):
        return []
    entries: dict[OrderKey, list[Unserved]] = defaultdict(list)
    for entry in short:
        entries[entry.key].append(entry)
    found: dict[str | None, list[Cut]] = defaultdict(list)
    for order in problem.all_orders:
        if own := entries.get(order.key):
            priority, lost_kg = problem.whole_visit(order).priority, sum(e.delivery_kg for e in own)
            found[order.product].append(Cut(own[0], priority, order.delivery_kg, lost_kg))
    return [
        ProductCuts(product, sorted(cuts, key=lambda cut: (-cut.priority, -cut.lost_kg)))
        for product, cuts in found.items()
    ]
