"""A search's budget: seconds, or a number of iterations that repeats exactly."""

import time
from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Budget:
    seconds: float | None = None
    iterations: int | None = None


class Clock:
    """Tracks the share of a budget that is spent. A timed one also ends at `max_iterations`."""

    def __init__(self, budget: Budget, max_iterations: float) -> None:
        self.budget = budget
        self.iterations = 0
        self._limit = max_iterations if budget.iterations is None else budget.iterations
        self._began = time.perf_counter()
        self._per_second = 20_000.0

    def elapsed_s(self) -> float:
        return time.perf_counter() - self._began

    def spent(self) -> float:
        by_count = self.iterations / self._limit if self._limit else 1.0
        if self.budget.seconds is None:
            return by_count
        return max(by_count, self.elapsed_s() / max(self.budget.seconds, 1e-9))

    def total_iterations(self) -> float:
        """The iterations that the whole budget is expected to allow, at the speed so far."""
        if self.budget.seconds is None:
            return self._limit
        return min(self._limit, self._per_second * self.budget.seconds)

    def batch(self, seconds: float, share: float) -> int:
        """The iterations of the next batch: at most this time and this share of the budget."""
        count = min(self.total_iterations() * share, self._limit - self.iterations)
        speed = 200_000 if self.budget.seconds is None else self._per_second
        return max(1, int(min(count, speed * seconds)))

    def count(self, iterations: int, seconds: float) -> None:
        self.iterations += iterations
        weight = 0.2 if self.iterations > 4 * iterations else 1.0
        self._per_second += weight * (iterations / max(seconds, 1e-6) - self._per_second)
