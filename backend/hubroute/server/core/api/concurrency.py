"""Sharing the server's 40 threads among requests.

Short pieces of database work run a few at a time. Left alone, the threads would compete for one
interpreter, and keep opening and closing connections beyond the ten that the pool keeps.
"""

import asyncio
import threading
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from typing import Generic, TypeVar

import anyio
import anyio.to_thread
from anyio.lowlevel import RunVar
from starlette.concurrency import run_in_threadpool
from starlette.types import ASGIApp, Receive, Scope, Send

from hubroute.server.core.database.waiting import while_blocked

# After this, work goes ahead anyway, so that a few blocked queries cannot hold up the rest.
LONGEST_WAIT_S = 2.0
GATHER_S = 0.02
MOST_BLOCKED_THREADS = 500

T = TypeVar("T")


class ReplaceBlockedThreads:
    """A thread that waits for the database does not count against the 40, so reads go on."""

    def __init__(self, app: ASGIApp) -> None:
        self._app = app
        self._spare = threading.Semaphore(MOST_BLOCKED_THREADS)

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        loop = asyncio.get_running_loop()
        before = while_blocked.set(lambda: self._replaced(loop))
        try:
            await self._app(scope, receive, send)
        finally:
            while_blocked.reset(before)

    @contextmanager
    def _replaced(self, loop: asyncio.AbstractEventLoop) -> Iterator[None]:
        if not self._spare.acquire(blocking=False):
            yield
            return
        try:
            _add_threads(loop, 1)
            yield
        finally:
            self._spare.release()
            _add_threads(loop, -1)


def _add_threads(loop: asyncio.AbstractEventLoop, count: int) -> None:
    async def add() -> None:
        anyio.to_thread.current_default_thread_limiter().total_tokens += count

    with suppress(RuntimeError):  # the server has stopped
        loop.call_soon_threadsafe(lambda: loop.create_task(add()))


class ConcurrencyLimit:
    def __init__(self, name: str, most: int) -> None:
        self._most = most
        self._semaphore: RunVar[anyio.Semaphore] = RunVar(name)  # each event loop has its own

    async def run(self, work: Callable[[], T]) -> T:
        if (semaphore := self._semaphore.get(None)) is None:
            self._semaphore.set(semaphore := anyio.Semaphore(self._most, fast_acquire=True))
        acquired = False
        with anyio.move_on_after(LONGEST_WAIT_S):
            await semaphore.acquire()
            acquired = True
        try:
            return await run_in_threadpool(work)
        finally:
            if acquired:
                semaphore.release()


@dataclass(slots=True)
class _Batch(Generic[T]):
    found: asyncio.Task[Mapping[str, T]] = field(init=False)
    names: set[str] = field(default_factory=set)
    askers: int = 0
    begun: bool = False


class SharedLookup(Generic[T]):
    """Lookups that arrive at about the same time share one query. A lone one never waits.

    It is no cache: each answer comes from a query that began after it was asked for.
    """

    def __init__(self, find: Callable[[set[str]], Mapping[str, T]]) -> None:
        self._find = find
        self._latest: RunVar[_Batch[T]] = RunVar("latest batch")

    async def get(self, name: str) -> T | None:
        joined = latest = self._latest.get(None)
        if joined is None or joined.begun:
            self._latest.set(joined := _Batch())
            joined.found = asyncio.create_task(self._run(joined, latest))
        joined.names.add(name)
        joined.askers += 1
        return (await asyncio.shield(joined.found)).get(name)

    async def _run(self, this: _Batch[T], earlier: _Batch[T] | None) -> Mapping[str, T]:
        if earlier and (earlier.askers > 1 or not earlier.found.done()):
            await asyncio.wait([earlier.found], timeout=LONGEST_WAIT_S)
            await asyncio.sleep(GATHER_S)
        this.begun = True
        return await run_in_threadpool(self._find, this.names)


SMALL_POSTS = ConcurrencyLimit("small posts", 4)
