"""A day's orders, as the board lists them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Literal

from hubroute.domain.orders import Order
from hubroute.domain.problem import Problem
from hubroute.server.core.access import Action, Caller, owns_firm, owns_site, require
from hubroute.server.core.context import Context
from hubroute.server.core.database import Connection
from hubroute.server.core.paging import matches
from hubroute.server.demand.service.days import DayDemand
from hubroute.server.demand.service.orders import scope_of
from hubroute.server.demand.store import orders as stored
from hubroute.server.demand.store.orders import OrderName, PostedOrder, Revision
from hubroute.server.networks.service.networks import Network, load_network

OrderView = Literal["all", "late", "revised", "left_out", "cancelled"]
NONE = "\t"  # as a firm or a product to filter by, those with none. No id holds it


@dataclass(frozen=True, slots=True)
class DayOrders:
    """Of those that the caller may know of."""

    current: Sequence[PostedOrder]  # by site
    cancelled: Sequence[Revision]  # the last first
    left_out: Mapping[OrderName, str]  # what the network no longer has, that each names
    site_names: Mapping[str, str | None]
    in_use: bool  # if not, the pages say nothing of orders

    @property
    def counts(self) -> dict[OrderView, int]:
        return {
            "all": len(self.current),
            "late": sum(each.late_since is not None for each in self.current),
            "revised": sum(each.revision > 1 for each in self.current),
            "left_out": len(self.left_out),
            "cancelled": len(self.cancelled),
        }

    @property
    def firms(self) -> list[str | None]:
        return _sorted({each.order.firm for each in self.current})

    @property
    def products(self) -> list[str | None]:
        return _sorted({each.order.product for each in self.current})

    def find(
        self, view: OrderView, words: str = "", firm: str = "", product: str = "", site: str = ""
    ) -> Sequence[PostedOrder] | Sequence[Revision]:
        """An empty text filters nothing."""

        def is_wanted(it: Order | Revision, its_product: str | None) -> bool:
            if firm not in ("", it.firm or NONE) or site not in ("", it.site):
                return False
            texts = (it.id, it.site, self.site_names.get(it.site), it.firm, its_product)
            return not words or matches(words, *texts)

        if view == "cancelled":
            return [each for each in self.cancelled if is_wanted(each, None)]
        return [
            each
            for each in self.current
            if view != "late" or each.late_since
            if view != "revised" or each.revision > 1
            if view != "left_out" or (each.order.firm, each.order.id) in self.left_out
            if product in ("", each.order.product or NONE)
            if is_wanted(each.order, each.order.product)
        ]


def orders_of(db: Connection, caller: Caller, day: DayDemand) -> DayOrders:
    """For use cases that have checked the action already."""
    problem, scope = day.network.problem, scope_of(caller)
    own = [
        each
        for each in day.orders
        if owns_site(caller, each.order.site) and owns_firm(caller, each.order.firm)
    ]
    lacking = ((each.order, _lacking(problem, each.order)) for each in own)
    in_use = _in_use(db, caller, day.network)
    return DayOrders(
        current=own,
        cancelled=stored.cancelled(db, day.network.id, day.date, scope) if in_use else (),
        left_out={(order.firm, order.id or ""): what for order, what in lacking if what},
        site_names={shop.id: shop.name for shop in problem.retailers} if in_use else {},
        in_use=in_use,
    )


def uses_orders(context: Context, caller: Caller, network_id: str) -> bool:
    require(caller, Action.READ_FORECASTS, network_id)
    with context.database.reading() as db:
        return _in_use(db, caller, load_network(db, network_id))


def _in_use(db: Connection, caller: Caller, network: Network) -> bool:
    problem = network.problem
    if caller.firm or problem.products or any(t.limits or t.skills for t in problem.trucks):
        return True
    return stored.any_posted(db, network.id, scope_of(caller))


def _lacking(problem: Problem, order: Order) -> str | None:
    if problem.site_row.get(order.site, -1) < len(problem.hubs):
        return f"the retailer {order.site}"
    if order.product and order.product not in problem.product_by_id:
        return f"the product {order.product}"
    return None


def _sorted(names: set[str | None]) -> list[str | None]:
    return sorted(names, key=lambda name: (name is None, name or ""))
