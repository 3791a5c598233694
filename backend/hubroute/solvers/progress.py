"""What a solve reports to its caller while it runs."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

Phase = Literal["roads", "compiling", "annealing", "proving", "searching"]


@dataclass(frozen=True, slots=True)
class Progress:
    """The best plan so far, if there is one. Compiling does not count as time elapsed."""

    phase: Phase
    elapsed_s: float
    fraction: float  # of the time limit or the iterations
    best_cost: float | None = None
    unserved_kg: int | None = None
    lower_bound: float | None = None


OnProgress = Callable[[Progress], None]
