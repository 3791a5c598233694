"""A network's own table of distances and times, which wins over estimates and over OSRM."""

from collections.abc import Container, Mapping
from dataclasses import dataclass, replace
from typing import Literal

from hubroute.domain.errors import InputError
from hubroute.domain.leg_estimates import can_estimate, with_legs_estimated
from hubroute.domain.problem import Problem
from hubroute.domain.travel import has_matrix
from hubroute.formats.problem import problem_from_json
from hubroute.formats.problem_text import problem_with_arrays
from hubroute.formats.read import File
from hubroute.formats.site_changes import with_moves_flagged
from hubroute.formats.tables.corrections import stray_corrections
from hubroute.formats.tables.leg_doubts import judged
from hubroute.formats.tables.legs import TIMES_DROPPED, check_once, read_legs
from hubroute.formats.tables.matrix import MATRIX_NAMES
from hubroute.formats.tables.options import Reading, TableOptions
from hubroute.server.core.access import Action, Caller, require
from hubroute.server.core.context import Context
from hubroute.server.core.errors import NotFound, Outdated
from hubroute.server.networks.service.networks import Network, get_network, put_network

MovedLegs = Literal["keep", "estimate"]


@dataclass(frozen=True, slots=True)
class TablePreview:
    version: int  # of the network that it was read for
    problem: Problem
    readings: list[Reading]
    notes: list[str]  # on whatever was passed over, filled in, converted or dropped


def preview_table(
    context: Context,
    caller: Caller,
    network_id: str,
    files: Mapping[str, File],
    options: TableOptions,
    *,
    if_version: Container[int] | None = None,
) -> TablePreview:
    """`files` go by their matrices' names. New distances drop the times that went with the old."""
    network = _to_change(context, caller, network_id, if_version)
    before, ids = network.problem, list(network.problem.site_row)
    sent = {kind: files[name] for kind, name in MATRIX_NAMES.items() if name in files}
    if stray := list(stray_corrections(list(MATRIX_NAMES), options)):
        raise InputError(*stray)
    found = [legs for kind, file in sent.items() for legs in read_legs(*file, kind, ids, options)]
    check_once(found)
    given = {legs.kind: legs.matrix for legs in found}
    problem = replace(before, durations_min=given.get("durations"))
    if "distances" in given:
        problem = replace(problem, distances_km=given["distances"], roads=None)
    readings = judged(problem, found, options)
    notes = [
        note
        for legs, reading in zip(found, readings, strict=True)
        for note in reading.notes[0 if legs.is_converted else 1 :]
    ]
    if before.durations_min is not None and problem.durations_min is None:
        notes.append(TIMES_DROPPED)
    problem = with_moves_flagged(problem_with_arrays(before), problem)
    return TablePreview(network.version, problem, readings, list(dict.fromkeys(notes)))


def save_table(context: Context, caller: Caller, network_id: str, preview: TablePreview) -> Network:
    return put_network(context, caller, network_id, preview.problem, if_version=preview.version)


def remove_table(
    context: Context, caller: Caller, network_id: str, *, if_version: Container[int] | None = None
) -> Network:
    network = _to_change(context, caller, network_id, if_version)
    without = replace(network.problem, distances_km=None, durations_min=None, moved_sites=())
    if unplaced := sum(site.lat is None for site in without.sites):
        raise InputError(f"The table must stay while sites have no coordinates ({unplaced:,}).")
    problem = problem_from_json(problem_with_arrays(without))
    return put_network(context, caller, network_id, problem, if_version=network.version)


def flag_moves(context: Context, caller: Caller, network_id: str, problem: Problem) -> Problem:
    """For a problem that is to replace the network: with the sites that it moves off their legs."""
    require(caller, Action.EDIT_NETWORK, network_id)
    if not has_matrix(problem):
        return replace(problem, moved_sites=())
    try:
        before = get_network(context, caller, network_id).problem
    except NotFound:
        return problem
    return with_moves_flagged(problem_with_arrays(before), problem)


def settle_moved(
    context: Context,
    caller: Caller,
    network_id: str,
    legs: MovedLegs,
    *,
    if_version: Container[int] | None = None,
) -> Network:
    """Keep the table's legs for the sites that have moved, or estimate new ones."""
    network = _to_change(context, caller, network_id, if_version)
    problem = network.problem
    if legs == "estimate" and (moved := [s for s in problem.moved_sites if s in problem.site_row]):
        if not can_estimate(problem):
            raise InputError("Legs cannot be estimated while some sites have no coordinates.")
        problem = with_legs_estimated(problem, moved)
    problem = replace(problem, moved_sites=())
    return put_network(context, caller, network_id, problem, if_version=network.version)


def _to_change(
    context: Context, caller: Caller, network_id: str, if_version: Container[int] | None
) -> Network:
    require(caller, Action.EDIT_NETWORK, network_id)
    network = get_network(context, caller, network_id)
    if if_version is not None and network.version not in if_version:
        raise Outdated(f"The network has changed: it is at version {network.version}.")
    return network
