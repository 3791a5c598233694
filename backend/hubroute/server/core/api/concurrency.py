"""Running short pieces of database work a few at a time.

Left alone, 40 threads would take turns at one interpreter, and keep opening and closing connections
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
PATIENCE_S = 2.0
GATHER_S = 0.02

T = TypeVar("T")


class Lane:
    def __init__(self, name: str, width: int) -> None:
        self._width = width
        self._places: RunVar[anyio.Semaphore] = RunVar(name)  # each event loop has its own

    async def run(self, work: Callable[[], T]) -> T:
        if (places := self._places.get(None)) is None:
            self._places.set(places := anyio.Semaphore(self._width, fast_acquire=True))
        placed = False
        with anyio.move_on_after(PATIENCE_S):
            await places.acquire()
            placed = True
        try:
            return await run_in_threadpool(work)
        finally:
            if placed:
                places.release()


@dataclass(slots=True)
class _Round(Generic[T]):
    found: asyncio.Task[Mapping[str, T]] = field(init=False)
    names: set[str] = field(default_factory=set)
    askers: int = 0
    begun: bool = False


class SharedLookup(Generic[T]):
    """On a busy server, one query for all who ask at about the same time. A quiet one never waits.

    It is no cache: each answer comes from a query that began after it was asked for.
    """

    def __init__(self, find: Callable[[set[str]], Mapping[str, T]]) -> None:
        self._find = find
        self._latest: RunVar[_Round[T]] = RunVar("latest round")

    async def get(self, name: str) -> T | None:
        joined = latest = self._latest.get(None)
        if joined is None or joined.begun:
            self._latest.set(joined := _Round())
            joined.found = asyncio.create_task(self._run(joined, latest))
        joined.names.add(name)
        joined.askers += 1
        return (await asyncio.shield(joined.found)).get(name)

    async def _run(self, this: _Round[T], earlier: _Round[T] | None) -> Mapping[str, T]:
        if earlier and (earlier.askers > 1 or not earlier.found.done()):
            await asyncio.wait([earlier.found], timeout=PATIENCE_S)
            await asyncio.sleep(GATHER_S)
        this.begun = True
        return await run_in_threadpool(self._find, this.names)


SMALL_POSTS = Lane("small posts", 4)
