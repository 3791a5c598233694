"""Which days are closed, for use cases that have checked access."""

import datetime as dt

from hubroute.server.core.database import Connection
from hubroute.server.core.errors import ServiceError
from hubroute.server.planning.store.closings import (
    Closing,
    add,
    between,
    find,
    last_reopened,
    never_closed,
    recorded,
    reopen,
    results,
)

__all__ = [
    "Closing",
    "DayClosed",
    "add",
    "between",
    "find",
    "last_reopened",
    "never_closed",
    "recorded",
    "reopen",
    "require_open",
    "results",
]


class DayClosed(ServiceError):
    """Not a `Conflict`, which pages catch to show how a plan stands now."""

    status = 409


def require_open(db: Connection, network_id: str, date: dt.date, refused: str) -> None:
    """`refused` completes the sentence "It is closed, so ..."."""
    if find(db, network_id, date):
        raise DayClosed(f"{date} is closed, so {refused}. A planner can reopen it.")
