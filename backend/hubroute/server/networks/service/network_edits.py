"""Changing one item of a network, such as a site or a lane, or its rates, from what a form holds.

Two people may edit different items at once. An edit says how its item looked when it began, and
is refused if the item has changed since.
"""

import hashlib
import json
from collections.abc import Callable, Collection, Mapping
from dataclasses import replace
from functools import partial
from typing import Any

from hubroute.domain.errors import Fault, InputError
from hubroute.domain.problem import Problem
from hubroute.formats.day_checks import lone_overtime
from hubroute.formats.form_rows import rows_value, ticked_weekdays, typed_rule
from hubroute.formats.form_values import field_value, typed_windows
from hubroute.formats.in_use import InUse
from hubroute.formats.item_doubts import typed_weight_doubts
from hubroute.formats.measures import HAS_NAMES
from hubroute.formats.problem import Wording, problem_from_json, site_ids
from hubroute.formats.problem_text import problem_with_arrays
from hubroute.formats.schema import FIELDS, PARTS, ListName, Part, Section, put_windows
from hubroute.formats.site_changes import problem_on_tables, row_ids, settle_moves, with_rows
from hubroute.formats.tables.options import table_error
from hubroute.server.core.access import Action, Caller, require
from hubroute.server.core.context import Context
from hubroute.server.core.errors import Conflict, Outdated
from hubroute.server.networks.service.networks import Network, get_network, put_network
from hubroute.server.networks.service.references import broken_lanes, release

Json = dict[str, Any]
ATTEMPTS = 5
NEEDS_LEGS = "Choose above how it gets its legs."
_FORM_WORDING: Wording = {
    "duplicate_id": "This id is in use already.",
    "no_matrix_row": "{} " + NEEDS_LEGS,
}


class EditedMeanwhile(Conflict):
    def __init__(self, item: Json | None) -> None:
        what = "changed" if item else "removed"
        super().__init__(f"Someone else has {what} this since you opened it. Nothing was saved.")
        self.item = item  # as it is now


def find_item(document: Json, section: Section, item_id: str | None) -> Json | None:
    if section == "settings":
        return {"name": document.get("name"), **document["settings"]}
    return next((item for item in document.get(section, ()) if item["id"] == item_id), None)


def fingerprint(item: Json) -> str:
    return hashlib.sha256(json.dumps(item, sort_keys=True).encode()).hexdigest()[:16]


def save_item(
    context: Context,
    caller: Caller,
    network_id: str,
    section: Section,
    item_id: str | None,
    texts: Mapping[str, str],
    seen: str,
    confirmed: Collection[str] = (),
) -> Network:
    """Add an item (with no `item_id`) or change one. A blank field takes its default.

    Ids do not change, since forecasts, keys and plans refer to them. A site that is new to the
    network's own table, or moves off its legs, raises a `TableError` whose question `confirmed`
    answers. So does a weight that looks like kilograms.
    """

    def edit(document: Json) -> Problem:
        is_new = item_id is None and section != "settings"
        item = {} if is_new else _unchanged(document, section, item_id, seen)
        before = document | {part: list(map(dict, document[part])) for part in PARTS}
        was, faults = dict(item), _fill(item, section, texts, InUse.of(document))
        if section == "settings":
            document |= {"name": item.pop("name", None), "settings": item}
        elif is_new:
            document.setdefault(section, []).append(item)
        if section == "hubs" and not is_new and (broken := broken_lanes(document, item)):
            raise InputError(*faults, broken)
        problem = problem_on_tables(document, row_ids(before), confirmed, partial(_checked, faults))
        problem, doubts = settle_moves(before, problem, confirmed)
        if not doubts and section != "lanes":  # a train does hold more than any truck
            doubts = list(typed_weight_doubts(problem, was, item, confirmed))
        if doubts:
            raise table_error([], doubts)
        return problem

    return _apply(context, caller, network_id, edit)


def with_blank_legs(
    context: Context, caller: Caller, network_id: str, part: Part, texts: Mapping[str, str]
) -> Network:
    """The network with one more site, whose legs are NaN: for a workbook to fill in. Not saved."""
    require(caller, Action.EDIT_NETWORK, network_id)
    network = get_network(context, caller, network_id)
    document = problem_with_arrays(network.problem)
    item: Json = {}
    rows, faults = row_ids(document), _fill(item, part, texts, InUse.of(document))
    document[part].append(item)
    problem = _checked(faults, with_rows(document, rows, site_ids(document) or ()))
    return replace(network, problem=problem)


def _fill(item: Json, section: Section, texts: Mapping[str, str], in_use: InUse) -> list[Fault]:
    faults = []
    for name, field in FIELDS[section].items():
        if name not in texts or (name == "id" and "id" in item):
            continue
        try:
            if field.spec.measure in HAS_NAMES:
                item[name] = rows_value(field, texts, in_use.names_for(field.spec.measure))
            elif field.spec.measure == "breaks":
                item[name] = typed_rule(name, texts)
            elif field.spec.measure == "weekdays":
                item[name] = ticked_weekdays(name, texts)
            elif (section, name) == ("retailers", "window"):
                put_windows(item, typed_windows(texts[name]))
                continue
            else:
                item[name] = field_value(section, name, texts[name])
        except ValueError as error:
            faults.append(Fault(f"{error}.", field=name))
        else:
            if item[name] is None and not field.null_is_explicit:
                del item[name]
    if "stock" in item and item.get("stocks"):
        both = "Give one standing stock for everything, or a stock of each product, but not both."
        faults.append(Fault(both, field="stocks"))
    if not faults:
        for name, text in lone_overtime(item):
            faults.append(Fault(f"{text}. Give both, or neither.", field=name))
    if "limits" in {fault.field for fault in faults} and "capacity" not in item:
        raise InputError(*faults)  # or else the capacity would be called missing
    return faults


def remove_item(
    context: Context, caller: Caller, network_id: str, part: ListName, item_id: str, seen: str
) -> Network:
    def edit(document: Json) -> Problem:
        rows = row_ids(document)
        document[part].remove(_unchanged(document, part, item_id, seen))
        release(document, part, item_id)
        return problem_on_tables(document, rows, build=partial(_checked, []))

    return _apply(context, caller, network_id, edit)


def _apply(
    context: Context, caller: Caller, network_id: str, edit: Callable[[Json], Problem]
) -> Network:
    require(caller, Action.EDIT_NETWORK, network_id)
    for _ in range(ATTEMPTS):
        network = get_network(context, caller, network_id)
        problem = edit(problem_with_arrays(network.problem))
        try:
            return put_network(context, caller, network_id, problem, if_version=network.version)
        except Outdated:
            continue
    raise Conflict("Others keep changing this network. Nothing was saved: try again.")


def _unchanged(document: Json, section: Section, item_id: str | None, seen: str) -> Json:
    item = find_item(document, section, item_id)
    if item is None or fingerprint(item) != seen:
        raise EditedMeanwhile(item)
    return item


class _FormOrigin:
    """Places faults by their field alone: a form shows each beside its input."""

    def __init__(self, faults: list[Fault]) -> None:
        self._fields = {fault.field for fault in faults}

    def row(self, index: int) -> int:
        return index + 1

    def fault(self, index: int, field: str | None, cause: str) -> Fault:
        spec = FIELDS["retailers"][field].spec if field in FIELDS["retailers"] else None
        return Fault(cause, field=(spec and spec.within) or field)

    def refused(self, index: int, field: str | None) -> bool:
        return field in self._fields


def _checked(faults: list[Fault], document: Json, matrix_sites: list[str] | None = None) -> Problem:
    origins = dict.fromkeys((*FIELDS, "problem"), _FormOrigin(faults))
    try:
        problem = problem_from_json(
            document, origins=origins, matrix_sites=matrix_sites, wording=_FORM_WORDING
        )
    except InputError as error:
        raise InputError(*faults, *error.faults) from None
    if faults:
        raise InputError(*faults)
    return problem
