"""The copy of a day that a plan or an analysis solves, for use cases that have checked access."""

from collections.abc import Collection, Sequence
from dataclasses import asdict
from typing import NamedTuple

from hubroute.domain.plan import PlanWarning
from hubroute.domain.problem import Problem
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


def snapshot_of(day: DayDemand) -> Snapshot:
    document = pack_problem(day.problem)
    return Snapshot(day.network.version, day.forecast_batches, document, day.warnings)


def save(db: Connection, network_id: str, snapshot: Snapshot) -> int:
    version, batches, document, warnings = snapshot
    listed = list(map(asdict, warnings))
    return stored.add_problem(db, network_id, version, batches, document, listed)


def as_saved(db: Connection, problem_id: int) -> tuple[Problem, Snapshot]:
    """Without any road distances that came later."""
    version, batches, document = stored.stored_problem(db, problem_id)
    problem, warnings = read_problem(db, document), input_warnings(db, problem_id)
    return problem, Snapshot(version, batches, pack_problem(problem), warnings)


def load_problem(db: Connection, problem_id: int) -> Problem:
    *_, document = stored.stored_problem(db, problem_id)
    return read_problem(db, document, stored.attached(db, problem_id))


def input_warnings(db: Connection, problem_id: int) -> tuple[PlanWarning, ...]:
    """What there was to say of its figures. Each of its plans begins with these."""
    return tuple(PlanWarning(**each) for each in stored.problem_warnings(db, problem_id))


def delete_unless_planned(db: Connection, network_id: str, problem_ids: Collection[int]) -> None:
    stored.delete_unless_planned(db, network_id, problem_ids)
