"""Slow work on changing data: one run at a time, and concurrent callers share the newest run."""

import threading
from collections import defaultdict
from collections.abc import Callable, Hashable
from dataclasses import dataclass
from typing import Generic, TypeVar

T = TypeVar("T")


@dataclass(eq=False, slots=True)
class _Request(Generic[T]):
    stamp: str
    running: bool = False
    result: T | None = None


class SingleFlight(Generic[T]):
    """However fast the data changes, all waiting callers together cost one run.

    A result never comes from older data than its caller saw.
    """

    def __init__(self) -> None:
        self._changed = threading.Condition()
        self._queues: defaultdict[Hashable, list[_Request[T]]] = defaultdict(list)

    def run(self, key: Hashable, stamp: str, work: Callable[[], T]) -> T:
        """`work` reads the data as of `stamp`. Later stamps sort after earlier ones."""
        mine = _Request[T](stamp)
        with self._changed:
            queue = self._queues[key]
            queue.append(mine)
            self._changed.wait_for(lambda: mine.result is not None or mine is _next(queue))
            if mine.result is not None:
                return mine.result
            mine.running = True
        try:
            mine.result = found = work()
            return found
        finally:
            with self._changed:
                queue.remove(mine)
                for other in queue:
                    if other.stamp <= stamp:
                        other.result = mine.result
                queue[:] = [other for other in queue if other.result is None]
                if not queue:
                    del self._queues[key]
                self._changed.notify_all()


def _next(queue: list[_Request[T]]) -> _Request[T]:
    return max(queue, key=lambda request: (request.running, request.stamp))
