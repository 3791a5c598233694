"""The copy of a day that a plan or an analysis solves, for use cases that have checked access."""

from collections.abc import Collection, Sequence
from dataclasses import asdict
from typing import NamedTuple

from hubroute.domain.plan import PlanWarning
from hubroute.domain.problem import Problem
from hubroute.server.core.database import Connection
from hubroute.server.demand.service.days import DayDemand
from hubroute.server.networks.service.networks import parse_problem, problem_text
from hubroute.server.planning.store import problems as stored


class Snapshot(NamedTuple):
    """A problem that is ready to store. Make it before the write, since its text can be large."""

    network_version: int
    forecast_batches: Sequence[int]
    text: str
    warnings: Sequence[PlanWarning]


def snapshot_of(day: DayDemand) -> Snapshot:
    text = problem_text(day.problem)
    return Snapshot(day.network.version, day.forecast_batches, text, day.warnings)


def save(db: Connection, network_id: str, snapshot: Snapshot) -> int:
    version, batches, text, warnings = snapshot
    return stored.add_problem(db, network_id, version, batches, text, list(map(asdict, warnings)))


def as_saved(db: Connection, problem_id: int) -> Snapshot:
    """Without any road distances that came later."""
    row = stored.problem_as_added(db, problem_id)
    return Snapshot(**row)._replace(warnings=[PlanWarning(**each) for each in row["warnings"]])


def load_problem(db: Connection, problem_id: int) -> Problem:
    return parse_problem(stored.problem_document(db, problem_id))


def input_warnings(db: Connection, problem_id: int) -> tuple[PlanWarning, ...]:
    """What there was to say of its figures. Each of its plans begins with these."""
    return tuple(PlanWarning(**each) for each in stored.problem_warnings(db, problem_id))


def delete_unless_planned(db: Connection, network_id: str, problem_ids: Collection[int]) -> None:
    stored.delete_unless_planned(db, network_id, problem_ids)
