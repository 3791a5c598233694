"""Telling a frozen Postgres from a slow statement.

A frozen server's kernel still acknowledges packets, so TCP sees nothing wrong, and it cannot run
its own `statement_timeout`. A plain limit on the client would cut off honest long work. So when a
connection has been silent for a while, a new one asks the server which sessions are at work. The
wait goes on for as long as the answers name it.
"""

import math
import re
import threading
import time
from collections.abc import Callable, Generator
from contextlib import closing
from typing import Any

import psycopg

ASK_AFTER_S = 2.0  # of silence
ANSWER_S = 5.0  # for the server to answer that question, or to take a connection
SILENCE_S = 8.0  # with neither data nor such an answer, a connection is given up
ASK_EVERY_S = 0.5

_AT_WORK = "SELECT pid FROM pg_stat_activity WHERE coalesce(state, '') NOT LIKE 'idle%'"
# Errors on connecting carry no code. A pooler's own refusal says nothing of the server.
_NO_FREE_CONNECTION = re.compile("too many (clients|connections)|slots are reserved")


class Watchdog:
    """One for a pool. It asks one question at a time, however many connections are silent."""

    def __init__(self, connect: Callable[[], "WatchedConnection"]) -> None:
        self._connect = connect
        self._asking = threading.Lock()
        self._closed = threading.Event()
        self._frozen = False
        self._asked_s = math.inf  # when the open question was put
        # When the last answered one was put, and the sessions at work. None if it could not say.
        self._answer: tuple[float, set[int] | None] = (-math.inf, set())

    @property
    def frozen(self) -> bool:
        """While it is, nothing need wait to find that out again."""
        return self._frozen or time.monotonic() - self._asked_s > ANSWER_S

    def saw_at_work(self, pid: int, since_s: float) -> bool:
        asked_s, at_work = self._answer
        return asked_s > since_s and (at_work is None or pid in at_work)

    def ask(self, *, frozen: bool = False) -> None:
        """Returns at once. A frozen server is asked until it answers."""
        self._frozen |= frozen
        if self._asking.acquire(blocking=False):
            threading.Thread(target=self._keep_asking, name="watchdog", daemon=True).start()

    def close(self) -> None:
        self._closed.set()

    def _keep_asking(self) -> None:
        try:
            self._ask()
            while not self._closed.wait(ASK_EVERY_S) and self._frozen:
                self._ask()
        finally:
            self._asking.release()

    def _ask(self) -> None:
        self._asked_s = asked_s = time.monotonic()
        try:
            with closing(self._connect()) as connection:
                self._answer = (asked_s, {pid for (pid,) in connection.execute(_AT_WORK)})
            self._frozen = False
        except psycopg.Error as error:
            self._frozen = isinstance(error, psycopg.errors.ConnectionTimeout | NoAnswer)
            if _NO_FREE_CONNECTION.search(str(error)):
                self._answer = (asked_s, None)
        finally:
            self._asked_s = math.inf


class NoAnswer(psycopg.OperationalError):
    pass


class WatchedConnection(psycopg.Connection[Any]):
    """Psycopg does all its waiting on a socket in `wait`, and wakes ten times a second there."""

    watchdog: Watchdog | None = None
    pid: int | None = None  # of its session on the server, while that is known
    silence_s: float | None = None  # in place of SILENCE_S

    def wait(self, gen: Generator[Any, Any, Any], *arguments: Any, **options: Any) -> Any:
        try:
            return super().wait(self._watched(gen), *arguments, **options)
        except NoAnswer:
            self.pgconn.finish()  # as if the server had dropped it, so that the pool drops it too
            raise

    def _watched(self, steps: Generator[Any, Any, Any]) -> Generator[Any, Any, Any]:
        heard_s = woke_s = time.monotonic()
        silent_s = 0.0
        try:
            wanted = next(steps)
            while True:
                ready = yield wanted
                now_s = time.monotonic()
                if ready or self._seen_at_work(heard_s):
                    heard_s, silent_s = now_s, 0.0
                else:
                    # If this process was itself held up, its watchdog had no time to ask.
                    silent_s += min(now_s - woke_s, ASK_AFTER_S)
                    self._bear(silent_s)
                woke_s = now_s
                wanted = steps.send(ready)
        except StopIteration as end:
            return end.value

    def _seen_at_work(self, since_s: float) -> bool:
        return bool(self.watchdog and self.pid and self.watchdog.saw_at_work(self.pid, since_s))

    def _bear(self, silent_s: float) -> None:
        if self.watchdog and silent_s > ASK_AFTER_S:
            self.watchdog.ask()
        not_begun = self.pid is None and self.watchdog is not None and self.watchdog.frozen
        if not_begun or silent_s > (self.silence_s or SILENCE_S):
            raise NoAnswer("Postgres has stopped answering")
