"""OSRM's answers: each network's book of legs and its lines, and the legs of each solved day."""

import datetime as dt
import hashlib
import json
import threading
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from typing import Any

from cachetools import LRUCache, cached
from sqlalchemy import select

from hubroute.roads.book import Book
from hubroute.server.core.database import Connection, upsert
from hubroute.server.networks.tables import problem_roads, road_books, road_lines, road_tables
from hubroute.server.tables import now

KEYS_AT_ONCE = 5000


@dataclass(frozen=True, slots=True)
class Shelf:
    """What is known of a book without opening it."""

    fetched_at: dt.datetime
    refresh_at: dt.datetime | None
    snap_m: Mapping[tuple[int, ...], float]  # by position

    @property
    def refresh_due(self) -> bool:
        return self.refresh_at is not None and self.refresh_at > self.fetched_at


def shelf(db: Connection, network_id: str) -> Shelf | None:
    query = select(road_books.c.fetched_at, road_books.c.refresh_at, road_books.c.places)
    if (row := db.execute(query.filter_by(network_id=network_id)).first()) is None:
        return None
    return Shelf(row.fetched_at, row.refresh_at, {(lon, lat): m for lon, lat, m in row.places})


def book_bytes(db: Connection, network_id: str) -> bytes | None:
    query = select(road_books.c.document).filter_by(network_id=network_id)
    return db.execute(query).scalar_one_or_none()


def save_book(db: Connection, network_id: str, book: Book, data: bytes) -> None:
    places = zip(book.points.tolist(), book.snap_m.round().tolist(), strict=True)
    row = upsert(db, road_books).values(
        network_id=network_id,
        fetched_at=dt.datetime.fromtimestamp(book.fetched_s.min(), dt.UTC),
        places=[[*point, snap_m] for point, snap_m in places],
        document=data,
    )
    changed = {name: row.excluded[name] for name in ("fetched_at", "places", "document")}
    db.execute(row.on_conflict_do_update(index_elements=["network_id"], set_=changed))


def ask_refresh(db: Connection, network_id: str) -> bool:
    """False if nothing is stored."""
    change = road_books.update().filter_by(network_id=network_id).values(refresh_at=now())
    return db.execute(change).rowcount == 1


def attach(db: Connection, problem_id: int, roads: dict[str, Any], legs_text: str) -> None:
    """Give a stored problem its legs. The first that it is given stay."""
    digest = hashlib.sha256(legs_text.encode()).hexdigest()
    if not db.execute(select(road_tables.c.digest).filter_by(digest=digest)).first():
        table = upsert(db, road_tables).values(digest=digest, document=legs_text)
        db.execute(table.on_conflict_do_nothing())
    link = upsert(db, problem_roads).values(problem_id=problem_id, digest=digest, roads=roads)
    db.execute(link.on_conflict_do_nothing())


def completed(db: Connection, problem_id: int, document: str) -> str:
    """A problem's document with its legs, if it has been given any."""
    query = select(problem_roads.c.digest, problem_roads.c.roads).filter_by(problem_id=problem_id)
    if (row := db.execute(query).first()) is None:
        return document
    return f'{document[:-1]}, "roads": {json.dumps(row.roads)}, "legs": "{_legs(db, row.digest)}"}}'


@cached(LRUCache(2), key=lambda db, digest: digest, lock=threading.Lock())
def _legs(db: Connection, digest: str) -> str:
    return str(db.execute(select(road_tables.c.document).filter_by(digest=digest)).scalar_one())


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
