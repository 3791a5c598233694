"""Load the compiled kernels, or compile them: once per installation, and one process at a time."""

import time
from collections.abc import Callable
from functools import partial

import numpy as np
from filelock import FileLock, Timeout
from numba.core import event

from hubroute.domain.amounts import Amounts
from hubroute.domain.problem import Hub, Problem, Retailer, Truck
from hubroute.solvers.anneal.budget import Budget
from hubroute.solvers.anneal.kernels import cover, pricing, savings
from hubroute.solvers.anneal.kernels.jit import cache_dir
from hubroute.solvers.anneal.prepare import has_order_rules
from hubroute.solvers.anneal.recombine import worth_recombining
from hubroute.solvers.anneal.reserves import nested_fleets
from hubroute.solvers.anneal.savings import worth_saving
from hubroute.solvers.anneal.stages import anneal
from hubroute.solvers.anneal.week import anneal_nothing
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
    on_compiling: Callable[[], None] | None = None, instance: Instance | None = None
) -> float:
    """Return the seconds spent compiling or waiting for a compiler; 0 if the code was on disk.

    With an instance, only the kernels that it needs.
    """
    if _loaded == _PARTS.keys():
        return 0.0
    needed = _PARTS.keys() if instance is None else parts_for(instance)
    return sum(_ensure(on_compiling, part) for part in _PARTS if part in needed - _loaded)


def ensure_week_compiled(on_compiling: Callable[[], None] | None = None) -> float:
    """As `ensure_compiled`, for the search over several days."""
    return 0.0 if "week" in _loaded else _ensure(on_compiling, "week")


def parts_for(instance: Instance) -> set[str]:
    parts = set()
    for fleet in nested_fleets(instance) if instance.visit_count and instance.vehicle_types else ():
        day = fleet.instance
        parts.add("days" if day.has_driver_rules else "orders" if has_order_rules(day) else "plain")
        parts |= {"recombining"} if worth_recombining(day) else set()
        parts |= {"savings"} if worth_saving(day) else set()
    return parts


def _ensure(on_compiling: Callable[[], None] | None, part: str) -> float:
    began, compiling = time.perf_counter(), _Compiling(on_compiling)
    lock = FileLock(cache_dir() / f"compiling-{part}.lock")
    try:
        lock.acquire(timeout=LOADING_S)
    except Timeout:
        compiling.on_start(None)
        lock.acquire()
    try:
        with event.install_listener("numba:compile", compiling):
            _PARTS[part]()
    finally:
        lock.release()
    _loaded.add(part)
    return time.perf_counter() - began if compiling.began else 0.0


def _anneal_one_stop(hub: Hub, truck: Truck) -> None:
    shops = (Retailer("R", delivery_kg=1, product="P"),)
    problem = Problem((hub,), shops, (truck,), distances_km=np.ones((2, 2)))
    anneal(Instance(problem), Budget(iterations=1), seed=0, threads=1)


def _join_nothing() -> None:
    links, whole = np.zeros(0, savings.LINK), np.zeros(0, np.int64)
    savings.join(links, np.zeros(0, savings.PAIR), 0.0, 0.0, 0.0, 0.0)
    savings.unroll(links, whole, whole)


def _recombine_nothing() -> None:
    whole, real, flags = np.zeros(0, np.int64), np.zeros(0), np.zeros(0, bool)
    table, lines = np.zeros((0, 0)), np.zeros((0, 0), np.int64)
    routes = whole, real, real, lines, real, real, real
    work = table, whole, flags, whole, lines[None], table
    pricing.price_hubs(pricing.PricingData(*routes, *work), 0)
    columns = whole, real, real, table, real, real, whole, whole, flags
    nothing = cover.Cover(*columns, np.zeros(0, cover.LEVEL), lines, table, whole)
    cover.explore(nothing, -1, 0.0, 0.0, 0.0, 0)


# The quick ones come early: Numba compiles one thing at a time, so a plan may wait behind another.
_PARTS: dict[str, Callable[[], None]] = {
    "plain": partial(_anneal_one_stop, Hub("H"), Truck("T", 1)),
    "recombining": _recombine_nothing,
    "savings": _join_nothing,
    "orders": partial(_anneal_one_stop, Hub("H", stocks_kg=Amounts({"P": 1})), Truck("T", 1)),
    "days": partial(_anneal_one_stop, Hub("H"), Truck("T", 1, max_trips=2)),
    "week": anneal_nothing,
}
_loaded: set[str] = set()
