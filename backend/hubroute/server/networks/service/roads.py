"""Road distances and lines for a network's plans. No transaction is open while OSRM is asked."""

import datetime as dt
import threading
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from typing import Literal

from cachetools import TTLCache

from hubroute.domain.plan import Plan, PlanWarning
from hubroute.domain.problem import Hub, Problem, Retailer
from hubroute.domain.roads import FAR_FROM_ROAD_M, Lines, on_estimates, source_of, with_known_legs
from hubroute.formats.problem import roads_to_json
from hubroute.roads.book import Book, legs_text, points_of
from hubroute.roads.lines import ask_lines, leg_keys, unpacked
from hubroute.roads.osrm import Osrm, RoadsUnavailable
from hubroute.roads.tables import Asking, day_roads
from hubroute.server.core.access import Action, Caller, require
from hubroute.server.core.context import Context
from hubroute.server.core.database import Connection
from hubroute.server.core.service import audit
from hubroute.server.demand.service.days import DayInputs
from hubroute.server.networks.service.networks import load_network, parse_problem
from hubroute.server.networks.store import roads as stored
from hubroute.server.planning.store import plans
from hubroute.solvers.progress import OnProgress, Progress

NO_ROADS = "There are no road distances."
ANALYSIS_OFFER = "Try again, or work on estimated distances: over REST, post to its /on-estimates."
PLAN_OFFER = 'Try again, or plan on estimated distances: over REST, add "distances": "estimated".'
ESTIMATED_INSTEAD = PlanWarning(
    "estimated_instead", "The network uses road distances, but this plan was made on estimates."
)
LINES_IN_A_JOB_S = 120.0
LINES_IN_A_REQUEST_S = 1.5

# Servers that have just failed to give a line, so that not every map waits for them.
_resting: TTLCache[str, bool] = TTLCache(maxsize=8, ttl=30)
_resting_lock = threading.Lock()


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
    problem_id: int | None = None,
    offer: str = ANALYSIS_OFFER,
) -> Problem:
    """For a job: the problem with its road distances, if it needs any. Raises `InputError`.

    With `problem_id`, the stored problem that this is keeps them, for its plans' pages and edits.
    """
    if not problem.needs_roads:
        return problem
    with context.database.reading() as db:
        shelf, data = stored.shelf(db, network_id), stored.book_bytes(db, network_id)

    def save(book: Book) -> None:
        packed = book.to_bytes()
        with context.database.writing() as db:
            stored.save_book(db, network_id, book, packed)

    osrm = Osrm.named_by(context.settings)
    asking = Asking(osrm, save, lambda share: on_progress(Progress("roads", 0.0, share)), stop)
    book = Book.from_bytes(data) if data else Book.empty()
    try:
        found = day_roads(problem, book, asking, refresh=bool(shelf and shelf.refresh_due))
    except RoadsUnavailable as error:
        raise RoadsUnavailable(f"{NO_ROADS} {error} {offer}") from None
    finally:
        if osrm:
            osrm.close()
    if problem_id is None:
        return found.onto(problem)
    text = legs_text(found.legs)
    with context.database.writing() as db:
        stored.attach(db, problem_id, roads_to_json(found.roads), text)
    with context.database.reading() as db:
        document = plans.problem_document(db, problem_id)
    return parse_problem(document)


def store_lines(
    context: Context,
    network_id: str,
    problem: Problem,
    made: Iterable[Plan],
    on_asking: Callable[[], None],
) -> None:
    """For a job: fetch its plans' lines now, so that their maps need no OSRM. It may fall short."""
    keys = {key for plan in made for key in leg_keys(problem, plan).values()}
    if keys and (osrm := Osrm.named_by(context.settings)):
        on_asking()
        _lines(context, network_id, problem, keys, osrm, LINES_IN_A_JOB_S)


def plan_lines(context: Context, network_id: str, problem: Problem, plan: Plan | None) -> Lines:
    """For callers that have opened the plan. Legs that an edit made are fetched, if quickly."""
    if plan is None or not (keys := leg_keys(problem, plan)):
        return {}
    with _resting_lock:
        url = None if context.settings.osrm_url in _resting else context.settings.osrm_url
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
        with _resting_lock:
            _resting[context.settings.osrm_url or ""] = True
    if found:
        with context.database.writing() as db:
            stored.save_lines(db, network_id, found)
    return packed | found


def day_on_estimates(day: DayInputs) -> DayInputs:
    if not day.problem.needs_roads:
        return day
    warnings = (ESTIMATED_INSTEAD, *day.warnings)
    return replace(day, problem=on_estimates(day.problem), warnings=warnings)


def lockable(db: Connection, now: Problem, plan: plans.PlanSummary) -> Problem:
    """What a plan's locks can be checked against before a job has fetched the day's roads."""
    if not (now.needs_roads and plan.draft_state.locked):
        return now
    return with_known_legs(now, parse_problem(plans.problem_document(db, plan.problem_id)))


def as_asked(db: Connection, planned: Problem, problem_id: int) -> Problem:
    """For telling what has changed since: choosing estimates for one plan changed no setting."""
    codes = (warning["code"] for warning in plans.problem_warnings(db, problem_id))
    if ESTIMATED_INSTEAD.code not in codes:
        return planned
    return replace(planned, settings=replace(planned.settings, distances="osrm"))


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
    shelf = stored.shelf(db, network_id) if problem.needs_roads else None
    snaps = []
    if shelf:
        places = zip(problem.sites, map(tuple, points_of(problem.sites).tolist()), strict=True)
        snaps = [(site, shelf.snap_m[place]) for site, place in places if place in shelf.snap_m]
    far = sorted((each for each in snaps if each[1] > FAR_FROM_ROAD_M), key=lambda each: -each[1])
    return NetworkDistances(
        source="osrm" if problem.needs_roads else source_of(problem).source,
        has_durations=problem.durations_min is not None,
        server_set=bool(context.settings.osrm_url),
        fetched_at=shelf.fetched_at if shelf else None,
        refresh_due=bool(shelf and shelf.refresh_due),
        sites=len(problem.sites),
        sites_stored=len(snaps),
        off_road=tuple(far),
    )
