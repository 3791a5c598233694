"""A three-way merge of networks: my changes to a version, made again on what others made of it."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from hubroute.domain.errors import InputError
from hubroute.domain.problem import Matrix, Problem
from hubroute.formats.measures import HAS_NAMES
from hubroute.formats.problem import MATRICES, problem_from_json
from hubroute.formats.schema import FIELDS, LISTS, Section
from hubroute.formats.wording import bare
from hubroute.server.networks.service.snapshots import (
    NO_LEGS,
    SETTINGS_ID,
    Compared,
    Json,
    Legs,
    same,
    same_legs,
    snapshot,
    value_of,
)

# One person's latitude with another's longitude is a place that neither meant.
_PAIRS = (("lat", "lon"), ("window", "windows"), ("from", "to"))
_TOGETHER = {name: pair for pair in _PAIRS for name in pair}


def merge(base: Problem, mine: Problem, theirs: Problem) -> Problem:
    """Value by value and leg by leg. Where both changed one thing, mine holds.

    Raises `InputError` if the two sets of changes do not make a sound network together.
    """
    versions = [snapshot(problem) for problem in (base, mine, theirs)]
    items = {
        part: _items(part, *(each.items[part] for each in versions)) for part in versions[0].items
    }
    settings = dict(items["settings"][SETTINGS_ID])
    document: Json = {"name": settings.pop("name"), "settings": settings}
    document |= {part: list(items[part].values()) for part in LISTS}
    document["orders"] = list(items["orders"].values())
    sites = [*items["hubs"], *items["retailers"]]
    for name in MATRICES:
        document[name] = _matrix(sites, *(each.legs.get(name) for each in versions))
    for name in ("estimated_sites", "moved_sites"):
        was, my, their = (set(getattr(problem, name)) for problem in (base, mine, theirs))
        marked = (my - was) | (their - (was - my))
        document[name] = [site for site in sites if site in marked]
    problem = problem_from_json(document)
    roads = theirs.roads if mine.roads == base.roads else mine.roads
    return problem if problem.distances_km is None else replace(problem, roads=roads)


def _items(
    section: Compared,
    base: Mapping[str, Json],
    mine: Mapping[str, Json],
    theirs: Mapping[str, Json],
) -> dict[str, Json]:
    merged = {}
    for item_id in {**theirs, **mine}:
        was, my, their = base.get(item_id), mine.get(item_id), theirs.get(item_id)
        if same(was, my):
            item = their
        elif was and my and their and section != "orders":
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
        own = (name for name in names if name in FIELDS[section])
        untouched = all(same(value_of(section, was, n), value_of(section, my, n)) for n in own)
        if field in (source := their if untouched else my):
            item[field] = source[field]
        values = [value_of(section, each, field) for each in (was, my, their)]
        if FIELDS[section][field].spec.measure in (*HAS_NAMES, "labels") and None not in values[1:]:
            item[field] = _by_name(*values)
            if item[field] == FIELDS[section][field].info.default:
                del item[field]
    return item


def _by_name(was: Any, my: Any, their: Any) -> Any:
    """Each skill, unit, product or registration is a value of its own."""
    if isinstance(my, list):
        return list(_by_name(*(dict.fromkeys(names, True) for names in (was, my, their))))
    sides = {
        name: their if same((was or {}).get(name), my.get(name)) else my for name in their | my
    }
    return {name: side[name] for name, side in sides.items() if name in side}


def _matrix(
    sites: Sequence[str], base: Legs | None, mine: Legs | None, theirs: Legs | None
) -> Matrix | None:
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
        if (unknown := np.isnan(matrix[row])).any():
            leg = f"from {bare(site)} to {bare(sites[unknown.argmax()])}"
            raise InputError(f"Neither has the leg {leg}, which the table would need.")
    return matrix
