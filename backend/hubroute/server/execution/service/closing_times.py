"""Closing each day at a set time: the setting, and the sweep that acts on it."""

import datetime as dt
import logging
from zoneinfo import ZoneInfo

from hubroute.domain.errors import Fault, InputError
from hubroute.domain.units import clock_text
from hubroute.server.core.access import Action, Caller, require
from hubroute.server.core.context import Context
from hubroute.server.core.database import Connection, DatabaseUnavailable
from hubroute.server.core.locks import lock_network
from hubroute.server.core.schema import now
from hubroute.server.core.service import audit
from hubroute.server.execution.service.closing import close
from hubroute.server.execution.store import closing_times as stored
from hubroute.server.execution.store.closing_times import ClosingTime
from hubroute.server.networks.service.networks import find_network, load_network
from hubroute.server.planning.service import closings
from hubroute.server.planning.service.publishing import first_published_at

LATEST_MIN = 48 * 60 - 1
CLOCK = Caller("closing time", "closing time", "planner")

log = logging.getLogger(__name__)


def get_closing_time(context: Context, caller: Caller, network_id: str) -> int | None:
    require(caller, Action.READ_PLANS, network_id)
    with context.database.reading() as db:
        find_network(db, network_id)
        return stored.find(db, network_id)


def set_closing_time(
    context: Context, caller: Caller, network_id: str, time_min: int | None
) -> None:
    """None is by hand alone. It counts from now, so no day that is over closes at once."""
    require(caller, Action.PUBLISH, network_id)
    with context.database.writing() as db:
        lock_network(db, network_id)
        network = load_network(db, network_id)
        if time_min is not None:
            day = network.problem.settings.day
            _check(time_min, day.closes_min if day else None)
        if stored.find(db, network_id) != time_min:
            stored.put(db, network_id, time_min)
            when = "by hand" if time_min is None else f"at {clock_text(time_min)}"
            audit.record(db, caller, f"Set the days to close {when}.", network_id)


def sweep(context: Context) -> None:
    """Close the days that are due, oldest first. Any process may call it."""
    with context.database.reading() as db:
        due = [(it, date) for it in stored.in_use(db) for date in _due(db, it)]
    for setting, date in due:
        try:
            with context.database.writing() as db:
                lock_network(db, setting.network_id)
                if setting in stored.in_use(db) and date in _due(db, setting):
                    close(db, CLOCK, setting.network_id, date, is_unattended=True)
        except DatabaseUnavailable:
            raise
        except Exception:  # one network's trouble must hold up neither the others nor the queue
            log.exception("Closing %s of %r failed, and will be tried again.", date, setting[0])


def _due(db: Connection, setting: ClosingTime) -> list[dt.date]:
    """A day that was reopened, or first published after its time, is being entered by hand."""
    zone, after = ZoneInfo(setting.timezone), dt.timedelta(minutes=setting.time_min)
    first, last = ((at.astimezone(zone) - after).date() for at in (setting.since, now()))
    dates = closings.never_closed(db, setting.network_id, first, last)
    if dates and (day := load_network(db, setting.network_id).problem.settings.day):
        after = max(after, dt.timedelta(minutes=day.closes_min))  # it may have grown since
    return [
        date
        for date in dates
        for due_at in [dt.datetime.combine(date, dt.time(), zone) + after]
        if max(setting.since, first_published_at(db, setting.network_id, date)) < due_at <= now()
    ]


def _check(time_min: int, day_end_min: int | None) -> None:
    hint = "For the next morning, add 24 hours: 02:00 is 26:00."
    if time_min > LATEST_MIN:
        raise InputError(Fault(f"The time must be at most {clock_text(LATEST_MIN)}.", field="time"))
    if time_min < (12 * 60 if day_end_min is None else day_end_min):
        end = (
            "noon" if day_end_min is None else f"the working day ends, at {clock_text(day_end_min)}"
        )
        raise InputError(Fault(f"A day cannot close before {end}. {hint}", field="time"))
