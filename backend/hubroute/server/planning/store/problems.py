"""Days as they were handed to a solver, with the road distances that they were given."""

import hashlib
import json
import threading
from collections.abc import Collection, Sequence
from typing import Any

from cachetools import LRUCache, cached
from sqlalchemy import select

from hubroute.server.core import blobs
from hubroute.server.core.database import Connection, upsert
from hubroute.server.planning.tables import plans, problem_roads, problems, road_tables


def add_problem(
    db: Connection,
    network_id: str,
    network_version: int,
    forecast_batches: Sequence[int],
    document: blobs.Packed,
    warnings: list[dict[str, Any]],
    underway: str | None = None,
) -> int:
    statement = problems.insert().values(
        network_id=network_id,
        network_version=network_version,
        forecast_batches=list(forecast_batches),
        document=blobs.save(db, document),
        warnings=json.loads(blobs.save_text(db, json.dumps(warnings))),
        underway=underway and blobs.save_text(db, underway),
    )
    return int(db.execute(statement.returning(problems.c.id)).scalar_one())


def stored_problem(db: Connection, problem_id: int) -> tuple[int, list[int], str]:
    """Its network's version, its forecast batches, and what its `document` column holds."""
    query = select(*problems.c["network_version", "forecast_batches", "document"])
    version, batches, document = db.execute(query.filter_by(id=problem_id)).one()
    return version, batches, document


def underway_text(db: Connection, problem_id: int) -> str | None:
    stored = db.execute(select(problems.c.underway).filter_by(id=problem_id)).scalar_one()
    return None if stored is None else blobs.read_text(db, stored)


def problem_warnings(db: Connection, problem_id: int) -> list[dict[str, Any]]:
    stored = db.execute(select(problems.c.warnings).filter_by(id=problem_id)).scalar_one()
    if isinstance(stored, list):
        return stored
    return list(json.loads(blobs.read_text(db, json.dumps(stored))))


def attach(db: Connection, problem_id: int, roads: dict[str, Any], legs_text: str) -> None:
    """Give a stored problem its legs. The first that it is given stay."""
    digest = hashlib.sha256(legs_text.encode()).hexdigest()
    blobs.lock(db, shared=True)
    if not db.execute(select(road_tables.c.digest).filter_by(digest=digest)).first():
        table = upsert(db, road_tables).values(digest=digest, document=legs_text)
        db.execute(table.on_conflict_do_nothing())
    link = upsert(db, problem_roads).values(problem_id=problem_id, digest=digest, roads=roads)
    db.execute(link.on_conflict_do_nothing())


def share_roads(db: Connection, source_id: int, problem_id: int) -> None:
    """Give a problem the legs of another with the same sites, if that has any."""
    query = select(problem_roads.c.digest, problem_roads.c.roads).filter_by(problem_id=source_id)
    if row := db.execute(query).first():
        db.execute(problem_roads.insert().values(problem_id=problem_id, **row._asdict()))


def attached(db: Connection, problem_id: int) -> tuple[str, str] | None:
    """A problem's `roads`, as JSON, and its legs, if it has been given any."""
    query = select(problem_roads.c.digest, problem_roads.c.roads).filter_by(problem_id=problem_id)
    row = db.execute(query).first()
    return (json.dumps(row.roads), _legs(db, row.digest)) if row else None


@cached(LRUCache(2), key=lambda db, digest: digest, lock=threading.Lock())
def _legs(db: Connection, digest: str) -> str:
    return str(db.execute(select(road_tables.c.document).filter_by(digest=digest)).scalar_one())


def delete_unless_planned(db: Connection, network_id: str, problem_ids: Collection[int]) -> None:
    planned = select(plans.c.problem_id).filter_by(network_id=network_id)
    planned = planned.where(plans.c.problem_id.in_(problem_ids))
    delete(db, set(problem_ids) - set(db.execute(planned).scalars()))


def delete(db: Connection, problem_ids: Collection[int]) -> None:
    db.execute(problem_roads.delete().where(problem_roads.c.problem_id.in_(problem_ids)))
    db.execute(problems.delete().where(problems.c.id.in_(problem_ids)))


def delete_unused_legs(db: Connection) -> None:
    blobs.lock(db, shared=False)
    used = select(problem_roads.c.digest)
    db.execute(road_tables.delete().where(road_tables.c.digest.not_in(used)))
