"""A planned week as JSON, and back."""

import datetime as dt
from collections import defaultdict
from dataclasses import asdict
from typing import Any

from hubroute.domain.orders import OrderKey
from hubroute.domain.plan import PlanWarning
from hubroute.domain.units import to_kg, to_tonnes
from hubroute.domain.week.days import problem_on
from hubroute.domain.week.period import Week
from hubroute.domain.week.plan import (
    CarbonStep,
    DayByDay,
    EmptyRun,
    PoolDay,
    Transfer,
    Wait,
    WeekDay,
    WeekPlan,
    WeekTotals,
)
from hubroute.domain.week.stock import stocked
from hubroute.domain.week.supply import Pool
from hubroute.formats.mapping import Json
from hubroute.formats.plan import DECIMALS, plan_from_json, plan_to_json

# The JSON's names where they differ. Any other weight drops its "_kg", and is in tonnes.
_NAMES = {"kg": "tonnes", "origin": "from", "destination": "to", "trucks": "count"}
_NAMES |= {"co2_kg": "co2_kg"}
_DATES = ("date", "served_on")


def week_plan_to_json(plan: WeekPlan) -> Json:
    return {
        "status": plan.status,
        "method": plan.method,
        "method_reason": plan.method_reason,
        "currency": plan.currency,
        "days": [{"date": str(day.date), "plan": plan_to_json(day.plan)} for day in plan.days],
        "transfers": [_written(each._asdict()) for each in plan.transfers],
        "empty_runs": [_written(each._asdict()) for each in plan.empty_runs],
        "stock": [_written(each._asdict() | {"night_kg": each.night_kg}) for each in plan.stock],
        "waiting": [_written(_flat(each)) for each in plan.waiting],
        "warnings": list(map(asdict, plan.warnings)),
        "totals": _written(asdict(plan.totals)),
        "day_by_day": plan.day_by_day and _written(plan.day_by_day._asdict()),
        "carbon_steps": [_written(each._asdict()) for each in plan.carbon_steps],
        "solve_seconds": round(plan.solve_seconds, 3),
    }


def week_plan_from_json(document: Json, week: Week) -> WeekPlan:
    """Read back what `week_plan_to_json` wrote for this week. Nothing is worked out again."""
    stock = tuple(_read(PoolDay, each) for each in document["stock"])
    mornings: dict[dt.date, dict[Pool, int]] = defaultdict(dict)
    for date, hub, product, morning_kg, shipped_kg, _ in stock:
        is_published = bool(week.days[date].published)
        mornings[date][Pool(hub, product)] = morning_kg - is_published * shipped_kg
    days = []
    for date, day in zip(week.dates, document["days"], strict=True):
        plan = plan_from_json(day["plan"])
        keys = [stop.key for route in plan.routes for stop in route.stops]
        keys += (each.key for each in plan.unserved)
        hubs = tuple(stocked(hub, mornings[date]) for hub in week.problem.hubs)
        days.append(WeekDay(date, problem_on(week, date, hubs, keys), plan))
    return WeekPlan(
        tuple(days),
        tuple(_read(Transfer, each) for each in document["transfers"]),
        tuple(_read(EmptyRun, each) for each in document["empty_runs"]),
        _read(WeekTotals, document["totals"]),
        warnings=tuple(PlanWarning(**each) for each in document["warnings"]),
        day_by_day=document["day_by_day"] and _read(DayByDay, document["day_by_day"]),
        stock=stock,
        waiting=tuple(
            _read(Wait, each | {"key": _read(OrderKey, each)}) for each in document["waiting"]
        ),
        carbon_steps=tuple(_read(CarbonStep, each) for each in document["carbon_steps"]),
        **{
            name: document[name]
            for name in ("currency", "status", "method", "method_reason", "solve_seconds")
        },
    )


def _flat(wait: Wait) -> Json:
    fields = wait._asdict()
    return dict(fields.pop("key")._asdict(), **fields)


def _name(field: str) -> str:
    return _NAMES.get(field, field.removesuffix("_kg"))


def _is_weight(field: str) -> bool:
    return field.endswith("kg") and field != "co2_kg"


def _written(fields: Json) -> Json:
    def value(field: str, own: Any) -> Any:
        if _is_weight(field):
            return to_tonnes(own)
        return str(own) if field in _DATES else round(own, DECIMALS) if type(own) is float else own

    return {_name(field): value(field, own) for field, own in fields.items()}


def _read(kind: Any, document: Json) -> Any:
    def value(field: str, own: Any) -> Any:
        if _is_weight(field):
            return to_kg(own)
        return dt.date.fromisoformat(own) if field in _DATES else own

    return kind(**{field: value(field, document[_name(field)]) for field in kind.__annotations__})
