"""What the map says of a plan at each retailer and hub: the properties of their features."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import Any

from hubroute.domain.plan import HubDay, Plan, Stop, Unserved
from hubroute.domain.problem import Problem, Retailer
from hubroute.domain.units import clock_text, to_tonnes
from hubroute.exports.labels import plain
from hubroute.exports.order_lines import has_order_details, order_line, product_name

Json = dict[str, Any]


def retailer_facts(problem: Problem, plan: Plan, shops: Sequence[Retailer]) -> Iterator[Json]:
    visits: dict[str, list[Json]] = {shop.id: [] for shop in shops}
    entries: dict[str, list[tuple[Stop | Unserved, str | None]]] = defaultdict(list)
    for route in plan.routes:
        for seq, call in enumerate(route.calls, start=1):
            if (site := call[0].id) in visits:
                arrival = clock_text(call[0].arrival_min)
                visits[site].append({"route": route.id, "seq": seq, "arrival": arrival})
                entries[site] += [(stop, route.id) for stop in call]
    for order in plan.unserved:
        entries[order.id].append((order, None))
    missed = {order.id: order for order in plan.unserved if not order.rationed}
    for shop in shops:
        own = [entry for entry, _ in entries[shop.id]]
        facts: Json = {
            "delivery": to_tonnes(sum(entry.delivery_kg for entry in own)),
            "pickup": to_tonnes(sum(entry.pickup_kg for entry in own)),
            "visits": visits[shop.id],
        }
        if has_order_details(problem):
            facts["orders"] = [_order(problem, *each) for each in entries[shop.id]]
        if cut_kg := sum(e.delivery_kg for e in own if isinstance(e, Unserved) and e.rationed):
            facts["rationed"] = to_tonnes(cut_kg)
        if (left := missed.get(shop.id)) is not None:
            facts |= {"unserved": left.reason, "message": plain(left.message, problem)}
        yield facts


def is_any_partly_served(problem: Problem, plan: Plan) -> bool:
    """Whether the map has a site with some orders served and some not."""
    missed = {order.id for order in plan.unserved if not order.rationed}
    served = (stop.id for route in plan.routes for stop in route.stops)
    return has_order_details(problem) and not missed.isdisjoint(served)


def _order(problem: Problem, entry: Stop | Unserved, route: str | None) -> Json:
    """What it has none of is left out, since a day may have thousands."""
    line = order_line(problem, entry)
    facts = {
        "order": entry.order,
        "firm": entry.firm,
        "product": entry.product,
        "part": entry.part,
        "priority": line.priority,
        "label": line.title,
        "delivery": to_tonnes(entry.delivery_kg),
        "pickup": to_tonnes(entry.pickup_kg),
        "delivery_units": dict(entry.delivery_units),
        "pickup_units": dict(entry.pickup_units),
        "route": route,
    }
    if isinstance(entry, Unserved):
        facts |= {"rationed": True} if entry.rationed else {"unserved": entry.reason}
    return {name: value for name, value in facts.items() if value}


def hub_facts(problem: Problem, day: HubDay) -> Json:
    before, after = day.stock_before_kg, day.stock_after_kg
    products = [
        {
            "product": each.product,
            "label": product_name(problem, each.product) or "No product",
            "stock_before": to_tonnes(each.stock_before_kg),
            "stock_after": to_tonnes(each.stock_after_kg),
        }
        for each in day.products
    ]
    return {
        "stock_before": None if before is None else to_tonnes(before),
        "stock_after": None if after is None else to_tonnes(after),
        "shipped": to_tonnes(day.shipped_kg),
        "returns": to_tonnes(day.returns_kg),
    } | ({"products": products} if products else {})
