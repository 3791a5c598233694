"""The copy of a day that a plan or an analysis solves, for use cases that have checked access."""

import json
import threading
from collections.abc import Collection, Sequence
from dataclasses import asdict, replace
from typing import NamedTuple

from cachetools import LRUCache, cached

from hubroute.domain.plan import PlanWarning
from hubroute.domain.problem import Problem
from hubroute.formats.underway import underway_from_json, underway_to_json
from hubroute.server.core.blobs import Packed
from hubroute.server.core.database import Connection
from hubroute.server.demand.service.days import DayDemand
from hubroute.server.networks.service.documents import pack_problem, read_problem
from hubroute.server.planning.store import problems as stored


class Snapshot(NamedTuple):
    """A problem that is ready to store. Make it before the write, since packing takes time."""

    network_version: int
    forecast_batches: Sequence[int]
    document: Packed
    warnings: Sequence[PlanWarning]
    underway: str | None = None


def snapshot_of(day: DayDemand) -> Snapshot:
    document, underway = pack_problem(day.problem), day.problem.underway
    text = json.dumps(underway_to_json(underway), allow_nan=False) if underway else None
    return Snapshot(day.network.version, day.forecast_batches, document, day.warnings, text)


def save(db: Connection, network_id: str, snapshot: Snapshot) -> int:
    version, batches, document, warnings, underway = snapshot
    listed = list(map(asdict, warnings))
    return stored.add_problem(db, network_id, version, batches, document, listed, underway)


def as_saved(db: Connection, problem_id: int) -> tuple[Problem, Snapshot]:
    """As a whole day, and without any road distances that came later."""
    version, batches, document = stored.stored_problem(db, problem_id)
    problem, warnings = read_problem(db, document), input_warnings(db, problem_id)
    return problem, Snapshot(version, batches, pack_problem(problem), warnings)


def load_problem(db: Connection, problem_id: int) -> Problem:
    *_, document = stored.stored_problem(db, problem_id)
    problem = read_problem(db, document, stored.attached(db, problem_id))
    return _under_way(problem, text) if (text := stored.underway_text(db, problem_id)) else problem


@cached(LRUCache(4), lock=threading.Lock())
def _under_way(problem: Problem, text: str) -> Problem:
    return replace(problem, underway=underway_from_json(json.loads(text)))


def input_warnings(db: Connection, problem_id: int) -> tuple[PlanWarning, ...]:
    """What there was to say of its figures. Each of its plans begins with these."""
    return tuple(PlanWarning(**each) for each in stored.problem_warnings(db, problem_id))


def delete_unless_planned(db: Connection, network_id: str, problem_ids: Collection[int]) -> None:
    stored.delete_unless_planned(db, network_id, problem_ids)
