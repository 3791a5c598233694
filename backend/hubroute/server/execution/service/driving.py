"""What the holder of a driver's link reads and enters."""

from collections.abc import Sequence
from typing import NamedTuple

from hubroute.domain.running.events import Report
from hubroute.server.core.access import Action, may, require
from hubroute.server.core.context import Context
from hubroute.server.core.service import idempotency
from hubroute.server.execution.service.driver_links import Holder, Link
from hubroute.server.networks.service.networks import NetworkSummary, find_network
from hubroute.server.planning.service import closings, vehicle_days
from hubroute.server.planning.service.vehicle_days import PublishedDay, VehicleProgress


class DriversDay(NamedTuple):
    link: Link
    network: NetworkSummary
    plan: PublishedDay
    progress: VehicleProgress
    is_open: bool  # or else it takes no entries


class Entry(NamedTuple):
    """One tap. A correction takes back what was said, and says something else."""

    id: str  # chosen by the phone, so that one which is sent twice counts once
    plan_id: str  # the plan that the phone showed
    taken_back: Sequence[Report]
    reports: Sequence[Report]


def drivers_day(context: Context, holder: Holder) -> DriversDay:
    link, caller = holder
    day = link.network_id, link.date
    with context.database.reading() as db:
        plan = vehicle_days.published_day(db, *day)
        assert plan is not None  # or there would be no link
        progress = vehicle_days.vehicle_progress(db, caller, *day, plan.published)
        is_open = may(caller, Action.POST_EVENTS, link.network_id) and not closings.find(db, *day)
        return DriversDay(link, find_network(db, link.network_id), plan, progress, is_open)


def enter(context: Context, holder: Holder, entry: Entry) -> None:
    """All of it, or none."""
    link, caller = holder

    def store(context: Context) -> str:
        require(caller, Action.POST_EVENTS, link.network_id)
        with context.database.writing() as db:
            vehicle_days.amend(db, caller, link.network_id, link.date, *entry[1:])
        return ""

    idempotency.once(context, caller, entry.id, "a driver's entry", store)
