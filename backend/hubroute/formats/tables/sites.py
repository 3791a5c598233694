"""What can be judged only with a problem's tables side by side."""

from collections.abc import Mapping, Sequence
from itertools import product
from typing import Any

from hubroute.domain.errors import Fault
from hubroute.formats.schema import PARTS
from hubroute.formats.tables import asking
from hubroute.formats.tables.kinds import Kind
from hubroute.formats.tables.lanes import complete_lanes
from hubroute.formats.tables.merging import merge_repeats
from hubroute.formats.tables.options import Choice, Question
from hubroute.formats.tables.orders.fields import ROWS_ARE_ORDERS
from hubroute.formats.tables.plausibility import doubt_figures
from hubroute.formats.tables.site_list import doubt_mixed_hubs, is_one_list, part_list
from hubroute.formats.tables.table import Record, Table
from hubroute.formats.week_checks import ENDS
from hubroute.formats.wording import bare, listed

Json = dict[str, Any]
_SITES: tuple[Kind, ...] = ("hubs", "retailers")
_NAMING_HUBS: dict[Kind, tuple[str, ...]] = {"trucks": ("start_hub", "end_hub"), "lanes": ENDS}
_PREFIXES = {"hubs": ("H", "hub-"), "retailers": ("R", "shop-")}


def join_tables(
    tables: Mapping[Kind, Table], document: Json, *, has_distances: bool
) -> tuple[dict[Kind, Table], Json]:
    """The tables and the document that they go onto, with their ids made distinct.

    A table that cannot be used as it is gets a question or a fault, and is no longer settled.
    """
    tables = dict(tables)
    hubs, shops = tables.get("hubs"), tables.get("retailers")
    if hubs and shops and is_one_list(hubs.layout, shops.layout):
        tables["hubs"], tables["retailers"] = part_list(hubs, shops)
    elif (given := hubs or shops) and given.options.hub_rows:
        message = "hub_row is for one list that is given as both hubs and retailers."
        given.faults.append(Fault(message, field="hub_row"))
    elif hubs:
        doubt_mixed_hubs(hubs)
    sites: dict[Kind, Table] = {kind: tables[kind] for kind in _SITES if kind in tables}
    for table in sites.values():
        if not has_distances:
            _need_coordinates(table)
    parts: dict[Kind, Table] = {
        k: tables[k] for k in PARTS if k in tables and tables[k].layout.settled
    }
    for table in parts.values():
        merge_repeats(table)
    if lanes := tables.get("lanes"):
        complete_lanes(lanes, items_of(tables, document, "hubs"))
    document = _prefix_ids(parts | ({"lanes": lanes} if lanes else {}), document)
    if all(table.layout.settled for table in sites.values()):
        _check_shared_ids(sites, document)
    doubt_figures(parts, document)
    if (shops := parts.get("retailers")) and shops.records and not _holds_orders(shops):
        _note_no_orders(shops)
    return tables, document


def told_apart(labels: Sequence[str], tables: Mapping[Kind, Table]) -> list[str]:
    """A matrix's labels with their tables' prefixes. Of two equal labels, the hub's comes first."""
    found = list(labels)
    for kind in _SITES:
        if (table := tables.get(kind)) and (prefix := table.options.id_prefix):
            places = list(enumerate(labels))
            place_of = {label: at for at, label in (places[::-1] if kind == "hubs" else places)}
            for name in (str(record.get("id")) for record in table.records):
                if (
                    name not in place_of
                    and (at := place_of.get(name.removeprefix(prefix))) is not None
                ):
                    found[at] = name
    return found


def _need_coordinates(table: Table) -> None:
    """One refusal for a table without them, and not one for each of its rows."""
    layout = table.layout
    if not (layout.settled and table.records) or layout.holding("coordinates", "lon_lat"):
        return
    if missing := [axis for axis in ("lat", "lon") if not layout.holding(axis)]:
        layout.settled = False
        asked = [doubt for doubt in table.doubts if doubt.field in ("lat", "lon", "coordinates")]
        table.doubts[:] = [doubt for doubt in table.doubts if doubt not in asked]
        table.questions += asked
        if not asked:
            cause = f"{layout.source} has no {listed(missing, 'or')} column."
            cause += asking.no_coordinates(layout) if len(missing) == 2 else ""
            table.faults.append(asking.missing_column(layout, f"{cause} Add them", missing[0]))


def items_of(tables: Mapping[Kind, Table], document: Json, kind: Kind) -> list[Record]:
    items = tables[kind].records if kind in tables else document.get(kind)
    listed_items = items if isinstance(items, list) else []
    return [
        item for item in listed_items if isinstance(item, dict) and isinstance(item.get("id"), str)
    ]


def _prefix_ids(tables: Mapping[Kind, Table], document: Json) -> Json:
    for kind in _SITES:
        if (table := tables.get(kind)) and (prefix := table.options.id_prefix):
            for record in items_of(tables, document, kind):
                record["id"] = prefix + record["id"]
            table.notes.append(f"{bare(prefix)} was put before each id, as was asked.")
    if not ((hubs := tables.get("hubs")) and (prefix := hubs.options.id_prefix)):
        return document
    ids = {hub["id"] for hub in items_of(tables, document, "hubs")}
    for kind, fields in _NAMING_HUBS.items():
        if kind not in tables and isinstance(items := document.get(kind), list):
            document = document | {kind: [dict(i) if isinstance(i, dict) else i for i in items]}
        for item, field in product(items_of(tables, document, kind), fields):
            if (hub := str(item.get(field))) not in ids and prefix + hub in ids:
                item[field] = prefix + hub
    return document


def _check_shared_ids(tables: Mapping[Kind, Table], document: Json) -> None:
    """Depots and clients are often numbered apart, or the depot is among the stops as well."""
    hubs = {hub["id"]: hub for hub in items_of(tables, document, "hubs")}
    shops = items_of(tables, document, "retailers")
    shared = [shop for shop in shops if shop["id"] in hubs]
    if not (shared and tables):
        return
    choices, taken = [], {*hubs, *(shop["id"] for shop in shops)}
    asked = tables.get("retailers") or tables["hubs"]
    is_same_place = all(
        shop.get(axis) == hubs[shop["id"]].get(axis) for shop in shared for axis in ("lat", "lon")
    )
    rows = [asked.row(at) for at, record in enumerate(asked.records) if record.get("id") in hubs]
    if is_same_place and "retailers" in tables:
        label = "it is the hub itself: leave it out of the retailers"
        choices.append(Choice(f"retailers:{','.join(map(str, rows))}", label, "skip_row"))
    for kind in tables:
        ids = [item["id"] for item in items_of(tables, document, kind)]
        for prefix in [p for p in _PREFIXES[kind] if taken.isdisjoint(p + name for name in ids)][
            :1
        ]:
            example = bare(shared[0]["id"])
            label = f"call {kind[:-1]} {example} {prefix}{example}, and so on"
            choices.append(Choice(f"{kind}:{prefix}", label))
    if choices:
        names = listed([bare(shop["id"]) for shop in shared], most=5)
        message = (
            f"{asked.layout.source}: an id is used twice, by a hub and by a retailer: {names}."
        )
        row = next(
            asked.row(at) for at, r in enumerate(asked.records) if r.get("id") == shared[0]["id"]
        )
        asked.questions.append(Question("id_prefix", message, tuple(choices), row, "id"))
        asked.layout.settled = False


def _holds_orders(shops: Table) -> bool:
    return ROWS_ARE_ORDERS in shops.options.confirmed


def _note_no_orders(shops: Table) -> None:
    figures = ("delivery", "pickup", "delivery_units", "pickup_units")
    if not (shops.faults or any(r.get(name) for r in shops.records for name in figures)):
        note = "No retailer has an order in this table. A day's orders must come as forecasts."
        shops.notes.insert(0, note)
