"""The days on which sites are shut. Hold `history.lock` to change them, and `touch` after."""

import secrets
from collections.abc import Sequence

from sqlalchemy import select

from hubroute.domain.closures import Closure
from hubroute.server.core.database import Connection
from hubroute.server.demand.tables import closures


def by_id(db: Connection, network_id: str) -> dict[str, Closure]:
    found = db.execute(select(closures).filter_by(network_id=network_id))
    return {
        row.id: Closure(row.site, row.first_day, row.last_day, frozenset(row.weekdays), row.note)
        for row in found
    }


def add(db: Connection, network_id: str, new: Sequence[Closure], by: str) -> list[str]:
    """Returns their ids."""
    ids = [secrets.token_hex(8) for _ in new]
    rows = [
        {
            "id": closure_id,
            "network_id": network_id,
            "site": closure.site,
            "first_day": closure.first,
            "last_day": closure.last,
            "weekdays": sorted(closure.weekdays),
            "note": closure.note,
            "created_by": by,
        }
        for closure_id, closure in zip(ids, new, strict=True)
    ]
    db.execute(closures.insert(), rows)
    return ids


def remove(db: Connection, network_id: str, closure_id: str) -> None:
    db.execute(closures.delete().filter_by(network_id=network_id, id=closure_id))
