"""Running short pieces of database work a few at a time.

Left alone, 40 threads would compete for one interpreter, and keep opening and closing connections
beyond the ten that the pool keeps.
"""

import asyncio
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Generic, TypeVar

import anyio
from anyio.lowlevel import RunVar
from starlette.concurrency import run_in_threadpool

# After this, work goes ahead anyway, so that a few blocked queries cannot hold up the rest.
LONGEST_WAIT_S = 2.0
GATHER_S = 0.02

T = TypeVar("T")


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
