"""Marking the days on which a site, or the whole network, is shut."""

import datetime as dt
from collections.abc import Iterator, Mapping, Sequence

from hubroute.domain.closures import Closure
from hubroute.domain.errors import Fault, InputError, row_fault
from hubroute.formats.tables.dates import YEARS
from hubroute.formats.wording import did_you_mean, shown
from hubroute.server.core.access import Action, Caller, owns_site, require
from hubroute.server.core.context import Context
from hubroute.server.core.service import audit
from hubroute.server.demand.service.intake import MOST_HINTS
from hubroute.server.demand.store import closures as stored
from hubroute.server.demand.store import history
from hubroute.server.networks.service.networks import find_network, site_is_hub

MOST_CLOSURES = 100_000  # of one network
LONGEST_NOTE = 200


def list_closures(context: Context, caller: Caller, network_id: str) -> dict[str, Closure]:
    """By id, in order of their first days: the whole network's, and the caller's sites'."""
    require(caller, Action.READ_FORECASTS, network_id)
    with context.database.reading() as db:
        find_network(db, network_id)
        found = stored.by_id(db, network_id)
    in_order = sorted(found.items(), key=lambda item: (item[1].first, item[0]))
    return {key: it for key, it in in_order if it.site is None or owns_site(caller, it.site)}


def add_closures(
    context: Context, caller: Caller, network_id: str, closures: Sequence[Closure]
) -> list[str]:
    """Store all or none, and return their ids. One that is there already keeps its id."""
    require(caller, Action.EDIT_NETWORK, network_id)
    with context.database.writing() as db:
        sites = site_is_hub(db, find_network(db, network_id))
        if faults := list(_faults(closures, sites)):
            raise InputError(*faults)
        history.lock(db, network_id)
        ids = {closure: key for key, closure in stored.by_id(db, network_id).items()}
        if new := [closure for closure in dict.fromkeys(closures) if closure not in ids]:
            if len(ids) + len(new) > MOST_CLOSURES:
                raise InputError(f"A network may have {MOST_CLOSURES:,} closures. Remove old ones.")
            ids.update(zip(new, stored.add(db, network_id, new, caller.signature), strict=True))
            history.touch(db, network_id)
            more = f", and added {len(new) - 1:,} more" if new[1:] else ""
            audit.record(db, caller, f"Marked {_described(new[0])}{more}.", network_id)
    return [ids[closure] for closure in closures]


def remove_closure(context: Context, caller: Caller, network_id: str, closure_id: str) -> bool:
    """Returns whether it was there. Doing it twice is harmless."""
    require(caller, Action.EDIT_NETWORK, network_id)
    with context.database.writing() as db:
        find_network(db, network_id)
        history.lock(db, network_id)
        if closure := stored.by_id(db, network_id).get(closure_id):
            stored.remove(db, network_id, closure_id)
            history.touch(db, network_id)
            audit.record(db, caller, f"Unmarked {_described(closure)}.", network_id)
    return closure is not None


def _faults(closures: Sequence[Closure], sites: Mapping[str, bool]) -> Iterator[Fault]:
    for row, closure in enumerate(closures, 1):
        for field, cause in _causes(closure, sites, hint=row <= MOST_HINTS):
            yield row_fault(row, cause, field)


def _causes(closure: Closure, sites: Mapping[str, bool], hint: bool) -> Iterator[tuple[str, str]]:
    site, first, last, note = closure.site, closure.first, closure.last, closure.note or ""
    if site is not None and site not in sites:
        near = did_you_mean(site, list(sites)) if hint else ""
        yield "site", f"this network has no site {shown(site)}.{near}"
    if len(note) > LONGEST_NOTE or any(c < " " or "\ud800" <= c <= "\udfff" for c in note):
        yield "note", f"the note must be one line of at most {LONGEST_NOTE} characters."
    if first.year not in YEARS or (last or first).year not in YEARS:
        field = "last" if first.year in YEARS else "first"
        yield field, f"the days must lie in the years {YEARS[0]} to {YEARS[-1]}."
    elif last and last < first:
        yield "last", f"the last day, {last}, is before the first, {first}."
    elif not any(closure.covers(first + dt.timedelta(days)) for days in range(7)):
        yield "weekdays", "none of these days falls on one of these weekdays."


def _described(closure: Closure) -> str:
    return f"{closure.site or 'the whole network'} as shut {closure.when}"
