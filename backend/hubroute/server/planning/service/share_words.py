"""A site's or a firm's share of a plan, with the words that its pages show."""

from collections.abc import Sequence
from typing import Any

from hubroute.domain.amounts import total, units_text
from hubroute.domain.orders import OrderKey
from hubroute.domain.plan import Stop
from hubroute.domain.problem import Problem
from hubroute.domain.running.watch import Watch
from hubroute.domain.truck_names import truck_name
from hubroute.domain.units import to_kg, tonnes_text
from hubroute.exports.calls import site_of
from hubroute.exports.order_lines import order_line

Json = dict[str, Any]


def with_words(share: Json, problem: Problem, *, name_firms: bool) -> Json:
    """Trucks have their names. Stops and unserved orders gain `site_name` and `title`.

    They and routes gain `delivery_text` and `pickup_text`, from the share's own figures alone.
    """

    def worded(entry: Json) -> Json:
        labels: Json = {name: entry.get(name) for name in ("order", "firm", "product", "part")}
        line = order_line(problem, Stop(entry["id"], 0, 0, 0, 0, 0.0, **labels))
        line = line._replace(
            number=line.number if entry.get("order") else "",
            firm=line.firm if name_firms else "",
            part=line.part if entry.get("order") else "",
        )
        named = {"site_name": site_of(problem, entry["id"]).name, "title": line.title}
        return entry | named | _amounts([entry])

    routes = [
        route
        | _amounts(route["stops"])
        | {"truck": truck_name(route["truck"], problem), "stops": [*map(worded, route["stops"])]}
        for route in share["routes"]
    ]
    return share | {"routes": routes, "unserved": [*map(worded, share["unserved"])]}


def with_progress(share: Json, watch: Watch, *, is_closed: bool) -> Json:
    """Each stop gains its own `progress`, and each route `live`: its state and its two times."""
    by_id, routes = {each.route.id: each for each in watch.routes}, []
    for route in share["routes"]:
        own = by_id[route["id"]]
        found = {each.stop.visit: each for each in own.stops}
        stops = [
            it
            | {
                "progress": found[
                    OrderKey(it["id"], it.get("order"), it.get("firm")), it.get("part")
                ]
            }
            for it in route["stops"]
        ]
        live = {"state": own.state, "departure_min": own.departure_min, "end_min": own.end_min}
        routes.append(route | {"stops": stops, "live": live})
    return share | {"routes": routes, "as_of_min": watch.as_of_min, "is_closed": is_closed}


def _amounts(entries: Sequence[Json]) -> dict[str, str]:
    found = {}
    for kind in ("delivery", "pickup"):
        kg = sum(to_kg(entry[kind]) for entry in entries)
        units = units_text(total(entry.get(f"{kind}_units", {}) for entry in entries))
        weight = tonnes_text(kg)
        found[f"{kind}_text"] = f"{weight} ({units})" if units and kg else units or weight
    return found
