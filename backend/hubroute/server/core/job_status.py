"""A job's state, its progress, and the codes of its failures."""

from dataclasses import dataclass, replace
from typing import Any, Literal, NamedTuple

State = Literal["queued", "running", "done", "failed", "cancelled"]
# Its input was refused; OSRM gave no distances; its process kept dying; hubroute has a fault.
ErrorCode = Literal["refused", "no_roads", "worker_lost", "internal"]


class CostPoint(NamedTuple):
    elapsed_s: float
    cost: float
    unserved_kg: int  # serving more comes first, so the cost can rise when this falls


@dataclass(frozen=True, slots=True)
class JobProgress:
    phase: str = "starting"  # then "compiling", "annealing", "proving" or "searching"
    elapsed_s: float = 0.0
    fraction: float = 0.0
    best_cost: float | None = None
    unserved_kg: int | None = None
    lower_bound: float | None = None
    history: tuple[CostPoint, ...] = ()
    step: str = ""  # which of an analysis's solves this is, in words

    @classmethod
    def from_stored(cls, stored: dict[str, Any]) -> "JobProgress":
        return replace(cls(**stored), history=tuple(CostPoint(*p) for p in stored["history"]))
