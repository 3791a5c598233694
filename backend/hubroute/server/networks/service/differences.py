"""What differs between two versions of a network, with the old and new values."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np

from hubroute.formats.measures import HAS_NAMES
from hubroute.formats.problem import MATRICES
from hubroute.formats.schema import FIELDS, Section, shown_fields
from hubroute.server.networks.service.snapshots import (
    NO_LEGS,
    Legs,
    Snapshot,
    order_key,
    same,
    same_legs,
    value_of,
)

Change = Literal["removed", "added", "changed"]
MOST_LISTED = 1000  # of each group; the rest are only counted
_SECTIONS: tuple[Section, ...] = (
    "settings",
    "products",
    "hubs",
    "lanes",
    "trucks",
    "drivers",
    "retailers",
)
_ABSENT = object()


@dataclass(frozen=True, slots=True)
class Difference:
    """Of one field, one leg, or a whole item, whose `old` or `new` is then None."""

    id: str | None  # of the site or truck, or where the leg starts
    old: Any = None
    new: Any = None
    name: str | None = None
    to: str | None = None  # where the leg ends
    by: str | None = None  # who made it, where that was asked for


@dataclass(frozen=True, slots=True)
class Group:
    """The differences of one kind. Changed figures are listed with the largest change first."""

    part: str  # a section, or the name of a matrix
    change: Change
    field: str | None
    count: int
    listed: tuple[Difference, ...]


def differences(before: Snapshot, after: Snapshot) -> list[Group]:
    return _groups(before, after, after, held=True)


def differences_kept(before: Snapshot, after: Snapshot, later: Snapshot) -> list[Group]:
    """Those whose new value `later` still has."""
    return _groups(before, after, later, held=True)


def differences_undone(before: Snapshot, after: Snapshot, later: Snapshot) -> list[Group]:
    return _groups(before, after, later, held=False)


def count_of(groups: Iterable[Group]) -> int:
    return sum(group.count for group in groups)


def is_made(group: Group, difference: Difference, before: Snapshot, after: Snapshot) -> bool:
    """Whether this step touched what the difference is about."""
    old, new = (_value(group, difference, version) for version in (before, after))
    return not same(old, new) if group.change == "changed" else (old is None) != (new is None)


def _value(group: Group, difference: Difference, version: Snapshot) -> object:
    if group.part in MATRICES:
        legs = version.legs.get(group.part)
        if legs is None or difference.id is None or difference.to is None:
            return legs
        return None if math.isnan(leg := legs.between(difference.id, difference.to)) else leg
    if group.part == "orders":
        return version.items["orders"].get(order_key(difference.id or "", difference.name))
    section = next(section for section in _SECTIONS if section == group.part)
    item = version.items[section].get(difference.id or "")
    return value_of(section, item, group.field) if item and group.field else item


def _groups(before: Snapshot, after: Snapshot, later: Snapshot, *, held: bool) -> list[Group]:
    groups = [g for part in _SECTIONS for g in _item_groups(part, before, after, later, held)]
    groups += _order_groups(before, after, later, held)
    for name in MATRICES:
        old, new, last = (version.legs.get(name) for version in (before, after, later))
        if old and new:
            groups += _leg_group(name, old, new, last or NO_LEGS, held)
        elif (old or new) and same(new, last) == held:
            groups.append(Group(name, "added" if new else "removed", None, 1, (Difference(None),)))
    return groups


def _item_groups(
    section: Section, before: Snapshot, after: Snapshot, later: Snapshot, held: bool
) -> Iterator[Group]:
    was, now, then = (version.items[section] for version in (before, after, later))
    found: dict[tuple[Change, str | None], list[Difference]] = defaultdict(list)
    shown = [field.name for field in shown_fields(section)]
    for item_id in {**now, **was}:
        old, new, last = was.get(item_id), now.get(item_id), then.get(item_id)
        if old == new:
            continue
        name = (new or old or {}).get("name") if item_id else None
        if old is None or new is None:
            if same(new, last) == held:
                kind: Change = "added" if new else "removed"
                found[kind, None].append(Difference(item_id, old, new, name))
            continue
        for field in shown:
            a, b = value_of(section, old, field), value_of(section, new, field)
            if a == b or same(a, b):
                continue
            kept = value_of(section, last, field) if last else _ABSENT
            is_by_name = FIELDS[section][field].spec.measure in (*HAS_NAMES, "labels")
            if (_holds_names(a, b, kept) if is_by_name else same(b, kept)) == held:
                found["changed", field].append(Difference(item_id or None, a, b, name))
    kinds: list[tuple[Change, str | None]] = [("removed", None), ("added", None)]
    kinds += [("changed", field) for field in shown]
    for change, changed_field in kinds:
        if each := found.get((change, changed_field)):
            listed = tuple(sorted(each, key=_size, reverse=True)[:MOST_LISTED])
            yield Group(section, change, changed_field, len(each), listed)


def _holds_names(old: object, new: object, later: object) -> bool:
    """Whether each skill, unit or product that changed is still as it became."""
    values = (dict.fromkeys(v, True) if isinstance(v, list) else v for v in (old or {}, new, later))
    was, now, then = values
    if not (isinstance(was, dict) and isinstance(now, dict) and isinstance(then, dict)):
        return same(new, later)
    changed = (name for name in was | now if not same(was.get(name), now.get(name)))
    return all(same(now.get(name), then.get(name)) for name in changed)


def _order_groups(before: Snapshot, after: Snapshot, later: Snapshot, held: bool) -> list[Group]:
    """A difference's name is the order's firm."""
    was, now, then = (version.items["orders"] for version in (before, after, later))
    found: dict[Change, list[Difference]] = {"removed": [], "added": [], "changed": []}
    for key, order in {**now, **was}.items():
        old, new = was.get(key), now.get(key)
        if not same(old, new) and same(new, then.get(key)) == held:
            change: Change = "changed" if old and new else "added" if new else "removed"
            found[change].append(Difference(order["id"], old, new, order.get("firm")))
    return [
        Group("orders", change, None, len(each), tuple(each[:MOST_LISTED]))
        for change, each in found.items()
        if each
    ]


def _size(difference: Difference) -> float:
    old, new = difference.old, difference.new
    are_figures = isinstance(old, int | float) and isinstance(new, int | float)
    return abs(new - old) if are_figures else math.inf


def _leg_group(name: str, old: Legs, new: Legs, last: Legs, held: bool) -> Iterator[Group]:
    """Between the sites that both have. A row at a time, since a matrix may be very large."""
    if old.matrix is new.matrix:
        return
    sites = [site for site in new.row_of if site in old.row_of]
    was, now, then = (legs.rows_among(sites) for legs in (old, new, last))
    count, largest = 0, np.empty((0, 3))  # the change's size, its row and its column
    for row, site in enumerate(sites):
        a, b = was(site), now(site)
        if np.array_equal(a, b):
            continue
        known = ~np.isnan(a + b)
        columns = np.flatnonzero(known & ~same_legs(a, b) & (same_legs(b, then(site)) == held))
        count += len(columns)
        rows = np.column_stack([abs(b[columns] - a[columns]), np.full(len(columns), row), columns])
        if len(largest) == MOST_LISTED:
            rows = rows[rows[:, 0] > largest[-1, 0]]
        largest = np.concatenate([largest, rows])
        largest = largest[np.argsort(-largest[:, 0], kind="stable")[:MOST_LISTED]]
    pairs = ((sites[int(row)], sites[int(column)]) for _, row, column in largest)
    listed = tuple(Difference(a, _leg(old, a, b), _leg(new, a, b), to=b) for a, b in pairs)
    if count:
        yield Group(name, "changed", None, count, listed)


def _leg(legs: Legs, origin: str, to: str) -> float | None:
    """As in a document, where no road is null."""
    return None if math.isinf(leg := legs.between(origin, to)) else leg
