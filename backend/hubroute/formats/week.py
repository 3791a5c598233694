"""A week's document to a `Week`: a problem, with dates and receipts."""

import datetime as dt
from collections.abc import Collection, Iterator
from typing import Any, TypeVar

from pydantic import ValidationError

from hubroute.domain.errors import Fault, InputError
from hubroute.domain.stock.receipts import Receipt
from hubroute.domain.units import to_kg
from hubroute.domain.week.period import MOST_DAYS, OrderDates, Week
from hubroute.formats.mapping import Json
from hubroute.formats.problem import problem_from_json
from hubroute.formats.read import FilePath, open_file, read_json
from hubroute.formats.receipts import receipt_faults
from hubroute.formats.schema.declaration import Document
from hubroute.formats.schema.week import (
    OrderDateFields,
    PeriodFields,
    ReceiptDocument,
)
from hubroute.formats.wording import bare, cause, did_you_mean, shown

Model = TypeVar("Model", bound=Document)
_OWN_FIELDS: dict[str, type[Document]] = {"orders": OrderDateFields}
_OWN_PARTS = ("period", "receipts")


def read_week(path: FilePath) -> Week:
    """Read a week from JSON. Raises `InputError` with every fault found."""
    return week_from_json(read_json(open_file(path)))


def week_from_json(document: object) -> Week:
    if not isinstance(document, dict):
        raise InputError(f"A week must be an object with a period, not {shown(document)}.")
    reader = _Reader(document)
    period = reader.one(PeriodFields, _only(document, ["period"]), "Week")
    orders = reader.own_fields("orders", OrderDateFields)
    receipts = reader.rows("receipts", ReceiptDocument)
    try:
        problem = problem_from_json(_without_week(document))
    except InputError as error:
        raise InputError(*reader.faults, *error.faults) from None
    if reader.faults or period is None:
        raise InputError(*reader.faults)
    first, last = map(dt.date.fromisoformat, period.period)
    week = Week(
        problem,
        first,
        last,
        {order.key: _dates(own) for order, own in zip(problem.orders, orders, strict=True)},
        tuple(map(_receipt, receipts)),
    )
    if faults := list(_faults(week)):
        raise InputError(*faults)
    return week


class _Reader:
    def __init__(self, document: Json) -> None:
        self.document, self.faults = document, list[Fault]()

    def own_fields(self, part: str, model: type[Document]) -> list[Any]:
        """Of a part that a problem has too, whose reader reports any other fault."""
        items = self.document.get(part)
        return [
            self.one(model, _only(item, model.model_fields), _place(part, item, row), row)
            for row, item in enumerate(items if isinstance(items, list) else (), 1)
            if isinstance(item, dict)
        ]

    def rows(self, part: str, model: type[Model]) -> list[Model]:
        items = self.document.get(part)
        if not isinstance(items, list | None):
            self.faults.append(
                Fault(f"Week: {part} must be a list, not {shown(items)}.", None, part)
            )
            return []
        found = (self.one(model, it, _place(part, it, n), n) for n, it in enumerate(items or (), 1))
        return [item for item in found if item]

    def one(
        self, model: type[Model], item: object, place: str, row: int | None = None
    ) -> Model | None:
        try:
            return model.model_validate(item)
        except ValidationError as invalid:
            known = [field.alias or name for name, field in model.model_fields.items()]
            for error in invalid.errors(include_url=False):
                field = bare(str(error["loc"][0])) if error["loc"] else None
                text = f"{field or 'it'} {cause(error)}."
                if error["type"] == "extra_forbidden":
                    text = f'"{field}" is not a known field.{did_you_mean(field or "", known)}'
                elif field == "period" and error["type"] in ("missing", "too_short", "too_long"):
                    text = 'period must be its first and last date: ["2027-01-11", "2027-01-16"].'
                self.faults.append(Fault(f"{place}: {text}", row, field))
            return None


def _only(item: Json, names: Collection[str]) -> Json:
    return {name: item[name] for name in names if item.get(name) is not None}


def _place(part: str, item: object, row: int) -> str:
    name = item.get("id") if isinstance(item, dict) else None
    return f"{part[:-1].capitalize()} {bare(name) if isinstance(name, str) else f'number {row}'}"


def _without_week(document: Json) -> Json:
    def without(item: Any, names: Collection[str]) -> Any:
        return {k: v for k, v in item.items() if k not in names} if isinstance(item, dict) else item

    day: Json = without(document, _OWN_PARTS)
    for part, model in _OWN_FIELDS.items():
        if isinstance(day.get(part), list):
            day[part] = [without(item, model.model_fields) for item in day[part]]
    return day


def _dates(own: OrderDateFields) -> OrderDates:
    date, last_date = map(dt.date.fromisoformat, (own.date, own.last_date or own.date))
    return OrderDates(date, last_date, own.late_cost)


def _receipt(own: ReceiptDocument) -> Receipt:
    return Receipt(own.hub, dt.date.fromisoformat(own.date), to_kg(own.tonnes), own.product)


def _faults(week: Week) -> Iterator[Fault]:
    problem, days = week.problem, (week.last - week.first).days + 1
    if not 1 <= days <= MOST_DAYS:
        wrong = "ends before it begins" if days < 1 else f"has {days:,} days"
        yield Fault(f"Week: period {wrong}, but must have 1 to {MOST_DAYS}.", field="period")
        return
    for row, (key, (date, last_date, _)) in enumerate(week.order_dates.items(), 1):
        place = f"Order {bare(key.order or '')}"
        if last_date < date:
            yield Fault(f"{place}: last_date {last_date} is before its date.", row, "last_date")
        elif last_date < week.first or date > week.last:
            text = f"date {date} is outside the period, {week.first} to {week.last}."
            yield Fault(f"{place}: {text}", row, "date")
    hubs = {hub.id: hub for hub in problem.hubs}
    for row, receipt in enumerate(week.receipts, 1):
        for field, text in receipt_faults(receipt, hubs, problem.products):
            yield Fault(f"Receipt number {row}: {text}", row, field)
