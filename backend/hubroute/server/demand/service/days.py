"""A day's demand and stock: each site's figures, and where each came from."""

import datetime as dt
import threading
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from cachetools import LRUCache, cached

from hubroute.domain.plan import PlanWarning
from hubroute.domain.problem import Problem
from hubroute.domain.units import tonnes_text
from hubroute.formats.figures import goods_text
from hubroute.server.core.access import Action, Caller, owns_site, require
from hubroute.server.core.context import Context
from hubroute.server.core.database import Connection
from hubroute.server.demand.service import stock
from hubroute.server.demand.service.day_problem import day_problem
from hubroute.server.demand.service.day_warnings import figure_warnings, left_out_warning
from hubroute.server.demand.service.figures import Known, SiteDay, site_day
from hubroute.server.demand.service.outlook import closures_on, load_outlook
from hubroute.server.demand.store import forecasts as stored
from hubroute.server.demand.store import history, orders
from hubroute.server.demand.store.history import FIGURES
from hubroute.server.demand.store.orders import PostedOrder
from hubroute.server.networks.service.networks import Network, load_network

__all__ = ["FIGURES", "DayDemand", "load_demand", "site_days"]


@dataclass(frozen=True, slots=True)
class DayDemand:
    network: Network
    date: dt.date
    sites: tuple[SiteDay, ...]  # hubs first
    problem: Problem  # the network, with this day's figures
    warnings: tuple[PlanWarning, ...]
    forecast_batches: tuple[int, ...]  # the posts that its figures came from
    # All that are posted for the day, with any that `problem` had to leave out.
    orders: tuple[PostedOrder, ...] = field(default=(), kw_only=True)

    @property
    def shut_hubs(self) -> frozenset[str]:
        return frozenset(day.site.id for day in self.sites[: self.network.hub_count] if day.shut)

    @property
    def every_hub_shut(self) -> bool:
        return len(self.shut_hubs) == self.network.hub_count


def site_days(
    context: Context, caller: Caller, network_id: str, date: dt.date
) -> tuple[SiteDay, ...]:
    """The day's figures for the caller's own sites, and of its own firm if it has one."""
    require(caller, Action.READ_FORECASTS, network_id)
    with context.database.reading() as db:
        sites = load_demand(db, network_id, date).sites
    own = (day for day in sites if owns_site(caller, day.site.id))
    return tuple(own if caller.firm is None else (day.of_firm(caller.firm) for day in own))


def load_demand(
    db: Connection, network_id: str, date: dt.date, *, carries_stock: bool = True
) -> DayDemand:
    """For use cases that have checked access already. It is quicker without the carried stock."""
    network = load_network(db, network_id)
    stamps = (
        stored.day_stamp(db, network_id, date),
        orders.day_stamp(db, network_id, date),
        history.stamp(db, network_id),
        carries_stock and stock.stamp(db, network, date),
    )
    return _demand(db, network, date, stamps, carries_stock)


# Every page, poll and edit of a plan needs this. The stamps change with anything that it reads.
@cached(
    LRUCache(16),
    key=lambda db, network, date, stamps, carries_stock: (
        network.id,
        network.version,
        network.updated_at,
        date,
        stamps,
    ),
    condition=threading.Condition(),
)
def _demand(
    db: Connection, network: Network, date: dt.date, stamps: object, carries_stock: bool
) -> DayDemand:
    standing, posted = network.problem, tuple(orders.current(db, network.id, date))
    known: dict[str, Known] = defaultdict(Known)
    left_out = [
        *_take_orders(standing, posted, known),
        *_take_forecasts(standing, stored.current(db, network.id, date), known),
    ]
    for waits in (put_off := orders.put_off(db, network.id, date)):
        known[waits.order.site].put_off.append(waits)
    for each in stored.overwritten(db, network.id, date):
        known[each.site].overwritten.append(each)
    if history.predicts(db, network.id) and (outlook := load_outlook(db, network, date, 1)):
        for shop, predicted in zip(standing.retailers, outlook.first_day(), strict=True):
            known[shop.id].predicted = predicted
    for hub, carried in stock.carried_stock(db, network, date).items() if carries_stock else ():
        known[hub].carried = carried
    answers = [*put_off, *(each for each in posted if not each.is_added)]
    # The same firm and id replace an order, at whichever site it stood.
    names = {(each.order.firm, each.order.id) for each in answers}
    usual = [order for order in standing.orders if (order.firm, order.id) not in names]
    for order in usual:
        known[order.site].standing_orders.append(order)
    closed = closures_on(db, network.id, date)
    whole = closed.get(None)
    sites = tuple(
        site_day(site, known[site.id], closed.get(site.id, whole)) for site in standing.sites
    )
    lines = (line for day in sites for figure in day.figures.values() for line in figure.lines)
    used = tuple(sorted({line.batch_id for line in lines if line.batch_id is not None}))
    problem = day_problem(standing, sites, usual)
    warnings = (*left_out, *figure_warnings(sites, whole))
    return DayDemand(network, date, sites, problem, warnings, used, orders=posted)


def _take_orders(
    standing: Problem, posted: Sequence[PostedOrder], known: Mapping[str, Known]
) -> Iterator[PlanWarning]:
    """The network may have changed since. With its product an order would lose its needs."""
    for each in posted:
        order = each.order
        what = f"Order {order.id}{goods_text(order.firm, None)}"
        if standing.site_row.get(order.site, -1) < len(standing.hubs):
            yield left_out_warning(order.site, what, f"the retailer {order.site}")
        elif order.product and order.product not in standing.product_by_id:
            what += f" for {order.site}"
            yield left_out_warning(order.site, what, f"the product {order.product}")
        elif each.is_added:
            known[order.site].late.append(each)
        else:
            known[order.site].orders.append(each)


def _take_forecasts(
    standing: Problem, posted: Sequence[stored.PostedFigure], known: Mapping[str, Known]
) -> Iterator[PlanWarning]:
    # Sorted here, so that a day is the same problem under any database's collation.
    for row in sorted(posted, key=lambda row: (row.firm or "", row.product or "")):
        if not row.product or row.product in standing.product_by_id:
            known[row.site].forecasts.append(row)
        elif row.kg and row.site in standing.site_row:
            amount = tonnes_text(row.kg) + goods_text(row.firm, None)
            what = f"A {row.figure} of {amount} at {row.site}"
            yield left_out_warning(row.site, what, f"the product {row.product}")
