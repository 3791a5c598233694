"""Checks across fields on what only a week reads: lanes, and hubs' safety stocks.

They take the raw document, and yield each fault's field and cause.
"""

from collections.abc import Iterator, Mapping
from typing import Any, Literal

from hubroute.formats.wording import bare, did_you_mean, shown

Item = Mapping[str, Any]
ENDS = ("from", "to")


def stock_field(hub: Item) -> Literal["stock", "stocks"] | None:
    """The field that holds its stock. A hub with no limit has none."""
    if hub.get("stocks") is not None:
        return "stocks"
    return None if hub.get("stock") is None else "stock"


def lane_faults(lane: Item, hubs: Mapping[str, Item]) -> Iterator[tuple[str, str]]:
    ends = {end: name for end in ENDS if isinstance(name := lane.get(end), str)}
    for end, name in ends.items():
        if name.strip() and name not in hubs:
            yield end, f"{end} {shown(name)} is not a hub.{did_you_mean(name, hubs)}"
    if len(ends) < 2 or not all(name in hubs for name in ends.values()):
        return
    origin, destination = map(bare, ends.values())
    sent, kept = (stock_field(hubs[name]) for name in ends.values())
    if ends["from"] == ends["to"]:
        yield "to", "it ends where it starts"
    elif kept is None:
        cause = f"{destination} has no limit on its stock, so it needs no goods"
        yield "to", f"{cause}. Give that hub a stock, which may be 0"
    elif sent not in (None, kept):
        yield "from", f"only one of {origin} and {destination} keeps its stock by product"


def safety_stock_faults(hub: Item) -> Iterator[tuple[str, str]]:
    causes = {
        None: "it has no limit on its stock, so it needs no safety stock. "
        "Give it a stock, which may be 0",
        "stock": "it has one stock for every product, so give it one safety stock",
        "stocks": "it keeps its stock by product, so give its safety stock by product too",
    }
    for field in unfit_safety_fields(hub):
        given = hub.get(field)
        # A table may well say 0 of a hub that needs none.
        if any(given.values()) if isinstance(given, dict) else given:
            yield field, causes[stock_field(hub)]


def unfit_safety_fields(hub: Item) -> list[str]:
    """Those that do not go with its kind of stock."""
    return [f"safety_{field}" for field in ("stock", "stocks") if field != stock_field(hub)]
