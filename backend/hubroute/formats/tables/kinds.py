"""The kinds of table, and the names that people give their sheets."""

from collections.abc import Iterable
from typing import Literal

from hubroute.formats.vocabulary import HUB, RETAILER, compounds, key, words

LegKind = Literal["distances", "durations"]
Kind = Literal[
    "hubs",
    "retailers",
    "trucks",
    "products",
    "drivers",
    "lanes",
    "orders",
    "receipts",
    "forecasts",
    "settings",
    LegKind,
]
EXTRAS: tuple[Kind, ...] = ("settings", "distances", "durations")  # a workbook's other sheets

SHEET_NAMES: dict[Kind, list[str]] = {
    "hubs": words(f"{HUB}, {compounds(HUB, 's')}"),
    "retailers": words(f"{RETAILER}, {compounds(RETAILER, 's')}, branches"),
    "trucks": words("trucks, truck, vehicles, fleet, lorries, รถ, รถบรรทุก"),
    "products": words("products, product, สินค้า"),
    "drivers": words("drivers, driver, คนขับ, คนขับรถ, พนักงานขับรถ"),
    "lanes": words("lanes, lane, transfer lanes, เส้นทางระหว่างคลัง"),
    "orders": words("orders, order, order lines, sales orders, คำสั่งซื้อ, ออเดอร์"),
    "receipts": words("receipts, receipt, goods receipts, goods in, inbound, รับเข้า, รับสินค้า"),
    "forecasts": words("forecasts, forecast, พยากรณ์"),
    "settings": words("settings, การตั้งค่า"),
    "distances": words("distances km, distance km, distances, distance"),
    "durations": words("durations min, duration min, durations, duration"),
}


def scope(kind: Kind) -> Kind | None:
    """What a choice about this table is prefixed with. Forecasts come alone, and need nothing."""
    return None if kind == "forecasts" else kind


def sheets_named(kind: Kind, sheets: Iterable[str]) -> list[str]:
    return [sheet for sheet in sheets if key(sheet) in SHEET_NAMES[kind]]
