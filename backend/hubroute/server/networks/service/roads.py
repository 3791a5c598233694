"""Road distances and lines for a network's plans. No transaction is open while OSRM is asked."""

import datetime as dt
import threading
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from typing import Literal

from cachetools import TTLCache

from hubroute.domain.plan import Plan
from hubroute.domain.problem import Hub, Problem, Retailer
from hubroute.domain.roads import FAR_FROM_ROAD_M, Lines, source_of
from hubroute.roads.legs import LegTable, points_of
from hubroute.roads.lines import ask_lines, leg_keys, unpacked
from hubroute.roads.osrm import Osrm, RoadsUnavailable
from hubroute.roads.tables import DayRoads, Fetcher, day_roads
from hubroute.server.core.access import Action, Caller, require
from hubroute.server.core.context import Context
from hubroute.server.core.database import Connection, DatabaseUnavailable
from hubroute.server.core.service import audit
from hubroute.server.core.service.jobs import JobFailed
from hubroute.server.networks.service.networks import load_network
from hubroute.server.networks.store import roads as stored
from hubroute.solvers.progress import OnProgress, Progress

LINES_IN_A_JOB_S = 120.0
LINES_IN_A_REQUEST_S = 1.5

# Servers that have just failed to give a line, so that not every map waits for them.
_failing: TTLCache[str, bool] = TTLCache(maxsize=8, ttl=30)
_failing_lock = threading.Lock()


@dataclass(frozen=True, slots=True)
class NetworkDistances:
    source: Literal["estimated", "osrm", "table"]  # of the next plan
    has_durations: bool  # a table of its own
    server_set: bool
    fetched_at: dt.datetime | None  # of the oldest stored answer
    refresh_due: bool
    sites: int
    sites_stored: int
    off_road: tuple[tuple[Hub | Retailer, float], ...]  # with metres, the farthest first


def with_roads(
    context: Context,
    network_id: str,
    problem: Problem,
    on_progress: OnProgress,
    stop: threading.Event,
) -> Problem:
    """For a job: the problem with its road distances, if it needs any. Raises `JobFailed`."""
    if not problem.needs_roads:
        return problem
    return fetch_roads(context, network_id, problem, on_progress, stop).onto(problem)


def fetch_roads(
    context: Context,
    network_id: str,
    problem: Problem,
    on_progress: OnProgress,
    stop: threading.Event,
) -> DayRoads:
    """OSRM is asked only for the legs that the network has not stored."""
    with context.database.reading() as db:
        info, data = stored.leg_table_info(db, network_id), stored.leg_table_bytes(db, network_id)

    def save(known: LegTable) -> None:
        packed = known.to_bytes()
        with context.database.writing() as db:
            stored.save_leg_table(db, network_id, known, packed)

    osrm = Osrm.named_by(context.settings)
    fetcher = Fetcher(osrm, save, lambda share: on_progress(Progress("roads", 0.0, share)), stop)
    known = LegTable.from_bytes(data) if data else LegTable.empty()
    try:
        return day_roads(problem, known, fetcher, refresh=bool(info and info.refresh_due))
    except RoadsUnavailable as error:
        raise JobFailed("no_roads", f"There are no road distances. {error}") from None
    finally:
        if osrm:
            osrm.close()


def store_lines(
    context: Context,
    network_id: str,
    problem: Problem,
    plan: Plan,
    on_fetching: Callable[[], None],
) -> None:
    """For a job: fetch its plan's lines now, so that its map needs no OSRM. It may fall short."""
    keys = set(leg_keys(problem, plan).values())
    if keys and (osrm := Osrm.named_by(context.settings)):
        on_fetching()
        with suppress(DatabaseUnavailable):  # the plan is made, and must not be lost for its lines
            _lines(context, network_id, problem, keys, osrm, LINES_IN_A_JOB_S)


def plan_lines(context: Context, network_id: str, problem: Problem, plan: Plan | None) -> Lines:
    """For callers that have opened the plan. Legs that an edit made are fetched, if quickly."""
    if plan is None or not (keys := leg_keys(problem, plan)):
        return {}
    with _failing_lock:
        url = None if context.settings.osrm_url in _failing else context.settings.osrm_url
    osrm = Osrm(url, LINES_IN_A_REQUEST_S, retry=False) if url else None
    packed = _lines(context, network_id, problem, set(keys.values()), osrm, LINES_IN_A_REQUEST_S)
    return unpacked(keys, packed)


def _lines(
    context: Context,
    network_id: str,
    problem: Problem,
    keys: set[str],
    osrm: Osrm | None,
    within_s: float,
) -> dict[str, bytes]:
    with context.database.reading() as db:
        held = stored.lines(db, network_id, keys)
    packed = {key: line for key, (line, _) in held.items()}
    # A line from before the plan's distances may be of an older map.
    since = problem.roads and problem.roads.fetched_at
    wanted = [key for key in keys if key not in held or (since and held[key][1] < since)]
    if not (osrm and wanted):
        return packed
    found, failed = ask_lines(osrm, wanted, within_s)
    osrm.close()
    if failed:
        with _failing_lock:
            _failing[context.settings.osrm_url or ""] = True
    if found:
        # They can be asked for again, so a map does not wait to store them.
        with suppress(DatabaseUnavailable), context.database.writing(briefly=True) as db:
            stored.save_lines(db, network_id, found)
    return packed | found


def network_distances(context: Context, caller: Caller, network_id: str) -> NetworkDistances:
    require(caller, Action.READ_NETWORK, network_id)
    with context.database.reading() as db:
        return _distances(context, db, network_id)


def refresh_roads(context: Context, caller: Caller, network_id: str) -> NetworkDistances:
    """Have the next plan ask OSRM for everything again. Until that succeeds, nothing is lost."""
    require(caller, Action.EDIT_NETWORK, network_id)
    with context.database.writing() as db:
        if stored.ask_refresh(db, network_id):
            audit.record(db, caller, "Asked for fresh road distances.", network_id)
        return _distances(context, db, network_id)


def _distances(context: Context, db: Connection, network_id: str) -> NetworkDistances:
    problem = load_network(db, network_id).problem
    info = stored.leg_table_info(db, network_id) if problem.needs_roads else None
    snaps = []
    if info:
        places = zip(problem.sites, map(tuple, points_of(problem.sites).tolist()), strict=True)
        snaps = [(site, info.snap_m[place]) for site, place in places if place in info.snap_m]
    far = sorted((each for each in snaps if each[1] > FAR_FROM_ROAD_M), key=lambda each: -each[1])
    return NetworkDistances(
        source="osrm" if problem.needs_roads else source_of(problem).source,
        has_durations=problem.durations_min is not None,
        server_set=bool(context.settings.osrm_url),
        fetched_at=info.fetched_at if info else None,
        refresh_due=bool(info and info.refresh_due),
        sites=len(problem.sites),
        sites_stored=len(snaps),
        off_road=tuple(far),
    )
