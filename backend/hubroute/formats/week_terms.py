"""What a server stores of a week beside its problem. Weights are kg, and nothing is checked."""

import datetime as dt
from collections.abc import Mapping, Sequence
from typing import Any

from pydantic import TypeAdapter

from hubroute.domain.outage import Outage
from hubroute.domain.problem import Problem
from hubroute.domain.stock.consignments import Consignment
from hubroute.domain.stock.receipts import Receipt
from hubroute.domain.week.period import DayTerms, OrderDates, Published, Week
from hubroute.formats.mapping import Json, from_json, to_json
from hubroute.formats.schema.orders import OrderDocument

_DATES = TypeAdapter(list[OrderDates])
_RECEIPTS = TypeAdapter(tuple[Receipt, ...])
_SETTLED = TypeAdapter(tuple[Consignment, ...])
_PUBLISHED: TypeAdapter[Published | None] = TypeAdapter(Published | None)


def terms_to_json(week: Week) -> Json:
    dates = [week.order_dates[order.key] for order in week.problem.orders]
    return {
        "days": {str(date): _day_to_json(day) for date, day in week.days.items()},
        "order_dates": _DATES.dump_python(dates, mode="json"),
        "receipts": _RECEIPTS.dump_python(week.receipts, mode="json"),
        "stands": {truck: list(map(list, own.items())) for truck, own in week.stands.items()},
        "settled": _SETTLED.dump_python(week.settled, mode="json"),
    }


def week_from_terms(problem: Problem, document: Json) -> Week:
    days = {dt.date.fromisoformat(date): _day(day) for date, day in document["days"].items()}
    keys = (order.key for order in problem.orders)
    stands: Mapping[str, Sequence[Any]] = document["stands"]
    return Week(
        problem,
        min(days),
        max(days),
        dict(zip(keys, _DATES.validate_python(document["order_dates"]), strict=True)),
        _RECEIPTS.validate_python(document["receipts"]),
        terms=days,
        stands={truck: dict(own) for truck, own in stands.items()},
        settled=_SETTLED.validate_python(document["settled"]),
    )


def _day_to_json(day: DayTerms) -> Json:
    return {
        "orders": [to_json(OrderDocument, order) for order in day.orders],
        "trucks_out": dict(day.outage.trucks),
        "hubs_out": sorted(day.outage.hubs),
        "shut": sorted(day.shut),
        "counts": {hub: dict(kg) for hub, kg in day.counts_kg.items()},
        "published": _PUBLISHED.dump_python(day.published, mode="json"),
        "is_over": day.is_over,
    }


def _day(document: Json) -> DayTerms:
    return DayTerms(
        tuple(from_json(OrderDocument, order) for order in document["orders"]),
        Outage(document["trucks_out"], frozenset(document["hubs_out"])),
        frozenset(document["shut"]),
        document["counts"],
        _PUBLISHED.validate_python(document["published"]),
        document["is_over"],
    )
