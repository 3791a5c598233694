"""Waiting for the database without keeping other requests from a thread."""

import threading
import time
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from contextvars import ContextVar

POLL_S = 0.1
BLOCKED_AFTER_S = 1.0  # a shorter wait is a busy server's, which more threads would only slow

# Entered by a thread that is blocked. A server sets it, and runs one more thread meanwhile.
while_blocked: ContextVar[Callable[[], AbstractContextManager[object]]]
while_blocked = ContextVar("while_blocked", default=nullcontext)


class Wait:
    """One caller's wait. `give_up` is told how long it has lasted, and raises to end it."""

    def __init__(
        self, give_up: Callable[[float], None], is_blocked: Callable[[], bool] = lambda: False
    ) -> None:
        self._give_up, self._is_blocked = give_up, is_blocked
        self._began_s = time.monotonic()

    def until(self, attempt: Callable[[], bool]) -> None:
        """Each attempt blocks for up to `POLL_S`."""
        while not attempt():
            if self._go_on() > BLOCKED_AFTER_S or self._is_blocked():
                with while_blocked.get()():
                    while not attempt():
                        self._go_on()
                return

    @contextmanager
    def holding(self, slots: threading.Semaphore) -> Iterator[None]:
        self.until(lambda: slots.acquire(timeout=POLL_S))
        try:
            yield
        finally:
            slots.release()

    def _go_on(self) -> float:
        waited_s = time.monotonic() - self._began_s
        self._give_up(waited_s)
        return waited_s
