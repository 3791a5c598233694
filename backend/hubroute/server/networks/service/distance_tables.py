"""A network's own table of distances and times, which wins over estimates and over OSRM."""

from collections.abc import Container, Iterator, Mapping
from dataclasses import replace

import numpy as np

from hubroute.domain.errors import InputError
from hubroute.domain.problem import Matrix, Problem
from hubroute.domain.travel import Travel
from hubroute.formats.problem import problem_from_json, problem_to_json
from hubroute.formats.read import File
from hubroute.formats.tables.legs import KM, MINUTES, read_legs
from hubroute.formats.tables.matrix import NO_ROAD
from hubroute.formats.tables.options import DecimalMark
from hubroute.formats.wording import bare
from hubroute.server.core.access import Action, Caller, require
from hubroute.server.core.context import Context
from hubroute.server.core.errors import Outdated
from hubroute.server.networks.service.networks import Network, get_network, put_network

# No road is this many times as long as the straight line, in the median.
UNLIKELY_DETOUR = 100
APART_KM = 1  # nearer than this, a leg may have been rounded to 0


def upload_table(
    context: Context,
    caller: Caller,
    network_id: str,
    files: Mapping[str, File],
    decimal: DecimalMark | None = None,
    *,
    if_version: Container[int] | None = None,
) -> tuple[Network, list[str]]:
    """`files` go by their matrices' names. New distances drop the times that went with the old.

    Returns the network, and notes on how the files were read.
    """
    network = _to_change(context, caller, network_id, if_version)
    problem, notes = network.problem, []
    given: dict[str, Matrix] = {}
    for name, file in files.items():
        table = read_legs(*file, name, problem.site_row, decimal)
        if twice := given.keys() & table.matrices.keys():
            raise InputError(f"Both files hold {min(twice)}. Send it once.")
        given |= table.matrices
        notes += table.notes
    if KM in given:
        problem = replace(problem, distances_km=given[KM], roads=None, estimated_sites=())
        notes += _doubts(problem, given[KM])
        if problem.durations_min is not None and MINUTES not in given:
            notes.append("The earlier driving times were dropped: times now follow from the speed.")
    problem = replace(problem, durations_min=given.get(MINUTES))
    return put_network(context, caller, network_id, problem, if_version=network.version), notes


def remove_table(
    context: Context, caller: Caller, network_id: str, *, if_version: Container[int] | None = None
) -> Network:
    network = _to_change(context, caller, network_id, if_version)
    without = replace(network.problem, distances_km=None, durations_min=None, roads=None)
    if unplaced := sum(site.lat is None for site in without.sites):
        raise InputError(f"The table must stay while sites have no coordinates ({unplaced:,}).")
    problem = problem_from_json(problem_to_json(without))
    return put_network(context, caller, network_id, problem, if_version=network.version)


def _to_change(
    context: Context, caller: Caller, network_id: str, if_version: Container[int] | None
) -> Network:
    require(caller, Action.EDIT_NETWORK, network_id)
    network = get_network(context, caller, network_id)
    if if_version is not None and network.version not in if_version:
        raise Outdated(f"The network has changed: it is at version {network.version}.")
    return network


def _doubts(problem: Problem, km: Matrix) -> Iterator[str]:
    travel, rows = Travel(problem), np.arange(len(problem.sites))
    straight_km = travel.great_circle_km(rows[:1], rows)
    usable = (straight_km > 0.1) & np.isfinite(km[0])
    if usable.any() and np.median(km[0][usable] / straight_km[usable]) > UNLIKELY_DETOUR:
        yield "These distances are far longer than the straight lines. Are they metres, not km?"
    # Other tools write 0 for a leg that they lack, and a plan would seek those legs out.
    zeros = np.argwhere(km == 0)
    if len(free := zeros[travel.great_circle_km(zeros[:, 0], zeros[:, 1]) > APART_KM]):
        a, b = (bare(problem.sites[row].id) for row in free[0])
        more = f" ({len(free):,} such legs in all)" if len(free) > 1 else ""
        yield (
            f"{a} to {b} is 0 km, though they lie apart{more}. Plans will take that as free. "
            f'Where there is no road, write "{NO_ROAD}".'
        )
