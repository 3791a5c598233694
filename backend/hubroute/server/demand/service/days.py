"""A day's demand and stock: each site's figures, and where each came from."""

import datetime as dt
import threading
from dataclasses import dataclass, replace

from cachetools import LRUCache, cached

from hubroute.domain.plan import PlanWarning
from hubroute.domain.problem import Problem
from hubroute.server.core.access import Action, Caller, owns_site, require
from hubroute.server.core.context import Context
from hubroute.server.core.database import Connection
from hubroute.server.demand.service.figures import SiteDay, figure_warnings, site_day
from hubroute.server.demand.service.outlook import closures_on, load_outlook
from hubroute.server.demand.store import forecasts as stored
from hubroute.server.demand.store import history
from hubroute.server.demand.store.history import FIGURES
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

    @property
    def shut_hubs(self) -> frozenset[str]:
        return frozenset(day.site.id for day in self.sites[: self.network.hub_count] if day.shut)

    @property
    def every_hub_shut(self) -> bool:
        return len(self.shut_hubs) == self.network.hub_count


def site_days(
    context: Context, caller: Caller, network_id: str, date: dt.date
) -> tuple[SiteDay, ...]:
    """The day's figures for the caller's own sites, which for most roles is all of them."""
    require(caller, Action.READ_FORECASTS, network_id)
    with context.database.reading() as db:
        sites = load_demand(db, network_id, date).sites
    return tuple(day for day in sites if owns_site(caller, day.site.id))


def load_demand(db: Connection, network_id: str, date: dt.date) -> DayDemand:
    """For use cases that have checked access already."""
    network = load_network(db, network_id)
    stamps = (stored.day_stamp(db, network_id, date), history.stamp(db, network_id))
    return _demand(db, network, date, stamps)


# Every page, poll and edit of a plan needs this. The stamps change with anything that it reads.
@cached(
    LRUCache(16),
    key=lambda db, network, date, stamps: (
        network.id,
        network.version,
        network.updated_at,
        date,
        stamps,
    ),
    condition=threading.Condition(),
)
def _demand(db: Connection, network: Network, date: dt.date, stamps: object) -> DayDemand:
    standing = network.problem
    posted = {(row.site, row.figure): row for row in stored.current(db, network.id, date)}
    closed = closures_on(db, network.id, date)
    outlook = load_outlook(db, network, date, 1)
    shops = (shop.id for shop in standing.retailers)
    predicted = dict(zip(shops, outlook.first_day(), strict=True)) if outlook else {}
    whole = closed.get(None)
    sites = {
        site.id: site_day(site, posted, predicted.get(site.id, {}), closed.get(site.id, whole))
        for site in standing.sites
    }
    hubs = [replace(hub, stock_kg=sites[hub.id].figures["stock"].kg) for hub in standing.hubs]
    retailers = [
        replace(shop, delivery_kg=its["delivery"].kg or 0, pickup_kg=its["pickup"].kg or 0)
        for shop in standing.retailers
        for its in [sites[shop.id].figures]
    ]
    problem = replace(standing, hubs=tuple(hubs), retailers=tuple(retailers))
    used = {
        posted[site, name].batch_id
        for site, day in sites.items()
        for name, figure in day.figures.items()
        if figure.source == "forecast"
    }
    in_order = tuple(sites.values())
    warnings = tuple(figure_warnings(in_order, whole))
    return DayDemand(network, date, in_order, problem, warnings, tuple(sorted(used)))
