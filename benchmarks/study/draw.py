"""Draw the three days of Table 4 again: `python -m benchmarks.study.draw` rewrites their files.

They are of the same kind as the ten of Table 2, whose towns, settings and truck they take.
"""

import json
from random import Random
from typing import Any

from hubroute import solve
from hubroute.analysis.study.design import RANDOM, TABLE_2
from hubroute.formats.problem import problem_from_json

SEED = 2023
SIZES = {"R1": (3, 6, 2), "R2": (4, 12, 5), "R3": (3, 8, 3)}  # hubs, retailers and trucks
# Section 5.2.
ORDER_T, STOCK_T, HOLDING_COSTS = (15, 30), (50, 100), (5.2, 2.6, 1.3)
PICKUP_SPREAD_T = 4  # section 3.1: deliveries and pickups are "equal or similar"

Json = dict[str, Any]


def draw(rng: Random, days: list[Json], hubs: int, retailers: int, trucks: int) -> Json:
    towns = {(s["name"], s["lat"], s["lon"]) for d in days for s in d["hubs"] + d["retailers"]}
    places = [
        {"name": name, "lat": lat, "lon": lon}
        for name, lat, lon in rng.sample(sorted(towns), hubs + retailers)
    ]

    def order() -> Json:
        delivery = rng.randint(*ORDER_T)
        pickup = delivery + rng.randint(-PICKUP_SPREAD_T, PICKUP_SPREAD_T)
        return {"delivery": delivery, "pickup": min(max(pickup, ORDER_T[0]), ORDER_T[1])}

    def store(index: int) -> Json:
        return {"stock": rng.randint(*STOCK_T), "holding_cost": HOLDING_COSTS[index % 3]}

    return {
        "settings": days[0]["settings"],
        "hubs": [{"id": f"H{i + 1}", **places.pop(), **store(i)} for i in range(hubs)],
        "retailers": [{"id": f"R{i + 1}", **places.pop(), **order()} for i in range(retailers)],
        "trucks": [days[0]["trucks"][0] | {"count": trucks}],
    }


def servable(day: Json) -> bool:
    """The paper's model must serve everyone, in the classical network too."""
    room_t = day["trucks"][0]["count"] * day["trucks"][0]["capacity"]
    if any(sum(s[kind] for s in day["retailers"]) > room_t for kind in ("delivery", "pickup")):
        return False
    plan = solve(problem_from_json(day), method="mip", network="closed", time_limit=600)
    return not plan.unserved


def text(day: Json) -> str:
    """A line for each site."""

    def part(value: object) -> str:
        if not isinstance(value, list):
            return json.dumps(value)
        return "[\n" + ",\n".join(f"  {json.dumps(item)}" for item in value) + "\n ]"

    return "{\n" + ",\n".join(f' "{key}": {part(value)}' for key, value in day.items()) + "\n}\n"


def main() -> None:
    days = [json.loads(scenario.path.read_text(encoding="utf-8")) for scenario in TABLE_2]
    for scenario in RANDOM:
        rng = Random(f"{SEED} {scenario.name}")
        while not servable(day := draw(rng, days, *SIZES[scenario.name])):
            pass
        scenario.path.write_text(text({"name": scenario.path.stem} | day), encoding="utf-8")


if __name__ == "__main__":
    main()
