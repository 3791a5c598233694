"""OSRM's answers: each network's table of legs and its lines."""

import datetime as dt
from collections.abc import Collection, Mapping
from dataclasses import dataclass

from sqlalchemy import select

from hubroute.roads.legs import LegTable
from hubroute.server.core.database import Connection, upsert
from hubroute.server.core.schema import now
from hubroute.server.networks.tables import road_books, road_lines

KEYS_AT_ONCE = 5000


@dataclass(frozen=True, slots=True)
class LegTableInfo:
    """What is known of a leg table without opening it."""

    fetched_at: dt.datetime
    refresh_at: dt.datetime | None
    snap_m: Mapping[tuple[int, ...], float]  # by position

    @property
    def refresh_due(self) -> bool:
        return self.refresh_at is not None and self.refresh_at > self.fetched_at


def leg_table_info(db: Connection, network_id: str) -> LegTableInfo | None:
    query = select(road_books.c.fetched_at, road_books.c.refresh_at, road_books.c.places)
    if (row := db.execute(query.filter_by(network_id=network_id)).first()) is None:
        return None
    return LegTableInfo(
        row.fetched_at, row.refresh_at, {(lon, lat): m for lon, lat, m in row.places}
    )


def leg_table_bytes(db: Connection, network_id: str) -> bytes | None:
    query = select(road_books.c.document).filter_by(network_id=network_id)
    return db.execute(query).scalar_one_or_none()


def save_leg_table(db: Connection, network_id: str, known: LegTable, data: bytes) -> None:
    places = zip(known.points.tolist(), known.snap_m.round().tolist(), strict=True)
    row = upsert(db, road_books).values(
        network_id=network_id,
        fetched_at=dt.datetime.fromtimestamp(known.fetched_s.min(), dt.UTC),
        places=[[*point, snap_m] for point, snap_m in places],
        document=data,
    )
    changed = {name: row.excluded[name] for name in ("fetched_at", "places", "document")}
    db.execute(row.on_conflict_do_update(index_elements=["network_id"], set_=changed))


def ask_refresh(db: Connection, network_id: str) -> bool:
    """False if nothing is stored."""
    change = road_books.update().filter_by(network_id=network_id).values(refresh_at=now())
    return db.execute(change).rowcount == 1


def lines(
    db: Connection, network_id: str, keys: Collection[str]
) -> dict[str, tuple[bytes, dt.datetime]]:
    """Each with the time at which it was fetched."""
    query = select(road_lines.c.leg, road_lines.c.line, road_lines.c.fetched_at)
    query, wanted = query.filter_by(network_id=network_id), list(keys)
    return {
        row.leg: (row.line, row.fetched_at)
        for at in range(0, len(wanted), KEYS_AT_ONCE)
        for row in db.execute(query.where(road_lines.c.leg.in_(wanted[at : at + KEYS_AT_ONCE])))
    }


def save_lines(db: Connection, network_id: str, found: Mapping[str, bytes]) -> None:
    row, shared = upsert(db, road_lines), {"network_id": network_id, "fetched_at": now()}
    changed = {name: row.excluded[name] for name in ("fetched_at", "line")}
    # In one order, so that two writers cannot each wait for the other.
    db.execute(
        row.on_conflict_do_update(index_elements=["network_id", "leg"], set_=changed),
        [shared | {"leg": leg, "line": line} for leg, line in sorted(found.items())],
    )
