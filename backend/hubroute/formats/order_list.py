"""Orders and withdrawals from a JSON list."""

import datetime as dt
import re
from collections.abc import Collection, Iterable, Iterator
from typing import NamedTuple

from pydantic import ValidationError

from hubroute.domain.errors import Fault, InputError, row_fault
from hubroute.domain.units import tonnes_text
from hubroute.formats.figure_doubts import LARGE_FIGURES
from hubroute.formats.forecasts import _date_fault
from hubroute.formats.item_doubts import MOST_TRUCKLOADS
from hubroute.formats.mapping import Json, from_json
from hubroute.formats.order_rows import (
    MOST_HINTS,
    Known,
    OrderRow,
    PostedOrder,
    Withdrawal,
    last_date_fault,
)
from hubroute.formats.schema.orders import OrderDocument, OrderPost, WithdrawalPost
from hubroute.formats.tables.options import Choice, Question
from hubroute.formats.tables.unit_names import as_in_use, unit_key
from hubroute.formats.wording import bare, cause, did_you_mean, shown


class OrderList(NamedTuple):
    rows: list[OrderRow]
    notes: tuple[str, ...] = ()
    doubts: tuple[Question, ...] = ()


def is_json(data: bytes, filename: str) -> bool:
    return filename.casefold().endswith(".json") or bool(re.match(rb"\s*\[\s*\{", data))


def read_order_list(
    document: object,
    known: Known,
    *,
    firm: str | None = None,
    date: dt.date | None = None,
    confirmed: Collection[str] = (),
) -> OrderList:
    """A row for each order. `firm` and `date` are those of the items that name none."""
    if not isinstance(document, list):
        raise InputError(f"Orders must be a list, not {shown(document)}.")
    rows: dict[tuple[str | None, str], OrderRow] = {}
    faults: list[Fault] = []
    copies = 0
    for number, item in enumerate(document, 1):
        try:
            row = _row(item, number, firm, date)
        except ValidationError as invalid:
            found = list(_invalid(invalid))
        except _BadDate as error:
            found = [("date", str(error))]
        else:
            found = list(_faults(row, known, len(faults) < MOST_HINTS))
            first = rows.setdefault((row.firm, row.number), row)
            if first is not row and first == row._replace(row=first.row):
                copies += 1
            elif first is not row:
                text = f"order {bare(row.number)} is in row {first.row} too. Send each order once."
                found.append(("id", text))
        faults += [row_fault(number, text, field) for field, text in found]
    if faults:
        raise InputError(*faults)
    notes = [f"Counted once, with an equal order (rows: {copies:,})."] if copies else []
    notes += _without_product(rows.values(), known)
    doubts = () if LARGE_FIGURES in confirmed else tuple(_too_large(rows.values(), known))
    return OrderList(list(rows.values()), (*notes, *_near_misses(rows.values(), known)), doubts)


def _too_large(rows: Iterable[OrderRow], known: Known) -> Iterator[Question]:
    """As from a system that counts in kg. The trucks' sizes are not every sender's to know."""
    large = [
        (row, kg)
        for row in rows
        if isinstance(row, PostedOrder)
        and (kg := max(row.order.delivery_kg, row.order.pickup_kg))
        > MOST_TRUCKLOADS * known.truckload_kg
    ]
    for row, kg in large[:1]:
        message = (
            f"Row {row.row}: order {bare(row.number)} was read as {tonnes_text(kg)}, which is many "
            f"truckloads (such orders: {len(large):,}). Weights are in tonnes."
        )
        choices = (Choice(LARGE_FIGURES, "the orders are that large"),)
        yield Question("confirm", message, choices, row.row, "delivery")


def _without_product(rows: Iterable[OrderRow], known: Known) -> Iterator[str]:
    posted = (row for row in rows if isinstance(row, PostedOrder) and known.stock_by_product)
    if found := [row for row in posted if row.order.product is None and row.order.delivery_kg]:
        yield (
            f"Row {found[0].row}: order {bare(found[0].number)} names no product, but every hub "
            f"keeps its stock by product, so none can serve it (such orders: {len(found):,})."
        )


def _near_misses(rows: Iterable[OrderRow], known: Known) -> Iterator[str]:
    """JSON's names are taken as they stand, so a truck's limit in cages says nothing of Cage."""
    orders = [row.order for row in rows if isinstance(row, PostedOrder)]
    units = {unit for order in orders for unit in (*order.delivery_units, *order.pickup_units)}
    limited = known.in_use.limited_units
    for unit in sorted(units.difference(limited)):
        if meant := as_in_use(unit, limited, unit_key):
            yield f"No truck has a limit in {shown(unit)}. Did you mean {shown(meant)}?"
    had = known.in_use.truck_skills
    for skill in sorted({skill for order in orders for skill in order.needs}.difference(had)):
        if meant := as_in_use(skill, had):
            yield f"No truck has the skill {shown(skill)}. Did you mean {shown(meant)}?"


class _BadDate(ValueError):
    pass


def _row(item: object, number: int, firm: str | None, date: dt.date | None) -> OrderRow:
    if isinstance(item, dict) and item.get("cancelled") is True:
        unread = OrderPost.model_fields.keys() - WithdrawalPost.model_fields.keys()
        gone = WithdrawalPost.model_validate({k: v for k, v in item.items() if k not in unread})
        return Withdrawal(gone.id, gone.firm or firm, number)
    is_dated = not (date and isinstance(item, dict) and item.get("date") is None)
    if not is_dated and isinstance(item, dict):
        item = item | {"date": str(date)}
    post = OrderPost.model_validate(item)
    if is_dated and (text := _date_fault(post.date)):
        raise _BadDate(text)
    fields: Json = post.model_dump(exclude={"date", "cancelled"}, exclude_unset=True)
    order = from_json(OrderDocument, fields | {"firm": post.firm or firm})
    return PostedOrder(order, dt.date.fromisoformat(post.date), number, post.id)


def _invalid(invalid: ValidationError) -> Iterator[tuple[str | None, str]]:
    for error in invalid.errors(include_url=False):
        field = bare(str(error["loc"][0])) if error["loc"] else None
        if error["type"] == "extra_forbidden":
            hint = did_you_mean(field or "", OrderPost.model_fields)
            yield field, f'"{field}" is not a known field.{hint}'
        elif field == "cancelled":
            yield field, f"cancelled must be true or false, not {shown(error['input'])}."
        else:
            yield field, f"{field or 'it'} {cause(error)}."


def _faults(row: OrderRow, known: Known, with_hint: bool) -> Iterator[tuple[str | None, str]]:
    if isinstance(row, PostedOrder):
        if text := last_date_fault(row.date, row.order.last_date):
            yield "last_date", text
        if text := known.site_fault(row.order.site, with_hint=with_hint):
            yield "site", text
        if row.order.product is not None and (text := known.product_fault(row.order.product)):
            yield "product", text
