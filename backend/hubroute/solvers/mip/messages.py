"""What passes between a solve and the process that runs its exact model."""

from typing import Any, NamedTuple

from hubroute.domain.plan import Tour
from hubroute.solvers.instance import Instance
from hubroute.solvers.mip.enumeration import Routes


class Task(NamedTuple):
    instance: Instance
    routes: Routes | None  # None asks for the arc-flow model
    start: list[Tour] | None  # it must keep the rules
    seconds: float


class Ready(NamedTuple):
    """The libraries are loaded, and a task can be sent."""


class Found(NamedTuple):
    """A plan that keeps the rules."""

    tours: list[Tour]


class Bound(NamedTuple):
    """No plan costs less, if it serves as much as the best that was sent or found."""

    cost: float


class Finished(NamedTuple):
    """If proven, the best plan sent or found is best by rule 8; or there is no plan at all."""

    proven: bool


class Solved(NamedTuple):
    """The answer to one of a week's tasks."""

    answer: Any


class Failed(NamedTuple):
    cause: str


Message = Ready | Found | Bound | Solved | Finished | Failed
