"""Slow work on data that keeps changing: one run at a time, and the newest answers for all."""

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
    answer: T | None = None


class Turns(Generic[T]):
    """However fast the data changes, waiting requests cost one run between them.

    An answer is never from older data than its request saw.
    """

    def __init__(self) -> None:
        self._changed = threading.Condition()
        self._queues: defaultdict[Hashable, list[_Request[T]]] = defaultdict(list)

    def answer(self, question: Hashable, stamp: str, work: Callable[[], T]) -> T:
        """`work` reads the data as of `stamp`. Later stamps sort after earlier ones."""
        mine = _Request[T](stamp)
        with self._changed:
            queue = self._queues[question]
            queue.append(mine)
            self._changed.wait_for(lambda: mine.answer is not None or mine is _next(queue))
            if mine.answer is not None:
                return mine.answer
            mine.running = True
        try:
            mine.answer = found = work()
            return found
        finally:
            with self._changed:
                queue.remove(mine)
                for other in queue:
                    if other.stamp <= stamp:
                        other.answer = mine.answer
                queue[:] = [other for other in queue if other.answer is None]
                if not queue:
                    del self._queues[question]
                self._changed.notify_all()


def _next(queue: list[_Request[T]]) -> _Request[T]:
    return max(queue, key=lambda request: (request.running, request.stamp))
