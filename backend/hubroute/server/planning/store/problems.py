"""Days as they were handed to a solver, with the road distances that they were given."""

import hashlib
import json
import threading
from collections.abc import Collection, Sequence
from typing import Any

from cachetools import LRUCache, cached
from sqlalchemy import select

from hubroute.server.core.database import Connection, upsert
from hubroute.server.planning.tables import plans, problem_roads, problems, road_tables


def add_problem(
    db: Connection,
    network_id: str,
    network_version: int,
    forecast_batches: Sequence[int],
    text: str,
    warnings: list[dict[str, Any]],
) -> int:
    statement = problems.insert().values(
        network_id=network_id,
        network_version=network_version,
        forecast_batches=list(forecast_batches),
        document=text,
        warnings=warnings,
    )
    return int(db.execute(statement.returning(problems.c.id)).scalar_one())


def problem_document(db: Connection, problem_id: int) -> str:
    text = db.execute(select(problems.c.document).filter_by(id=problem_id)).scalar_one()
    return _with_legs(db, problem_id, text)


def problem_as_added(db: Connection, problem_id: int) -> dict[str, Any]:
    """What `add_problem` was given, so without any road distances that came later."""
    names = ("network_version", "forecast_batches", "warnings")
    query = select(*problems.c[names], problems.c.document.label("text")).filter_by(id=problem_id)
    return dict(db.execute(query).one()._mapping)


def problem_warnings(db: Connection, problem_id: int) -> list[dict[str, Any]]:
    return list(db.execute(select(problems.c.warnings).filter_by(id=problem_id)).scalar_one())


def attach(db: Connection, problem_id: int, roads: dict[str, Any], legs_text: str) -> None:
    """Give a stored problem its legs. The first that it is given stay."""
    digest = hashlib.sha256(legs_text.encode()).hexdigest()
    if not db.execute(select(road_tables.c.digest).filter_by(digest=digest)).first():
        table = upsert(db, road_tables).values(digest=digest, document=legs_text)
        db.execute(table.on_conflict_do_nothing())
    link = upsert(db, problem_roads).values(problem_id=problem_id, digest=digest, roads=roads)
    db.execute(link.on_conflict_do_nothing())


def _with_legs(db: Connection, problem_id: int, document: str) -> str:
    """A problem's document with its legs, if it has been given any."""
    query = select(problem_roads.c.digest, problem_roads.c.roads).filter_by(problem_id=problem_id)
    if (row := db.execute(query).first()) is None:
        return document
    return f'{document[:-1]}, "roads": {json.dumps(row.roads)}, "legs": "{_legs(db, row.digest)}"}}'


@cached(LRUCache(2), key=lambda db, digest: digest, lock=threading.Lock())
def _legs(db: Connection, digest: str) -> str:
    return str(db.execute(select(road_tables.c.document).filter_by(digest=digest)).scalar_one())


def delete_unless_planned(db: Connection, network_id: str, problem_ids: Collection[int]) -> None:
    planned = select(plans.c.problem_id).filter_by(network_id=network_id)
    planned = planned.where(plans.c.problem_id.in_(problem_ids))
    unused = set(problem_ids) - set(db.execute(planned).scalars())
    db.execute(problem_roads.delete().where(problem_roads.c.problem_id.in_(unused)))
    db.execute(problems.delete().where(problems.c.id.in_(unused)))
