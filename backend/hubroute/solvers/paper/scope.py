"""What the paper's methods do not model, and the days that are too large for them."""

from collections.abc import Iterator, Sequence

import numpy as np

from hubroute.domain.errors import Fault, InputError
from hubroute.domain.problem import Problem
from hubroute.domain.rules import capacity
from hubroute.solvers.capabilities import ANNEALER, PAPER
from hubroute.solvers.instance import Instance, Weights

MAX_SITES = 1_000  # the heuristics hold every leg in Python lists
MAX_MIP_TERMS = 250_000

# Where the input sets a rule, for the refusal. A rule that is in neither table is only named.
_SETTINGS = (
    ("balanced_network", "network", ", only an open or a closed one"),
    ("working_day", "day", " (settings.day), only driving hours"),
    ("carbon_cost", "carbon_price", " (settings.carbon_price)"),
)
_FIELDS = (
    ("time_windows", "window", "visits"),
    ("skills", "needs", "visits"),
    ("start_hub", "start_hub", "trucks"),
    ("fixed_cost", "fixed_cost", "trucks"),
    ("truck_range", "range_km", "trucks"),
    ("unit_limits", "limits", "trucks"),
)


def check_scope(instance: Instance, method: str, locked: bool) -> None:
    """Refuse the day, naming everything in it that the method would have to ignore."""
    advice = " Use auto, mip or sa." if ANNEALER.models(instance.problem) else ""
    faults = [
        Fault(f"{method} does not model {feature}.{advice}", field=field)
        for field, feature in _unmodelled(instance, method, locked)
    ]
    if size := _size_excess(instance, method):
        message = f"This day is too large for {method}: {size}. Use auto or sa."
        faults.append(Fault(message, field="method"))
    if faults:
        raise InputError(*faults)


def check_request(problem: Problem, method: str, *, locked: bool) -> None:
    """The same refusal before a solve is queued, when the method is what the caller can change."""
    if method not in PAPER:
        return
    try:
        check_scope(Instance(problem), method, locked)
    except InputError as refusal:
        raise InputError(*(Fault(f.message, field="method") for f in refusal.faults)) from None


def max_stops(instance: Instance) -> int:
    """How many of the smallest orders fit the largest truck: section 4.1's limit on a route."""
    capacity_kg = max((vtype.capacity_kg for vtype in instance.vehicle_types), default=0)
    return min(
        int((np.sort(orders_kg).cumsum() <= capacity_kg).sum())
        for orders_kg in (instance.delivery_kg, instance.pickup_kg)
    )


def _unmodelled(instance: Instance, method: str, locked: bool) -> Iterator[tuple[str, str]]:
    """The field to blame, and the words, for each rule or option that the method would ignore."""
    problem, settings = instance.problem, instance.problem.settings
    shops = [problem.retailers[visit.retailer] for visit in problem.visits]
    trucks = [truck for truck in problem.trucks if truck.count]
    missing = {rule.name: rule.phrase for rule in PAPER[method].unmodelled(problem)}
    for name, field, detail in _SETTINGS:
        if name in missing:
            yield field, missing.pop(name) + detail
    named: dict[str, list[tuple[str, object]]] = {
        "visits": [(visit.order.site, visit) for visit in problem.visits],
        "trucks": [(truck.id, truck) for truck in trucks],
    }
    for name, field, table in _FIELDS:
        if name in missing:
            ids = [owner for owner, item in named[table] if getattr(item, field)]
            yield field, f"{missing.pop(name)} ({field}, given for {_some(ids)})"
    yield from (("method", phrase) for phrase in missing.values())
    if len({truck.rate_per_km(settings) for truck in trucks}) > 1:
        owners = [truck.id for truck in trucks if truck.cost_per_km is not None]
        yield "cost_per_km", f"rates that differ by truck (cost_per_km, given for {_some(owners)})"
    if locked:
        yield "locked", "locked routes"
    if instance.weights != Weights():
        yield "weights", "weights on cost and CO2"
    heavy = [
        shop.id
        for visit, shop in zip(problem.visits, shops, strict=True)
        if not capacity.fits(problem.largest_capacity_kg, visit.peak_load_kg)
    ]
    if heavy and method == "paper-mip":
        yield "method", f"unserved orders, and no truck can carry that of {_some(heavy)}"


def _size_excess(instance: Instance, method: str) -> str | None:
    hubs, stops = instance.hub_count, instance.visit_count
    if hubs + stops > MAX_SITES:
        return f"it has {hubs + stops:,} hubs and stops, and the most is {MAX_SITES:,}"
    trucks = sum(len(vtype.trucks) for vtype in instance.vehicle_types)
    # The legs to and from hubs, and the rows of equations 7 and 12.
    terms = trucks * stops * (2 * hubs + stops * max_stops(instance))
    if method == "paper-mip" and terms > MAX_MIP_TERMS:
        return (
            f"its {stops:,} stops, {hubs:,} hubs and {trucks:,} trucks need {terms:,} legs and "
            f"rows, and the most is {MAX_MIP_TERMS:,}"
        )
    return None


def _some(ids: Sequence[str]) -> str:
    first, *others = dict.fromkeys(ids)
    return f"{first} and {len(others):,} more" if others else first
