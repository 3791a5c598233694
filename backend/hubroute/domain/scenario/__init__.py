"""What if: changes to a copy of a day. Each makes a new problem, and says what it did."""

from collections.abc import Sequence
from dataclasses import dataclass

from hubroute.domain.errors import Fault, InputError
from hubroute.domain.problem import Problem
from hubroute.domain.scenario.changed import Changed
from hubroute.domain.scenario.figures import ScaleDemand, SetNetwork, SetRate
from hubroute.domain.scenario.fleet import ElectricTrucks, MoveTrucks
from hubroute.domain.scenario.hubs import AddHub, CloseHub, MoveStock, idle_hubs

__all__ = [
    "AddHub",
    "Change",
    "Changed",
    "CloseHub",
    "ElectricTrucks",
    "MoveStock",
    "MoveTrucks",
    "ScaleDemand",
    "Scenario",
    "SetNetwork",
    "SetRate",
    "apply_changes",
]

Change = (
    CloseHub | AddHub | MoveStock | ScaleDemand | SetRate | ElectricTrucks | MoveTrucks | SetNetwork
)


@dataclass(frozen=True, slots=True)
class Scenario:
    base: Problem
    problem: Problem
    words: tuple[str, ...]  # a description of each change
    notes: tuple[str, ...]  # what the reader of its results should know
    truck_origins: dict[str, str]  # for each new type of truck, the base's type that it came from
    estimates: tuple[str, ...] = ()  # more notes, which hold unless new hubs get real legs


def apply_changes(base: Problem, changes: Sequence[Change]) -> Scenario:
    """Make them in order, so that one can build on another. Raises the faults of all of them."""
    problem, faults = base, []
    made: list[Changed] = []
    origins: dict[str, str] = {}
    for row, change in enumerate(changes, 1):
        try:
            made.append(change.apply(problem))
        except InputError as error:
            faults += [Fault(f"Change {row}: {f.message}", row, f.field) for f in error.faults]
            continue
        problem = made[-1].problem
        origins |= {new: origins.get(old, old) for new, old in made[-1].new_trucks.items()}
    if faults:
        raise InputError(*faults)
    notes = dict.fromkeys([*(n for each in made for n in each.notes), *idle_hubs(base, problem)])
    estimates = tuple(each.estimate for each in made if each.estimate)
    words = tuple(each.words for each in made)
    return Scenario(base, problem, words, tuple(notes), origins, estimates)
