"""Locks that last until the write ends. SQLite needs none, since it has one writer at a time."""

from sqlalchemy import column, select, table

from hubroute.server.core.database import Connection

_NETWORKS = table("networks", column("id"))


def lock_network(db: Connection, network_id: str) -> None:
    """For a change that has no row of its own to lock yet, such as a day's first publishing."""
    query = select(_NETWORKS.c.id).where(_NETWORKS.c.id == network_id)
    db.execute(query.with_for_update(key_share=True))
