"""Putting a network away, and bringing it back. `core/access.py` says what it allows meanwhile."""

from hubroute.server.core.access import Action, Caller, require
from hubroute.server.core.context import Context
from hubroute.server.core.database import Connection
from hubroute.server.core.locks import lock_network
from hubroute.server.core.service import audit, jobs
from hubroute.server.networks.service.networks import NetworkSummary, find_network
from hubroute.server.networks.store import networks as stored


def archive(context: Context, caller: Caller, network_id: str) -> NetworkSummary:
    """Its queued and running jobs are cancelled. Doing it twice changes nothing."""
    require(caller, Action.ARCHIVE, network_id)
    with context.database.writing() as db:
        lock_network(db, network_id)
        if not find_network(db, network_id).archived_at:
            stored.set_archived(db, network_id, True)
            count = sum(jobs.cancel_if_active(db, j) for j in stored.active_jobs(db, network_id))
            cancelled = f" (unfinished plans and analyses cancelled: {count:,})" if count else ""
            audit.record(db, caller, f"Archived the network{cancelled}.", network_id)
        return find_network(db, network_id)


def unarchive(context: Context, caller: Caller, network_id: str) -> NetworkSummary:
    """Its cut-off counts from now. Cancelled jobs stay cancelled."""
    require(caller, Action.ARCHIVE, network_id)
    with context.database.writing() as db:
        lock_network(db, network_id)
        if find_network(db, network_id).archived_at:
            stored.set_archived(db, network_id, False)
            audit.record(db, caller, "Brought the network back from the archive.", network_id)
        return find_network(db, network_id)


def archived_ids(db: Connection) -> frozenset[str]:
    """For `Caller.archived`."""
    return stored.archived_ids(db)
