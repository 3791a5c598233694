"""What removing an item from a network's document does to those that name it."""

from typing import Any

from hubroute.domain.errors import InputError
from hubroute.formats.schema import ListName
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
    if part == "retailers":
        document["orders"] = [o for o in document.get("orders", ()) if o["site"] != item_id]
    if part == "products":
        _release_product(document, item_id)
    if part in ("hubs", "retailers"):
        for flagged in ("estimated_sites", "moved_sites"):
            document[flagged] = [site for site in document.get(flagged, ()) if site != item_id]


def _release_product(document: Json, product: str) -> None:
    stocking = [shown(h["id"]) for h in document["hubs"] if h.get("stocks", {}).get(product)]
    users = {
        "Hubs stock it": listed(stocking) if stocking else "",
        "It is the product of retailers": _naming(document, "retailers", "product", product),
        "It is the product of standing orders": _naming(document, "orders", "product", product),
    }
    if reasons := [f"{why}: {names}." for why, names in users.items() if names]:
        raise InputError(f"This product is in use. {' '.join(reasons)} Change those first.")
    for hub in document["hubs"]:
        hub.get("stocks", {}).pop(product, None)


def _naming(document: Json, part: str, field: str, item_id: str) -> str:
    ids = [shown(item["id"]) for item in document.get(part, ()) if item.get(field) == item_id]
    return listed(ids) if ids else ""
