"""A three-way merge of networks: my changes to a version, made again on what others made of it."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from hubroute.domain.errors import InputError
from hubroute.domain.problem import Problem
from hubroute.formats.problem import MATRICES, problem_from_json
from hubroute.formats.schema import FIELDS, PARTS, Section
from hubroute.formats.wording import bare
from hubroute.server.networks.service.snapshots import (
    NO_LEGS,
    SETTINGS_ID,
    Json,
    Legs,
    Snapshot,
    same,
    same_legs,
    snapshot,
    value_of,
)

# One person's latitude with another's longitude is a place that neither meant.
_TOGETHER = {"lat": ("lat", "lon"), "lon": ("lat", "lon")}


def merge(base: Snapshot, mine: Snapshot, theirs: Snapshot) -> Snapshot:
    """Value by value and leg by leg. Where both changed one thing, mine holds."""
    items = {
        section: _items(section, base.items[section], mine.items[section], theirs.items[section])
        for section in FIELDS
    }
    sites = [*items["hubs"], *items["retailers"]]
    legs = {
        name: _legs(sites, base.legs.get(name), mine.legs.get(name), theirs.legs.get(name))
        for name in MATRICES
    }
    return Snapshot(items, {name: each for name, each in legs.items() if each})


def merged_problem(base: Snapshot, mine: Problem, theirs: Problem) -> Problem:
    """Raises `InputError` if the two sets of changes do not make a sound network together."""
    merged = merge(base, snapshot(mine), snapshot(theirs))
    settings = dict(merged.items["settings"][SETTINGS_ID])
    document: Json = {"name": settings.pop("name"), "settings": settings}
    document |= {part: list(merged.items[part].values()) for part in PARTS}
    sites = [*merged.items["hubs"], *merged.items["retailers"]]
    for name, legs in merged.legs.items():
        if (unknown := np.isnan(legs.matrix)).any():
            a, b = (bare(sites[at]) for at in np.unravel_index(unknown.argmax(), unknown.shape))
            raise InputError(f"Neither has the leg from {a} to {b}, which the table would need.")
        document[name] = legs.matrix
    problem = problem_from_json(document)
    if problem.distances_km is None:
        return problem
    estimated = {*mine.estimated_sites, *theirs.estimated_sites}
    return replace(
        problem,
        roads=mine.roads if mine.roads == theirs.roads else None,
        estimated_sites=tuple(site for site in sites if site in estimated),
    )


def _items(
    section: Section, base: Mapping[str, Json], mine: Mapping[str, Json], theirs: Mapping[str, Json]
) -> dict[str, Json]:
    merged = {}
    for item_id in {**theirs, **mine}:
        was, my, their = base.get(item_id), mine.get(item_id), theirs.get(item_id)
        if same(was, my):
            item = their
        elif was and my and their:
            item = _fields(section, was, my, their)
        else:
            item = my
        if item:
            merged[item_id] = item
    return merged


def _fields(section: Section, was: Json, my: Json, their: Json) -> Json:
    item = {}
    for field in FIELDS[section]:
        names = _TOGETHER.get(field, (field,))
        untouched = all(same(value_of(section, was, n), value_of(section, my, n)) for n in names)
        if field in (source := their if untouched else my):
            item[field] = source[field]
    return item


def _legs(
    sites: Sequence[str], base: Legs | None, mine: Legs | None, theirs: Legs | None
) -> Legs | None:
    if (mine is None and base) or (theirs is None and same(base, mine)):
        return None
    if mine is None and theirs is None:
        return None
    was, my, their = ((legs or NO_LEGS).rows_among(sites) for legs in (base, mine, theirs))
    matrix = np.empty((len(sites), len(sites)))
    for row, site in enumerate(sites):
        own, other = my(site), their(site)
        untouched = np.isnan(own) | same_legs(was(site), own)
        matrix[row] = np.where(untouched & ~np.isnan(other), other, own)
    return Legs({site: row for row, site in enumerate(sites)}, matrix)
