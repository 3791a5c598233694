"""A day's road distances: from the leg table where it has them, else from OSRM in blocks."""

import datetime as dt
import threading
import time
from collections import deque
from collections.abc import Callable, Iterator
from concurrent.futures import FIRST_COMPLETED, Future, wait
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from hubroute.domain.problem import Problem, Roads
from hubroute.domain.roads import FAR_FROM_ROAD_M, MOST_ROAD_SITES
from hubroute.roads.legs import Legs, LegTable, Rows, matrices, points_of
from hubroute.roads.osrm import REQUESTS_AT_ONCE, Block, Osrm, Points, RoadsUnavailable, TooBig

# osrm-routed takes 100 by 100 unless told otherwise, and such an address is under 8 kB long.
BLOCK_SIDE = 100
SAVE_EVERY_S = 20.0
LONGEST_FETCH_S = 600.0


class DayRoads(NamedTuple):
    roads: Roads
    legs: Legs  # in the order of the problem's sites

    def onto(self, problem: Problem) -> Problem:
        km, minutes = matrices(self.legs, problem.settings.truck_time_factor)
        if problem.durations_min is not None:  # a given matrix always wins
            minutes = problem.durations_min
        return replace(problem, distances_km=km, durations_min=minutes, roads=self.roads)


@dataclass(frozen=True, slots=True)
class Fetcher:
    osrm: Osrm | None
    save: Callable[[LegTable], None]  # also called along the way, so that a failure loses little
    on_fraction: Callable[[float], None] = lambda fraction: None
    stop: threading.Event | None = None


def day_roads(
    problem: Problem, known: LegTable, fetcher: Fetcher, *, refresh: bool = False
) -> DayRoads:
    """With `refresh` all is asked anew, and the leg table serves only if that fails."""
    if (count := len(problem.sites)) > MOST_ROAD_SITES:
        raise RoadsUnavailable(
            f"There are {count:,} sites, and the limit for road distances is {MOST_ROAD_SITES:,}."
        )
    points, rows = np.unique(points_of(problem.sites), axis=0, return_inverse=True)
    size, rows, now_s = len(points), rows.reshape(-1), time.time()
    known, failed = known.arranged_for(points, now_s), False
    hub = points_of(problem.hubs[:1])
    if refresh:
        fresh = LegTable.empty().arranged_for(points, now_s)
        try:
            # Half a new table must not replace a whole old one.
            _fill(fresh, size, hub, replace(fetcher, save=lambda known: None))
        except RoadsUnavailable:
            if any(known.gaps(size)) or (fetcher.stop and fetcher.stop.is_set()):
                raise
            failed = True
        else:
            fetcher.save(known := fresh)
    else:
        _fill(known, size, hub, fetcher)
    oldest = dt.datetime.fromtimestamp(int(known.fetched_s[:size].min()), dt.UTC)
    snaps_m = zip(problem.sites, known.snap_m[rows].tolist(), strict=True)
    off_road_m = {site.id: round(m) for site, m in snaps_m if m > FAR_FROM_ROAD_M}
    return DayRoads(Roads(oldest, off_road_m, failed), known.legs[:, rows[:, None], rows])


def _fill(known: LegTable, size: int, anchor: Points, fetcher: Fetcher) -> None:
    waiting = deque(part for gap in known.gaps(size) for part in _cut(*gap, BLOCK_SIDE))
    if not waiting:
        return
    if (osrm := fetcher.osrm) is None:
        raise RoadsUnavailable("No OSRM server is set: HUBROUTE_OSRM_URL is empty.")
    cells = sum(len(rows) * len(columns) for rows, columns in waiting)
    done = saved = 0
    side, began_s = BLOCK_SIDE, time.monotonic()
    save_at_s = began_s + SAVE_EVERY_S
    asked: dict[Future[Block], tuple[Rows, Rows]] = {}
    try:
        while waiting or asked:
            fetcher.on_fraction(done / cells)
            if fetcher.stop and fetcher.stop.is_set():
                raise RoadsUnavailable("Stopped before the road distances had come.")
            if time.monotonic() > began_s + LONGEST_FETCH_S:
                raise RoadsUnavailable(
                    f"OSRM gave only {done / cells:.0%} of the distances in "
                    f"{LONGEST_FETCH_S / 60:g} minutes."
                )
            # One at a time until the server has answered, and shown what size of table it takes.
            while waiting and len(asked) < (REQUESTS_AT_ONCE if done else 1):
                part, *rest = _cut(*waiting.popleft(), side)
                waiting.extendleft(rest)
                asked[_start(osrm, known, anchor, *part)] = part
            for answer in wait(asked, 0.1, FIRST_COMPLETED).done:
                rows, columns = asked.pop(answer)
                try:
                    known.enter(rows, columns, answer.result())
                    done += len(rows) * len(columns)
                except TooBig:
                    if (longest := max(len(rows), len(columns))) == 1:
                        raise
                    side = min(side, longest // 2)
                    waiting.appendleft((rows, columns))
            if done > saved and time.monotonic() > save_at_s:
                fetcher.save(known)
                saved, save_at_s = done, time.monotonic() + SAVE_EVERY_S
    finally:
        if done > saved:
            fetcher.save(known)


def _cut(rows: Rows, columns: Rows, side: int) -> Iterator[tuple[Rows, Rows]]:
    for top in range(0, len(rows), side):
        for left in range(0, len(columns), side):
            yield rows[top : top + side], columns[left : left + side]


def _start(osrm: Osrm, known: LegTable, anchor: Points, rows: Rows, columns: Rows) -> Future[Block]:
    """Not in a pool, whose threads would keep a stopped program waiting for a silent server."""
    answer = Future[Block]()

    def ask() -> None:
        try:
            answer.set_result(osrm.table(known.points[rows], known.points[columns], anchor))
        except Exception as error:
            answer.set_exception(error)

    threading.Thread(target=ask, name="osrm", daemon=True).start()
    return answer
