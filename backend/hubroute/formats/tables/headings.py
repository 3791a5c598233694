"""The columns that each kind of table may have, and what a heading means."""

import re
from collections.abc import Mapping
from dataclasses import replace
from functools import cache, lru_cache
from typing import NamedTuple

from hubroute.formats import schema
from hubroute.formats.measures import UNITS
from hubroute.formats.schema import DaySpec, Spec
from hubroute.formats.tables.kinds import Kind
from hubroute.formats.tables.orders.fields import ORDER_COLUMNS
from hubroute.formats.vocabulary import HUB, PRODUCT, SITE, TRUCK, compounds, key, words
from hubroute.formats.week_checks import ENDS

# A bare "Store" holds the ids, unless another column plainly does.
NOUNS = frozenset(words(f"{SITE}, {TRUCK}, {PRODUCT}"))
_FILLER = re.compile("forecast|expected|planned|daily|quantity|qty|amount|weight|optional|required")

# Columns that no document has: each is another way to give a field, or is read and dropped.
_POINTS = {
    "coordinates": Spec(
        "Latitude, longitude",
        "point",
        "coordinate, coords, gps, position, gps coordinates, พิกัด, "
        + compounds("lat, lat/, latitude, latitude/, coordinates lat", "lon, lng, long, longitude"),
    ),
    "lon_lat": Spec(
        "Longitude, latitude",
        "point",
        compounds("lon, lon/, lng, long, longitude, coordinates lon", "lat, latitude"),
    ),
}
_FIRST_WINDOW = "window, time window, tw, tw1"
_WINDOW_ENDS = {
    "opens": Spec(
        "Opens",
        "clock",
        "open, from, earliest, opening time, open time, start time, เปิด, เวลาเปิด, "
        + compounds(_FIRST_WINDOW, "start, from, open, opens"),
    ),
    "closes": Spec(
        "Closes",
        "clock",
        "close, to, until, latest, closing time, close time, end time, ปิด, เวลาปิด, "
        + compounds(_FIRST_WINDOW, "end, to, close, closes"),
    ),
}
# The columns that may give each period as its start and its end.
PERIOD_ENDS = {
    "window": ("opens", "closes"),
    "window_2": ("opens_2", "closes_2"),
    "window_3": ("opens_3", "closes_3"),
    "shift": ("shift_start", "shift_end"),
}
WINDOWS = ("window", "window_2", "window_3")
# A rule on breaks may have a column for each of its fields.
BREAK_PARTS = {
    "break_minutes": "minutes",
    "break_after_driving": "after_driving_hours",
    "break_after_work": "after_work_hours",
}
_HUB_HOURS = {name: DaySpec(s.label, s.measure, s.words) for name, s in _WINDOW_ENDS.items()}
_SHIFT_ENDS = {
    "shift_start": DaySpec(
        "Shift starts",
        "clock",
        "shift starts, shift from, start time, earliest start, available from, เริ่มกะ, เวลาเริ่มงาน",
    ),
    "shift_end": DaySpec(
        "Shift ends",
        "clock",
        "shift ends, shift to, shift until, end time, latest end, available until, available to, "
        "เลิกกะ, เวลาเลิกงาน",
    ),
}
_BREAK_COLUMNS = {
    "break_minutes": DaySpec(
        "Length of a break", "minutes", "break, break time, break length, break duration"
    ),
    "break_after_driving": DaySpec(
        "Break after driving", "hours", "after driving, driving before break, max driving stretch"
    ),
    "break_after_work": DaySpec(
        "Break after work", "hours", "after work, break after working, work before break"
    ),
}


def _further_window(number: int, ordinal: str) -> dict[str, Spec]:
    nouns = "window, time window, delivery window, opening hours, tw, slot, ช่วงเวลา"
    numbered = f"{compounds(nouns, str(number))}, {compounds(ordinal, nouns)}"
    found: dict[str, Spec] = {f"window_{number}": DaySpec(f"Window {number}", "period", numbered)}
    for name, ends in (("opens", "start, from, open, opens"), ("closes", "end, to, close, closes")):
        spec = _WINDOW_ENDS[name]
        said = f"{compounds(spec.words, str(number))}, {compounds(numbered, ends)}"
        found[f"{name}_{number}"] = DaySpec(f"{spec.label} {number}", "clock", said)
    return found


_FURTHER_WINDOWS = _further_window(2, "second, 2nd") | _further_window(3, "third, 3rd")
_TRUCK_NAME = {"name": Spec("Name", "text", "truck name, vehicle name, ชื่อ")}
_FIGURE = {"figure": Spec("Delivery or pickup", "text")}
# Of a forecast, or of history. Where a table has several of these headings, the first here is read.
GOODS = {
    "firm": Spec("Firm", "text", "firm id, firm code, firm, firm name"),
    "product": Spec(
        "Product", "text", "product id, product code, รหัสสินค้า, product, สินค้า, sku, product name"
    ),
}
_UNIT = {"unit": Spec("Unit of weight", "text", "units, uom, weight unit, หน่วย")}
_RECEIPTS = {
    "hub": Spec("Hub", "text", f"{HUB}, site, {compounds(f'{HUB}, site', 'id, code')}, รหัสคลัง"),
    "name": Spec("Hub's name", "text", compounds(f"{HUB}, site", "name")),
    "date": Spec(
        "Date",
        "date",
        f"day, arrives, eta, {compounds('receipt, arrival, delivery, expected', 'date')}, datum, "
        "วันที่, วันที่รับ, วันที่รับเข้า",
    ),
    "product": GOODS["product"],
    "weight": Spec(
        "Weight", "weight", "quantity, qty, received, gross weight, gewicht, น้ำหนัก, ปริมาณ"
    ),
    "reference": Spec("Reference", "text", "ref, delivery note, เลขที่อ้างอิง"),
}


def _columns(part: schema.ListName, **following: Mapping[str, Spec]) -> dict[str, Spec]:
    """A part's declared fields, some of them followed by columns that only tables have."""
    columns = {}
    for name, field in schema.FIELDS[part].items():
        if (spec := field.spec).within:
            continue
        # The label heads the workbook's column, so it must be read back.
        columns[name] = replace(spec, words=", ".join(filter(None, [spec.label, spec.words])))
        columns |= following.get(name, {})
    return columns if part in schema.OPTIONAL_LISTS else columns | _UNIT


_SITES = _columns("hubs") | _columns("retailers")
FIELDS: dict[Kind, dict[str, Spec]] = {
    "hubs": _columns("hubs", lon=_POINTS, window=_HUB_HOURS),
    "retailers": _columns("retailers", lon=_POINTS, pickup=_FIGURE, window=_WINDOW_ENDS)
    | _FURTHER_WINDOWS,
    "trucks": _columns("trucks", id=_TRUCK_NAME, shift=_SHIFT_ENDS, breaks=_BREAK_COLUMNS),
    "products": _columns("products"),
    "drivers": _columns("drivers"),
    "lanes": _columns("lanes"),
    "orders": ORDER_COLUMNS | _WINDOW_ENDS,
    "receipts": _RECEIPTS | _UNIT,
    "forecasts": {
        "site": replace(_SITES["id"], label="Site"),
        "name": _SITES["name"],
        "date": Spec("Date", "date", "day, delivery date, forecast date, datum, วันที่, วันที่ส่ง"),
        **{name: _SITES[name] for name in schema.FORECAST_FIGURES},
        "figure": Spec("Kind of figure", "text", "kind, type, measure, ประเภท"),
        **GOODS,
        **_UNIT,
    },
    "settings": {
        "setting": Spec("Setting", "text", "settings, name, field, key, parameter, การตั้งค่า"),
        "value": Spec("Value", "text", "ค่า"),
    },
}


class Meaning(NamedTuple):
    field: str
    unit: str | None = None
    factor: float = 1.0
    entry: str | None = None  # the one unit or product of the field that the column gives


@cache
def spellings(kind: Kind, extra: bool = False) -> dict[str, str]:
    """Each heading without a unit, to its field. The `extra` fields' are kept apart."""
    return {
        spelling: name
        for name, field in FIELDS[kind].items()
        if field.extra == extra
        for spelling in words(f"{name}, {field.words}")
    }


@cache
def _vocabulary(kind: Kind, extra: bool) -> dict[str, Meaning]:
    vocabulary, known = {}, spellings(kind, extra)
    for spelling, name in known.items():
        for unit, size in UNITS.get(FIELDS[kind][name].measure, {}).items():
            for heading in (spelling + unit, f"{spelling}in{unit}", unit + spelling):
                vocabulary[heading] = Meaning(name, *size)
    return vocabulary | {spelling: Meaning(name) for spelling, name in known.items()}


@lru_cache(maxsize=4096)
def meaning(kind: Kind, heading: str, extra: bool = False) -> Meaning | None:
    vocabulary, whole = _vocabulary(kind, extra), key(heading[:200])
    return vocabulary.get(whole) or vocabulary.get(_FILLER.sub("", whole))


def main_figure(kind: Kind) -> str | None:
    """The quantity that such a table is mostly given for."""
    figures = {"hubs": "stock", "trucks": "capacity", "products": None, "settings": None}
    figures["receipts"] = "weight"
    return None if kind in ("drivers", "lanes") else figures.get(kind, "delivery")


def id_field(kind: Kind) -> str:
    return next(iter(FIELDS[kind]))


def required_fields(kind: Kind) -> list[str]:
    if kind == "lanes":  # which can be named after these
        return list(ENDS)
    if kind == "receipts":
        return ["hub", "weight"]
    if kind not in ("hubs", "retailers", "trucks"):
        return [id_field(kind)]
    return [name for name, field in schema.FIELDS[kind].items() if field.info.is_required()]
