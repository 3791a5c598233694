"""Standing orders whose retailer a new table leaves out."""

from typing import Any

from hubroute.formats.tables.options import Choice, Question, table_error
from hubroute.formats.tables.table import Table
from hubroute.formats.wording import bare, listed

Json = dict[str, Any]
_DROP = Choice("drop-orders", "remove those orders too")


def without_orphans(document: Json, before: Json, shops: Table) -> Json:
    """Raises a question, unless it has been answered. `before` has the retailers as they were."""
    gone = _ids(before.get("retailers")) - _ids(shops.records)
    orders = document.get("orders")
    if not (gone and isinstance(orders, list)):
        return document
    sites = [str(order.get("site")) if isinstance(order, dict) else "" for order in orders]
    lost = [site for site in sites if site in gone]
    if lost and _DROP.value not in shops.options.confirmed:
        count = "1 standing order" if len(lost) == 1 else f"{len(lost):,} standing orders"
        names = listed([bare(site) for site in dict.fromkeys(lost)], most=5)
        message = f"{shops.layout.source} leaves out {names}, for which the network has {count}."
        raise table_error([], [Question("confirm", message, (_DROP,), field="id")])
    kept = [order for order, site in zip(orders, sites, strict=True) if site not in gone]
    return document | {"orders": kept}


def _ids(items: object) -> set[str]:
    found = items if isinstance(items, list) else ()
    return {str(item["id"]) for item in found if isinstance(item, dict) and "id" in item}
