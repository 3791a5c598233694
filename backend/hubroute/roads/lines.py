"""The way that each leg of a plan takes, for maps. A leg that has none is drawn straight."""

import logging
import time
from collections.abc import Iterable, Mapping
from concurrent.futures import ThreadPoolExecutor
from itertools import pairwise

import numpy as np

from hubroute.domain.plan import Plan
from hubroute.domain.problem import Problem
from hubroute.domain.roads import Lines
from hubroute.domain.travel import Floats
from hubroute.roads.legs import points_of
from hubroute.roads.osrm import REQUESTS_AT_ONCE, Osrm, RoadsUnavailable

# A line strays from its road by at most about 3 m, or a 2,000th of the leg's extent.
LEAST_TOLERANCE_DEG = 3e-5
TOLERANCE_SHARE = 1 / 2000

log = logging.getLogger(__name__)


def leg_keys(problem: Problem, plan: Plan) -> dict[tuple[str, str], str]:
    """Each leg by its sites, and its name in a store: the positions of its two ends."""
    if problem.roads is None or any(site.lat is None for site in problem.sites):
        return {}
    places = [f"{lon},{lat}" for lon, lat in points_of(problem.sites).tolist()]
    return {
        (a, b): f"{places[problem.site_row[a]]},{places[problem.site_row[b]]}"
        for route in plan.routes
        for a, b in pairwise([route.start_hub, *(stop.id for stop in route.stops), route.end_hub])
    }


def ask_lines(osrm: Osrm, keys: Iterable[str], within_s: float) -> tuple[dict[str, bytes], bool]:
    """As many as come in the time, packed, and whether the server failed. That ends the asking."""
    found: dict[str, bytes] = {}
    failures: list[RoadsUnavailable] = []
    give_up_s = time.monotonic() + within_s

    def ask(key: str) -> None:
        if not failures and time.monotonic() < give_up_s:
            try:
                line = osrm.line(np.array(key.split(","), dtype=np.int32).reshape(2, 2))
                found[key] = np.rint(thinned(line) * 1e6).astype("<i4").tobytes()
            except RoadsUnavailable as error:
                failures.append(error)

    with ThreadPoolExecutor(REQUESTS_AT_ONCE) as pool:
        list(pool.map(ask, keys))
    if failures:
        log.info("Some legs will be drawn straight. %s", failures[0])
    return found, bool(failures)


def unpacked(keys: Mapping[tuple[str, str], str], packed: Mapping[str, bytes]) -> Lines:
    return {
        leg: (np.frombuffer(data, "<i4").reshape(-1, 2) / 1e6).tolist()
        for leg, key in keys.items()
        if (data := packed.get(key))
    }


def thinned(line: Floats) -> Floats:
    """Douglas and Peucker's method, splitting every stretch of a round at once."""
    if len(line) < 3:
        return line
    tolerance = max(LEAST_TOLERANCE_DEG, TOLERANCE_SHARE * float(np.ptp(line, axis=0).max()))
    points, kept = line[:, 0] + 1j * line[:, 1], np.array([0, len(line) - 1])
    while True:
        stretch = np.searchsorted(kept[1:-1], np.arange(len(line)), side="right")
        start = points[kept[stretch]]
        chord, offset = points[kept[stretch + 1]] - start, points - start
        along = (offset * chord.conj()).real / np.maximum(np.abs(chord) ** 2, 1e-30)
        away = np.abs(offset - np.clip(along, 0, 1) * chord)
        farthest = away == np.maximum.reduceat(away, kept[:-1])[stretch]
        if not len(split := np.flatnonzero(farthest & (away > tolerance))):
            return np.asarray(line[kept])
        kept = np.union1d(kept, split)
