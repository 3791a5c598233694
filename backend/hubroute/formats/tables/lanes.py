"""A table of lanes: its ends as hubs' ids, ids for rows that have none, and a first such sheet."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from hubroute.domain.errors import InputError
from hubroute.domain.scenario.changed import free_id
from hubroute.formats.schema import LaneDocument
from hubroute.formats.tables.kinds import sheets_named
from hubroute.formats.tables.options import TableOptions
from hubroute.formats.tables.reader import read_sheet
from hubroute.formats.tables.sheets import Sheets
from hubroute.formats.tables.table import Record, Table
from hubroute.formats.week_checks import ENDS, lane_faults

# A sheet with one of these is meant as lanes, so its faults are slips to be corrected.
_OWN_COLUMNS = (
    *("mode", "weekdays", "departures", "cost_per_departure", "cost_per_tonne"),
    *("co2_kg_per_departure", "co2_kg_per_tonne"),
)


def complete_lanes(table: Table, hubs: Sequence[Record]) -> None:
    """An end may be a hub's name, or its id in another case. A lane is named after its ends."""
    ids, meant = {hub["id"] for hub in hubs}, defaultdict(set)
    for hub in hubs:
        for text in (hub["id"], hub.get("name")):
            if isinstance(text, str):
                meant[text.casefold()].add(hub["id"])
    taken = {lane.get("id", "") for lane in table.records}
    for lane in table.records:
        for end in (end for end in ENDS if end in lane and lane[end] not in ids):
            if len(found := meant[lane[end].casefold()]) == 1:
                (lane[end],) = found
        if "id" not in lane:
            ends = "-".join(lane.get(end, "") for end in ENDS)
            lane["id"] = free_id(f"{ends} {lane.get('mode', '')}".strip(), taken)
            taken.add(lane["id"])
            table.notes.append("A lane with no id was named after its hubs and its mode.")


def first_lanes(
    sheets: Sheets, options: TableOptions, hubs: Sequence[Record], retailers: Sequence[Record]
) -> Table | None:
    """From a sheet named Lanes, unless it may be there for other ends, as a carrier's tariff."""
    named = sheets_named("lanes", sheets.free)
    if len(named) != 1:
        return None
    try:
        options = replace(options.for_table("lanes"), sheet=named[0])
        table = read_sheet(sheets.book, "lanes", options)
    except InputError:
        return None
    if not all(map(table.layout.holding, ENDS)):
        return None
    if not table.layout.row_numbers:  # as the template has it
        sheets.used.add(named[0])
        return None
    complete_lanes(table, hubs)
    by_id = {hub["id"]: hub for hub in hubs}
    ends = {lane.get(end) for lane in table.records for end in ENDS}
    joins_hubs = bool(ends & by_id.keys()) and not any(shop["id"] in ends for shop in retailers)
    is_own = table.layout.holding(*_OWN_COLUMNS) and (joins_hubs or not (ends and hubs))
    return table if is_own or _is_sound(table, by_id) else None


def _is_sound(table: Table, hubs: Mapping[str, Any]) -> bool:
    try:
        ids = {LaneDocument.model_validate(lane).id for lane in table.records}
    except ValueError:
        return False
    misplaced = any(any(lane_faults(lane, hubs)) for lane in table.records)
    return not (table.faults or table.questions or misplaced) and len(ids) == len(table.records)
