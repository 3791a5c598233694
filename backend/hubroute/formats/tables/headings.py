"""The columns that each kind of table may have, and what a heading means."""

import re
from dataclasses import replace
from functools import cache, lru_cache
from typing import NamedTuple

from hubroute.formats import schema
from hubroute.formats.measures import UNITS
from hubroute.formats.schema import Spec
from hubroute.formats.tables.kinds import Kind
from hubroute.formats.tables.orders.fields import ORDER_COLUMNS
from hubroute.formats.vocabulary import PRODUCT, SITE, TRUCK, compounds, key, words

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
_WINDOW_ENDS = {
    "opens": Spec(
        "Opens",
        "clock",
        "open, from, earliest, opening time, open time, start time, เปิด, เวลาเปิด, "
        + compounds("window, time window, tw", "start, from, open, opens"),
    ),
    "closes": Spec(
        "Closes",
        "clock",
        "close, to, until, latest, closing time, close time, end time, ปิด, เวลาปิด, "
        + compounds("window, time window, tw", "end, to, close, closes"),
    ),
}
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


def _columns(part: schema.ListName, **following: dict[str, Spec]) -> dict[str, Spec]:
    """A part's declared fields, some of them followed by columns that only tables have."""
    columns = {}
    for name, field in schema.FIELDS[part].items():
        spec = field.spec
        # The label heads the workbook's column, so it must be read back.
        columns[name] = replace(spec, words=", ".join(filter(None, [spec.label, spec.words])))
        columns |= following.get(name, {})
    return columns if part == "products" else columns | _UNIT


_SITES = _columns("hubs") | _columns("retailers")
FIELDS: dict[Kind, dict[str, Spec]] = {
    "hubs": _columns("hubs", lon=_POINTS),
    "retailers": _columns("retailers", lon=_POINTS, pickup=_FIGURE, window=_WINDOW_ENDS),
    "trucks": _columns("trucks", id=_TRUCK_NAME),
    "products": _columns("products"),
    "orders": ORDER_COLUMNS | _WINDOW_ENDS,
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
    return figures.get(kind, "delivery")


def id_field(kind: Kind) -> str:
    return next(iter(FIELDS[kind]))


def required_fields(kind: Kind) -> list[str]:
    if kind not in ("hubs", "retailers", "trucks"):
        return [id_field(kind)]
    return [name for name, field in schema.FIELDS[kind].items() if field.info.is_required()]
