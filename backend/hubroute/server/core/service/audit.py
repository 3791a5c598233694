"""Who changed or published what. Forecasts are not here: each keeps its own revisions."""

from hubroute.server.core.access import Action, Caller, require
from hubroute.server.core.context import Context
from hubroute.server.core.database import Connection
from hubroute.server.core.paging import Page
from hubroute.server.core.store import audit as stored
from hubroute.server.core.store.audit import Entry

__all__ = ["Entry", "read_log", "record"]


def record(db: Connection, caller: Caller, message: str, network_id: str | None = None) -> None:
    """Call it in the transaction that makes the change, so that both happen or neither."""
    stored.add(db, caller.signature, network_id, message)


def read_log(
    context: Context,
    caller: Caller,
    *,
    containing: str = "",
    after: int | None = None,
    limit: int = 100,
) -> Page[Entry]:
    """Newest first."""
    require(caller, Action.ADMINISTER)
    with context.database.reading() as db:
        found = stored.newest(db, containing.replace("\0", "").strip(), after, limit + 1)
    return Page(tuple(found[:limit]), str(found[limit - 1].id) if len(found) > limit else None)
