"""What a week adds to a problem: a period, orders' dates and receipts."""

import datetime as dt
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import Any, NamedTuple, TypeVar

from pydantic import ValidationError

from hubroute.domain.errors import Fault, InputError
from hubroute.domain.orders import Order
from hubroute.domain.problem import Problem
from hubroute.domain.stock.receipts import Receipt
from hubroute.domain.units import to_kg
from hubroute.domain.week.period import OrderDates, Week
from hubroute.formats.mapping import Json
from hubroute.formats.receipts import receipt_faults
from hubroute.formats.schema.declaration import Document
from hubroute.formats.schema.week import OrderDateFields, PeriodFields, ReceiptDocument
from hubroute.formats.week_period import Period, falls_in, settle_period
from hubroute.formats.wording import bare, cause, did_you_mean, shown

Model = TypeVar("Model", bound=Document)


class DatedOrder(NamedTuple):
    order: Order
    date: dt.date
    fault: Callable[[str, str], Fault]  # of a field and a cause, at the order's place

    @property
    def dates(self) -> OrderDates:
        return OrderDates(self.date, self.order.last_date or self.date, self.order.late_cost)


def week_of(
    problem: Problem,
    orders: Sequence[DatedOrder],
    receipts: Sequence[Receipt],
    period: Period,
    *,
    leaves_out: bool = False,
) -> Week:
    """An order outside the period is refused, unless it `leaves_out` such orders."""
    if faults := [
        each.fault("last_date", f"last_date {each.order.last_date} is before its date.")
        for each in orders
        if each.dates.last_date < each.date
    ]:
        raise InputError(*faults)
    first, last = settle_period(period, [each.dates for each in orders])
    within = {each.order.key: each for each in orders if falls_in(each.dates, first, last)}
    if len(within) < len(orders) and not leaves_out:
        raise InputError(
            *(
                each.fault("date", f"date {each.date} is outside the period, {first} to {last}.")
                for each in orders
                if each.order.key not in within
            )
        )
    problem = replace(problem, orders=tuple(each.order for each in within.values()))
    dates = {key: each.dates for key, each in within.items()}
    return Week(problem, first, last, dates, tuple(receipts))


class WeekDocument:
    """Parts what a week adds from its `problem`, whose own reader reports any fault in that."""

    def __init__(self, document: Json, *, needs_period: bool = True) -> None:
        self.faults: list[Fault] = []
        self.problem = {k: v for k, v in document.items() if k not in ("period", "receipts")}
        self.period = Period()
        if needs_period or document.get("period") is not None:
            self._read_period(document)
        self._dates: dict[tuple[object, object], tuple[dt.date, int]] = {}
        if isinstance(orders := document.get("orders"), list):
            self.problem["orders"] = [self._undated(it, row) for row, it in enumerate(orders, 1)]
        self.receipts = list(self._read_receipts(document.get("receipts")))

    def dated(self, problem: Problem) -> list[DatedOrder]:
        """Only if there are no faults."""

        def dated(order: Order) -> DatedOrder:
            (date, row), place = self._dates[order.firm, order.id], f"Order {bare(order.id or '')}"
            return DatedOrder(
                order, date, lambda field, text: Fault(f"{place}: {text}", row, field)
            )

        return list(map(dated, problem.orders))

    def receipt_faults(self, problem: Problem) -> Iterator[Fault]:
        hubs = {hub.id: hub for hub in problem.hubs}
        for row, receipt in enumerate([] if self.faults else self.receipts, 1):
            for field, text in receipt_faults(receipt, hubs, problem.products):
                yield Fault(f"Receipt number {row}: {text}", row, field)

    def _read_period(self, document: Json) -> None:
        if own := self._checked(PeriodFields, _only(document, "period"), "Week"):
            self.period = Period(*map(dt.date.fromisoformat, own.period))

    def _undated(self, order: Any, row: int) -> Any:
        if not isinstance(order, dict):
            return order
        name, firm = order.get("id"), order.get("firm")
        place = f"Order {bare(name) if isinstance(name, str) else f'number {row}'}"
        own = self._checked(OrderDateFields, _only(order, "date"), place, row)
        if own and isinstance(name, str) and isinstance(firm, str | None):
            self._dates[firm, name] = dt.date.fromisoformat(own.date), row
        return {k: v for k, v in order.items() if k != "date" and (k, v) != ("late_cost", None)}

    def _read_receipts(self, items: object) -> Iterator[Receipt]:
        if not isinstance(items, list | None):
            text = f"Week: receipts must be a list, not {shown(items)}."
            self.faults.append(Fault(text, None, "receipts"))
            return
        for row, item in enumerate(items or (), 1):
            if own := self._checked(ReceiptDocument, item, f"Receipt number {row}", row):
                date = dt.date.fromisoformat(own.date)
                yield Receipt(own.hub, date, to_kg(own.tonnes), own.product)

    def _checked(
        self, model: type[Model], item: object, place: str, row: int | None = None
    ) -> Model | None:
        try:
            return model.model_validate(item)
        except ValidationError as invalid:
            for error in invalid.errors(include_url=False):
                field = bare(str(error["loc"][0])) if error["loc"] else None
                text = f"{field or 'it'} {cause(error)}."
                if error["type"] == "extra_forbidden":
                    hint = did_you_mean(field or "", model.model_fields)
                    text = f'"{field}" is not a known field.{hint}'
                elif field == "period" and error["type"] in ("missing", "too_short", "too_long"):
                    text = 'period must be its first and last date: ["2027-01-11", "2027-01-16"].'
                self.faults.append(Fault(f"{place}: {text}", row, field))
            return None


def _only(item: Json, name: str) -> Json:
    return {} if item.get(name) is None else {name: item[name]}
