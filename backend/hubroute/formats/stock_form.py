"""A receipt, a count or a transfer's goods, as it is typed into the stock page."""

import datetime as dt
from collections.abc import Mapping
from typing import Literal, NamedTuple

from hubroute.domain.errors import InputError
from hubroute.domain.stock.consignments import Goods
from hubroute.formats.figures import SITE_ID
from hubroute.formats.form_values import figure_kg
from hubroute.formats.schema import MAX_ID_LENGTH
from hubroute.formats.tables.dates import YEARS

_BETWEEN = "\t"  # no id holds it
_GOODS = "tonnes:"


class StockEntry(NamedTuple):
    kind: Literal["receipt", "count"]
    hub: str
    product: str | None
    date: dt.date
    kg: int
    reference: str | None


def line_key(hub: str, product: str | None) -> str:
    return f"{hub}{_BETWEEN}{product or ''}"


def read_stock_entry(texts: Mapping[str, str]) -> StockEntry:
    hub, _, product = texts.get("line", "").partition(_BETWEEN)
    reference = texts.get("reference", "").strip()
    if not SITE_ID.fullmatch(hub):
        raise InputError("Choose a hub.")
    if reference and not SITE_ID.fullmatch(reference):
        raise InputError(f"The reference must be one line of at most {MAX_ID_LENGTH} characters.")
    try:
        date = dt.date.fromisoformat(texts.get("day", ""))
    except ValueError:
        raise InputError("Choose a day.") from None
    if date.year not in YEARS:
        raise InputError(f"The day must lie in the years {YEARS[0]} to {YEARS[-1]}.")
    kg = _typed_kg(texts.get("tonnes", ""))
    is_count = texts.get("kind") == "count"
    return StockEntry(
        "count" if is_count else "receipt", hub, product or None, date, kg, reference or None
    )


def goods_field(product: str | None) -> str:
    return f"{_GOODS}{product or ''}"


def read_transfer_goods(texts: Mapping[str, str]) -> Goods | None:
    """None if the form names no goods."""
    typed = {name.removeprefix(_GOODS): texts[name] for name in texts if name.startswith(_GOODS)}
    goods = ((name or None, _typed_kg(text, name and f"{name}: ")) for name, text in typed.items())
    return tuple(goods) or None


def _typed_kg(text: str, place: str = "") -> int:
    try:
        kg = figure_kg("stock", text)
    except ValueError as cause:
        raise InputError(f"{place}{cause}.") from None
    if kg is None:
        raise InputError(f"{place}Give the tonnes.")
    return kg
