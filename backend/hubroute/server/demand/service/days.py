"""A day's inputs: each site's figures, and where each came from."""

import datetime as dt
import threading
from dataclasses import dataclass, replace

from cachetools import LRUCache, cached

from hubroute.domain.outage import Outage
from hubroute.domain.overnight import lapsed_outages, place
from hubroute.domain.plan import PlanWarning
from hubroute.domain.problem import Problem
from hubroute.domain.staleness import InputChange, input_changes
from hubroute.server.core.access import Action, Caller, owns_site, require
from hubroute.server.core.context import Context
from hubroute.server.core.database import Connection
from hubroute.server.demand.service.figures import SiteDay, figure_warnings, site_day
from hubroute.server.demand.service.outlook import closures_on, load_outlook
from hubroute.server.demand.store import forecasts as stored
from hubroute.server.demand.store import history
from hubroute.server.networks.service.networks import Network, load_network
from hubroute.server.planning.store import drafts, plans, positions

# Sites share changes of level, so any new row of history moves every prediction a little.
PREDICTION_DRIFT = 0.05


@dataclass(frozen=True, slots=True)
class DayInputs:
    network: Network
    date: dt.date
    sites: tuple[SiteDay, ...]  # hubs first
    problem: Problem  # what a plan made now would solve
    warnings: tuple[PlanWarning, ...]
    forecast_batches: tuple[int, ...]  # the posts that its figures came from
    position: positions.Position | None = None  # where its trucks start, if not as the network says

    @property
    def shut_hubs(self) -> frozenset[str]:
        return frozenset(day.site.id for day in self.sites[: self.network.hub_count] if day.shut)

    @property
    def outage(self) -> Outage:
        """The hubs that are shut. If all are, `problem` has no trucks instead."""
        shut = self.shut_hubs
        return Outage(hubs=shut if len(shut) < self.network.hub_count else frozenset())

    def changes_since(self, planned: Problem) -> tuple[InputChange, ...]:
        """What makes a plan stale. A prediction that has only drifted does not."""

        def has_drifted(change: InputChange) -> bool:
            if change.part != "retailer" or change.field not in history.FIGURES:
                return False
            site = change.id or ""
            now = self.sites[self.problem.site_row[site]].figures[change.field]
            was_kg: int = getattr(planned.sites[planned.site_row[site]], f"{change.field}_kg")
            is_near = abs((now.kg or 0) - was_kg) <= PREDICTION_DRIFT * was_kg
            return now.source == "prediction" and is_near

        return tuple(c for c in input_changes(planned, self.problem) if not has_drifted(c))


def day_inputs(context: Context, caller: Caller, network_id: str, date: dt.date) -> DayInputs:
    require(caller, Action.READ_NETWORK, network_id)
    require(caller, Action.READ_FORECASTS, network_id)
    with context.database.reading() as db:
        return load_day(db, network_id, date)


def site_days(
    context: Context, caller: Caller, network_id: str, date: dt.date
) -> tuple[SiteDay, ...]:
    """The day's figures for the caller's own sites, which for most roles is all of them."""
    require(caller, Action.READ_FORECASTS, network_id)
    with context.database.reading() as db:
        sites = load_day(db, network_id, date).sites
    return tuple(day for day in sites if owns_site(caller, day.site.id))


def load_day(db: Connection, network_id: str, date: dt.date) -> DayInputs:
    """For use cases that have checked access already."""
    network = load_network(db, network_id)
    stamps = (stored.day_stamp(db, network_id, date), history.stamp(db, network_id))
    day = _figured(db, network, date, stamps)
    problem, warnings = day.problem, day.warnings
    if position := positions.find(db, network_id, date):
        placed = place(problem, position.stands)
        problem, warnings = replace(problem, trucks=placed.trucks), warnings + placed.warnings
    warnings += lapsed_outages(problem, drafts.day_outage(db, network_id, date).trucks)
    if len(day.shut_hubs) == len(problem.hubs):
        problem = replace(problem, trucks=tuple(replace(t, count=0) for t in problem.trucks))
        warnings += (PlanWarning("closed_day", "Every hub is shut, so no truck drives."),)
    return replace(day, problem=problem, warnings=warnings, position=position)


def reopened_hubs(
    db: Connection, day: DayInputs, parent: plans.PlanSummary | None
) -> frozenset[str]:
    """Hubs that the parent or the newest plan has out only because they were marked as shut."""
    listed = plans.summaries(db, day.network.id, day.date, None, 100, published_only=False)
    newest = next((plan for plan in listed if plan.state not in ("cancelled", "failed")), None)
    return frozenset(
        warning["site"]
        for plan in (newest, parent)
        if plan and (out := plan.draft_state.outage.hubs - day.shut_hubs)
        for warning in plans.problem_warnings(db, plan.problem_id)
        if warning["code"] == "closed_day" and warning["site"] in out
    )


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
def _figured(db: Connection, network: Network, date: dt.date, stamps: object) -> DayInputs:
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
    return DayInputs(network, date, in_order, problem, warnings, tuple(sorted(used)))
