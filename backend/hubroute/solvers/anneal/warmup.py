"""Load the compiled kernels, or compile them: once per installation, and one process at a time."""

import time
from collections.abc import Callable

import numpy as np
from filelock import FileLock, Timeout
from numba.core import event

from hubroute.domain.problem import Hub, Problem, Retailer, Truck
from hubroute.solvers.anneal.budget import Budget
from hubroute.solvers.anneal.kernels import cover, pricing, search
from hubroute.solvers.anneal.kernels.days import search as day_search
from hubroute.solvers.anneal.kernels.jit import cache_dir
from hubroute.solvers.anneal.stages import anneal
from hubroute.solvers.instance import Instance

# Another process holds the lock for less than this when it only loads the kernels.
LOADING_S = 1.0


class _Compiling(event.Listener):  # type: ignore[misc]
    def __init__(self, announce: Callable[[], None] | None) -> None:
        self.announce, self.began = announce, False

    def on_start(self, _: object) -> None:
        if not self.began and self.announce:
            self.announce()
        self.began = True

    def on_end(self, _: object) -> None:
        pass


def ensure_compiled(
    on_compiling: Callable[[], None] | None = None, driver_rules: bool | None = None
) -> float:
    """Return the seconds spent compiling or waiting for a compiler; 0 if the code was on disk.

    `driver_rules` asks only for the kernels of days with such rules, or of days without.
    """
    kinds = (False, True) if driver_rules is None else (driver_rules,)
    return sum(_ensure(on_compiling, kind) for kind in kinds)


def _ensure(on_compiling: Callable[[], None] | None, driver_rules: bool) -> float:
    kernels = (day_search.iterate,) if driver_rules else (search.iterate, cover.explore)
    if all(getattr(kernel, "signatures", None) for kernel in kernels):
        return 0.0
    began, compiling = time.perf_counter(), _Compiling(on_compiling)
    lock = FileLock(cache_dir() / f"compiling{'-days' * driver_rules}.lock")
    try:
        lock.acquire(timeout=LOADING_S)
    except Timeout:
        compiling.on_start(None)
        lock.acquire()
    try:
        with event.install_listener("numba:compile", compiling):
            _anneal_one_stop(trips=2 if driver_rules else 1)
            if not driver_rules:
                _recombine_nothing()
    finally:
        lock.release()
    return time.perf_counter() - began if compiling.began else 0.0


def _anneal_one_stop(trips: int) -> None:
    shops, trucks = (Retailer("R", delivery_kg=1),), (Truck("T", 1, max_trips=trips),)
    problem = Problem((Hub("H"),), shops, trucks, distances_km=np.ones((2, 2)))
    anneal(Instance(problem), Budget(iterations=1), seed=0, threads=1)


def _recombine_nothing() -> None:
    whole, real, flags = np.zeros(0, np.int64), np.zeros(0), np.zeros(0, bool)
    table, lines = np.zeros((0, 0)), np.zeros((0, 0), np.int64)
    routes = whole, real, real, lines, real, real, real
    work = table, whole, flags, whole, lines[None], table
    pricing.price_hubs(pricing.PricingData(*routes, *work), 0)
    columns = whole, real, real, table, real, real, whole, whole, flags
    nothing = cover.Cover(*columns, np.zeros(0, cover.LEVEL), lines, table, whole)
    cover.explore(nothing, -1, 0.0, 0.0, 0.0, 0)
