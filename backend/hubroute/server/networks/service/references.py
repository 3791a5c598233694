"""What removing or changing an item in a network's document does to those that name it."""

from typing import Any

from hubroute.domain.errors import Fault, InputError
from hubroute.formats.schema import ListName
from hubroute.formats.week_checks import ENDS, lane_faults, stock_field
from hubroute.formats.wording import listed, shown

Json = dict[str, Any]


def release(document: Json, part: ListName, item_id: str) -> None:
    """Take out what cannot outlive the item, or raise if the rest must be changed first."""
    if part == "hubs":
        if not document["hubs"]:
            raise InputError("This is the only hub, and routes need one to start at.")
        if based := _naming(document, "trucks", "start_hub", item_id):
            raise InputError(f"Trucks start at this hub: {based}. Move them first.")
        if homed := _naming(document, "trucks", "end_hub", item_id):
            raise InputError(f"Trucks end their day at this hub: {homed}. Change that first.")
        document["lanes"] = [
            lane for lane in document.get("lanes", ()) if not _ends_at(lane, item_id)
        ]
    if part == "retailers":
        document["orders"] = [o for o in document.get("orders", ()) if o["site"] != item_id]
    if part == "products":
        _release_product(document, item_id)
    if part in ("hubs", "retailers"):
        for flagged in ("estimated_sites", "moved_sites"):
            document[flagged] = [site for site in document.get(flagged, ()) if site != item_id]


def broken_lanes(document: Json, hub: Json) -> Fault | None:
    """Why the hub cannot keep its stock as it now would."""
    hubs = {each["id"]: each for each in document["hubs"]}
    lanes = [lane for lane in document.get("lanes", ()) if any(lane_faults(lane, hubs))]
    if not lanes:
        return None
    names = listed([shown(lane["id"]) for lane in lanes])
    if not (field := stock_field(hub)):
        text = (
            f"Lanes end here, so it needs a stock, which may be 0: {names}. Or remove them first."
        )
    else:
        text = (
            f"Both ends of a lane must keep stock in the same way, by product or not: {names}. "
            "Remove those lanes first, or change their hubs together in the workbook."
        )
    return Fault(text, field=field or "stock")


def _ends_at(lane: Json, hub: str) -> bool:
    return any(lane[end] == hub for end in ENDS)


def _release_product(document: Json, product: str) -> None:
    def holding(field: str) -> str:
        ids = [shown(hub["id"]) for hub in document["hubs"] if hub.get(field, {}).get(product)]
        return listed(ids) if ids else ""

    users = {
        "Hubs stock it": holding("stocks"),
        "Hubs keep a safety stock of it": holding("safety_stocks"),
        "It is the product of retailers": _naming(document, "retailers", "product", product),
        "It is the product of standing orders": _naming(document, "orders", "product", product),
    }
    if reasons := [f"{why}: {names}." for why, names in users.items() if names]:
        raise InputError(f"This product is in use. {' '.join(reasons)} Change those first.")
    for hub in document["hubs"]:
        hub.get("stocks", {}).pop(product, None)
        hub.get("safety_stocks", {}).pop(product, None)


def _naming(document: Json, part: str, field: str, item_id: str) -> str:
    ids = [shown(item["id"]) for item in document.get(part, ()) if item.get(field) == item_id]
    return listed(ids) if ids else ""
