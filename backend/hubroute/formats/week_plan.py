"""A planned week as JSON."""

from dataclasses import asdict

from hubroute.domain.units import to_tonnes
from hubroute.domain.week.plan import WeekPlan
from hubroute.formats.mapping import Json
from hubroute.formats.plan import DECIMALS, plan_to_json

_WEIGHTS = ("delivered_kg", "picked_up_kg", "unserved_kg", "transferred_kg")


def week_plan_to_json(plan: WeekPlan) -> Json:
    figures, alone = asdict(plan.totals), plan.day_by_day
    weights = {name.removesuffix("_kg"): to_tonnes(figures.pop(name)) for name in _WEIGHTS}
    return {
        "status": plan.status,
        "method": plan.method,
        "method_reason": plan.method_reason,
        "currency": plan.currency,
        "days": [{"date": str(day.date), "plan": plan_to_json(day.plan)} for day in plan.days],
        "transfers": [
            {"lane": lane, "date": str(date), "product": product, "tonnes": to_tonnes(kg)}
            for lane, date, product, kg in plan.transfers
        ],
        "empty_runs": [
            {"date": str(date), "truck": truck, "from": origin, "to": destination, "count": count}
            for date, truck, origin, destination, count in plan.empty_runs
        ],
        "warnings": list(map(asdict, plan.warnings)),
        "totals": {name: round(value, DECIMALS) for name, value in figures.items()} | weights,
        "day_by_day": alone
        and {
            "total_cost": round(alone.total_cost, DECIMALS),
            "unserved": to_tonnes(alone.unserved_kg),
        },
        "solve_seconds": round(plan.solve_seconds, 3),
    }
