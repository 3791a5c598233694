"""What if: changes to a copy of a day. Each makes a new problem, and says what it did."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from hubroute.domain.errors import Fault, InputError
from hubroute.domain.outage import Available, Outage
from hubroute.domain.problem import Problem
from hubroute.domain.scenario.changed import Changed, few, find, named, refusal, trucks_text
from hubroute.domain.scenario.demand import ScaleDemand
from hubroute.domain.scenario.drivers import SetDrivers
from hubroute.domain.scenario.figures import SetNetwork, SetRate
from hubroute.domain.scenario.fleet import ElectricTrucks, MoveTrucks, RefitTrucks
from hubroute.domain.scenario.hubs import AddHub, CloseHub, idle_hubs
from hubroute.domain.scenario.stock import MoveStock, SetRationing, SetStock
from hubroute.domain.truck_names import named_after

__all__ = [
    "AddHub",
    "Change",
    "Changed",
    "CloseHub",
    "ElectricTrucks",
    "MoveStock",
    "MoveTrucks",
    "RefitTrucks",
    "ScaleDemand",
    "Scenario",
    "SetDrivers",
    "SetNetwork",
    "SetRate",
    "SetRationing",
    "SetStock",
    "WorkingCopy",
    "apply_changes",
    "outage_notes",
]

Change = (
    CloseHub
    | AddHub
    | MoveStock
    | ScaleDemand
    | SetRate
    | ElectricTrucks
    | MoveTrucks
    | SetNetwork
    | SetStock
    | SetRationing
    | RefitTrucks
    | SetDrivers
)


@dataclass(frozen=True, slots=True)
class Scenario:
    base: Available
    changed: Available
    words: tuple[str, ...]  # a description of each change
    notes: tuple[str, ...]  # what the reader of its results should know
    truck_origins: dict[str, str]  # for each new type of truck, the base's type that it came from
    estimates: tuple[str, ...] = ()  # more notes, on new hubs that a given table lacks


class WorkingCopy:
    """A day while it is being changed. Trucks that are out are set aside, and stay as they were."""

    def __init__(self, base: Problem, outage: Outage) -> None:
        self._base, self._outage = base, outage
        # No day reads lanes or safety stocks, and a change to a hub could leave them unsound.
        hubs = (replace(hub, safety_stock_kg=None, safety_stocks_kg=None) for hub in base.hubs)
        self.problem = replace(self._recounted(base, -1), hubs=tuple(hubs), lanes=())

    @property
    def hubs_out(self) -> frozenset[str]:
        return self._outage.hubs

    def make(self, change: Change) -> Changed:
        if isinstance(change, CloseHub | MoveStock | MoveTrucks) and change.to in self.hubs_out:
            hub = named(find(self.problem.hubs, change.to, "hub", "to"))
            raise refusal("to", f"{hub} is shut or out on this day, so nothing can move to it.")
        if isinstance(change, CloseHub):
            changed = change.apply(self.problem, self._outage.hubs)
            self._outage = replace(self._outage, hubs=self._outage.hubs - {change.hub})
        else:
            changed = change.apply(self.problem)
        self.problem = named_after(self._base, changed.problem)
        return changed

    def finished(self) -> Available:
        return Available(self._recounted(self.problem, +1), self._outage)

    def _recounted(self, problem: Problem, sign: int) -> Problem:
        out = self._outage.trucks
        trucks = (replace(t, count=t.count + sign * out.get(t.id, 0)) for t in problem.trucks)
        return replace(problem, trucks=tuple(trucks))


def apply_changes(
    base: Problem, changes: Sequence[Change], outage: Outage | None = None
) -> Scenario:
    """Make them in order, so that one can build on another. Raises the faults of all of them."""
    before = Available(base, outage or Outage())
    copy, faults = WorkingCopy(base, before.outage), []
    made: list[Changed] = []
    origins: dict[str, str] = {}
    for row, change in enumerate(changes, 1):
        try:
            made.append(copy.make(change))
        except InputError as error:
            faults += [Fault(f"Change {row}: {f.message}", row, f.field) for f in error.faults]
            continue
        origins |= {new: origins.get(old, old) for new, old in made[-1].new_trucks.items()}
    if faults:
        raise InputError(*faults)
    notes = [*outage_notes(before.outage), *(note for each in made for note in each.notes)]
    notes += idle_hubs(base, copy.problem)
    estimates = tuple(each.estimate for each in made if each.estimate)
    words = tuple(each.words for each in made)
    return Scenario(before, copy.finished(), words, tuple(dict.fromkeys(notes)), origins, estimates)


def outage_notes(outage: Outage) -> list[str]:
    out = [f"hub {hub}" for hub in sorted(outage.hubs)]
    out += [f"{trucks_text(count)} of type {truck}" for truck, count in outage.trucks.items()]
    return [f"Out for the day, in the base and the scenario alike: {few(out)}."] if out else []
