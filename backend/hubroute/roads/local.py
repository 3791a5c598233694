"""Roads without a service: HUBROUTE_OSRM_URL answers, and the user's cache folder keeps it."""

import threading
from collections.abc import Callable

from hubroute.config import read_settings
from hubroute.domain.plan import Plan
from hubroute.domain.problem import Problem
from hubroute.domain.roads import Lines
from hubroute.roads.cache import Cache
from hubroute.roads.legs import points_of
from hubroute.roads.lines import ask_lines, leg_keys, unpacked
from hubroute.roads.osrm import Osrm, RoadsUnavailable
from hubroute.roads.tables import Fetcher, day_roads

LINES_WITHIN_S = 120.0
OFFER = (
    "Try again, or use estimated distances: add --distances estimated to the command, or "
    'distances="estimated" to hubroute.solve.'
)


def fetched(
    problem: Problem,
    refresh: bool,
    on_fraction: Callable[[float], None],
    stop: threading.Event | None,
) -> Problem:
    settings = read_settings()
    osrm, cache = Osrm.named_by(settings), Cache(settings.osrm_url or "", points_of(problem.sites))
    fetcher = Fetcher(osrm, cache.save, on_fraction, stop)
    try:
        found = day_roads(problem, cache.load(), fetcher, refresh=refresh)
    except RoadsUnavailable as error:
        raise RoadsUnavailable(f"There are no road distances. {error} {OFFER}") from None
    finally:
        if osrm:
            osrm.close()
    if refresh and not found.roads.refresh_failed:
        cache.save_lines({})
    return found.onto(problem)


def plan_lines(problem: Problem, plan: Plan) -> Lines:
    if not (keys := leg_keys(problem, plan)):
        return {}
    settings = read_settings()
    if (osrm := Osrm.named_by(settings)) is None:
        return {}
    cache = Cache(settings.osrm_url or "", points_of(problem.sites))
    packed = cache.lines()
    found, _ = ask_lines(osrm, set(keys.values()) - packed.keys(), LINES_WITHIN_S)
    osrm.close()
    if found:
        cache.save_lines(packed | found)
    return unpacked(keys, packed | found)
