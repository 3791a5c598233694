"""How large a driver's day the exact model proves: `python -m benchmarks.routing.proof_sizes`.

It prints the table in docs/model.md. Times are the processor's, with no plan to start from.
"""

import random
import time
from typing import Any

from hubroute.formats.problem import problem_from_json
from hubroute.solvers.choose import MAX_DAYS
from hubroute.solvers.instance import Instance
from hubroute.solvers.mip.messages import Task
from hubroute.solvers.mip.prove import prove
from hubroute.solvers.mip.vehicle_days import enumerate_days

# Whether there are windows, whether stock can run out, and the stops to begin from.
KINDS = [(False, False, 12), (False, True, 10), (True, False, 18), (True, True, 13)]


def town(stops: int, windows: bool, short_stock: bool) -> dict[str, Any]:
    """Two hubs and the shops in a square of 55 km, so that one vehicle could serve most of them."""
    rng = random.Random(0)

    def site(name: str, minutes: int) -> dict[str, Any]:
        lat, lon = 15 + rng.random() / 2, 100 + rng.random() / 2
        return {"id": name, "lat": lat, "lon": lon, "service_minutes": minutes}

    hubs = [site(f"H{number}", 30) for number in range(2)]
    shops: list[dict[str, Any]] = []
    for number in range(stops):
        shop, opens = site(f"R{number}", 20), rng.randint(6, 14)
        shop.update(delivery=rng.randint(1, 5), pickup=rng.randint(0, 2))
        shops.append(
            shop | ({"window": [f"{opens:02}:00", f"{opens + 2:02}:00"]} if windows else {})
        )
    stock = round(0.6 * sum(shop["delivery"] for shop in shops))
    for hub, rate in zip(hubs, (1.3, 5.2) if short_stock else (), strict=False):
        hub.update(stock=stock, holding_cost=rate)
    breaks = {"minutes": 45, "after_driving_hours": 4.5, "after_work_hours": 6}
    terms = {"max_trips": 3, "fixed_cost": 50, "cost_per_hour": 12, "duty_hours": 10}
    return {
        "settings": {"cost_per_km": 0.5, "day": ["05:00", "19:00"], "breaks": breaks},
        "hubs": hubs,
        "retailers": shops,
        "trucks": [{"id": "T", "count": stops, "capacity": 10, **terms}],
    }


def largest_row(windows: bool, short_stock: bool, stops: int) -> str:
    """That of the last day, from this size up, that is enumerated and proven."""
    figures = "none | | |"
    while True:
        instance = Instance(problem_from_json(town(stops, windows, short_stock)))
        began_s = time.process_time()
        days = enumerate_days(instance, MAX_DAYS)
        listed_s = time.process_time()
        if days is None or not prove(Task(instance, days, None, 600), lambda _: None):
            kind = ("2 h" if windows else "None"), ("Can run out" if short_stock else "No limit")
            return f"| {' | '.join(kind)} | {figures} |"
        proof_s = time.process_time() - listed_s
        figures = f"{stops} | {days.size:,} | {listed_s - began_s:.0f} | {proof_s:.0f}"
        stops += 1


if __name__ == "__main__":
    print("| Windows | Stock | Stops | Vehicle days | Enumeration, s | Proof, s |")
    print("|---|---|---|---|---|---|")
    for each in KINDS:
        print(largest_row(*each), flush=True)
