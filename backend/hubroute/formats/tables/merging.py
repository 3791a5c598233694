"""A site, or a type of truck, that is listed on several rows."""

from collections import defaultdict
from collections.abc import Callable, Container, Sequence
from typing import Any

from hubroute.domain.amounts import total
from hubroute.formats.schema.values import MAX_TEXT_LENGTH, minutes
from hubroute.formats.tables import clues, contents
from hubroute.formats.tables.headings import FIELDS, meaning
from hubroute.formats.tables.options import Choice, Question
from hubroute.formats.tables.orders.fields import OF_EACH_ORDER, ROWS_ARE_ORDERS
from hubroute.formats.tables.table import Record, Table
from hubroute.formats.wording import bare, listed

_SUMMED = {"hubs": ("stock",), "retailers": ("delivery", "pickup"), "trucks": ("count",)}
# What the rows' extra fields come to. Any other that they disagree on is left out.
_JOINED: dict[str, Callable[[list[Any]], Any]] = {
    **dict.fromkeys(
        ("stocks", "safety_stocks", "delivery_units", "pickup_units"),
        lambda each: dict(total(each)),
    ),
    "limits": lambda each: {u: min(o[u] for o in each if u in o) for one in each for u in one},
    "needs": lambda each: list(dict.fromkeys(need for needs in each for need in needs)),
    "registrations": lambda each: list(dict.fromkeys(plate for own in each for plate in own)),
    "priority": max,
    "notes": lambda each: "; ".join(dict.fromkeys(each))[:MAX_TEXT_LENGTH],
}


def merge_repeats(table: Table) -> None:
    """Rows that disagree on anything but their quantities stay apart, to be refused by id."""
    are_orders = table.layout.kind == "retailers" and ROWS_ARE_ORDERS in table.options.confirmed
    if are_orders:
        table.records = [_without(record, OF_EACH_ORDER) for record in table.records]
    by_id: defaultdict[object, list[int]] = defaultdict(list)
    for index, record in enumerate(table.records):
        by_id[record.get("id", index)].append(index)
    groups = [g for g in by_id.values() if len(g) > 1 and _merged(table, g) is not None]
    if not groups:
        return
    repeats, summed = table.options.repeats, _SUMMED[table.layout.kind]
    tentative = {column.name for column in table.layout.columns if column.tentative}
    rows = [[_without(table.records[index], tentative) for index in group] for group in groups]
    are_equal = all(record == records[0] for records in rows for record in records)
    # A row of deliveries and a row of pickups need no adding.
    overlap = not table.layout.holding("figure") or any(
        sum(name in record for record in records) > 1 for records in rows for name in summed
    )
    if are_orders:
        table.notes.append("Each row was read as an order for its retailer, as was asked.")
    elif overlap and not (repeats == "add" or (repeats and are_equal)):
        table.questions.append(_question(table, groups, are_equal))
    else:
        done = "Counted once" if overlap and repeats == "once" else "Added up"
        table.notes.append(f"{done}: {listed([_rows_of(table, group) for group in groups])}.")
    if not (repeats == "once" and are_equal):
        for group in groups:
            table.records[group[0]] = (_merged(table, group) or {}) | _extras(table, group)
    dropped = {index for group in groups for index in group[1:]}
    table.lines = [line for index, line in enumerate(table.lines) if index not in dropped]
    table.records = [record for index, record in enumerate(table.records) if index not in dropped]


def _without(record: Record, names: Container[str]) -> Record:
    return {name: value for name, value in record.items() if name not in names}


def _extra_fields(table: Table) -> list[str]:
    return [name for name, spec in FIELDS[table.layout.kind].items() if spec.extra]


def _extras(table: Table, group: Sequence[int]) -> Record:
    joined = {}
    for name in _extra_fields(table):
        values = [table.records[at][name] for at in group if name in table.records[at]]
        if values and name in _JOINED:
            joined[name] = _JOINED[name](values)
        elif values and all(value == values[0] for value in values):
            joined[name] = values[0]
        elif values:
            label = column.label if (column := table.column(group[0], name)) else name
            table.notes.append(f"Not used for {_rows_of(table, group)}, which differ: {label}.")
    return joined


def _merged(table: Table, group: Sequence[int]) -> Record | None:
    """But for the extra fields, which never keep rows apart."""
    summed, extras = _SUMMED[table.layout.kind], _extra_fields(table)
    records = [_without(table.records[index], extras) for index in group]
    merged: Record = {}
    for given in records:
        record: Record = {"count": 1} if "count" in summed else {}
        for name, value in (record | given).items():
            if name in summed and value < 0:
                return None
            if name not in merged:
                merged[name] = value
            elif name in summed:
                merged[name] = round(merged[name] + value, 9)
            elif name == "service_minutes":
                merged[name] = max(merged[name], value)
            elif name == "window":  # the one visit must suit both
                starts, ends = zip(merged[name], value, strict=True)
                merged[name] = [max(starts, key=minutes), min(ends, key=minutes)]
                if minutes(merged[name][0]) > minutes(merged[name][1]):
                    return None
            elif merged[name] != value:
                return None
    is_same_truck = all(given.keys() | {"count"} == merged.keys() for given in records)
    return merged if is_same_truck or table.layout.kind != "trucks" else None


def _rows_of(table: Table, group: Sequence[int]) -> str:
    numbers = listed([str(table.row(index)) for index in group], most=5)
    return f"{bare(table.records[group[0]]['id'])} (rows {numbers})"


def _question(table: Table, groups: Sequence[Sequence[int]], are_equal: bool) -> Question:
    layout = table.layout
    named = listed([_rows_of(table, group) for group in groups], most=3)
    message = (
        f"{layout.source}: an id is used twice, or more, for the same {layout.kind[:-1]}: {named}."
    )
    choices = [Choice("add", "add the rows up")]
    if are_equal:
        choices.append(Choice("once", "count equal rows once"))
    references = [
        column
        for column in layout.spare()
        if contents.is_unique(column) and "id" in dict(clues.guesses(layout.kind, column.heading))
    ]
    for column in references[:1]:
        label = f"keep them apart, with {column.label} as their ids"
        choices.append(Choice(f"{layout.address([column])}=id", label, "columns"))
    numbered = (meaning("orders", column.heading) for column in layout.unused())
    if layout.kind == "retailers" and any(found and found.field == "id" for found in numbered):
        choices.append(Choice(ROWS_ARE_ORDERS, "read the rows as orders", "confirm"))
    return Question(
        "repeats", message, tuple(choices), table.row(groups[0][1]), "id", table=layout.kind
    )
