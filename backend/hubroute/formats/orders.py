"""Orders and withdrawals from a JSON list or a table, checked against their network."""

import datetime as dt
from collections.abc import Iterator
from typing import NamedTuple

from pydantic import ValidationError

from hubroute.domain.errors import Fault, InputError
from hubroute.formats.forecasts import _date_fault
from hubroute.formats.mapping import Json, from_json
from hubroute.formats.order_rows import Known as Known
from hubroute.formats.order_rows import OrderRow as OrderRow
from hubroute.formats.order_rows import PostedOrder as PostedOrder
from hubroute.formats.order_rows import Withdrawal as Withdrawal
from hubroute.formats.schema.orders import OrderDocument
from hubroute.formats.schema.orders import OrderPost as OrderPost
from hubroute.formats.schema.orders import WithdrawalPost as WithdrawalPost
from hubroute.formats.tables.options import Question, Reading
from hubroute.formats.wording import bare, cause, did_you_mean, shown

MOST_HINTS = 20


class OrderList(NamedTuple):
    rows: list[OrderRow]
    notes: tuple[str, ...] = ()
    doubts: tuple[Question, ...] = ()


class OrderTable(NamedTuple):
    rows: list[OrderRow]
    reading: Reading


def read_order_list(document: object, known: Known, *, firm: str | None = None) -> OrderList:
    """A row for each item. `firm` is that of the items that name none."""
    if not isinstance(document, list):
        raise InputError(f"Orders must be a list, not {shown(document)}.")
    rows: dict[tuple[str | None, str], OrderRow] = {}
    faults: list[Fault] = []
    for number, item in enumerate(document, 1):
        try:
            row = _row(item, number, firm)
        except ValidationError as invalid:
            found = list(_invalid(invalid))
        except _BadDate as error:
            found = [("date", str(error))]
        else:
            found = list(_unknown(row, known, len(faults) < MOST_HINTS))
            if (first := rows.setdefault((row.firm, row.number), row)) is not row:
                found.append(("id", f"order {bare(row.number)} is in row {first.row} too."))
        faults += [Fault(f"Row {number}: {text}", number, field) for field, text in found]
    if faults:
        raise InputError(*faults)
    return OrderList(list(rows.values()))


class _BadDate(ValueError):
    pass


def _row(item: object, number: int, firm: str | None) -> OrderRow:
    if isinstance(item, dict) and item.get("cancelled") is True:
        unread = OrderPost.model_fields.keys() - WithdrawalPost.model_fields.keys()
        gone = WithdrawalPost.model_validate({k: v for k, v in item.items() if k not in unread})
        return Withdrawal(gone.id, gone.firm or firm, number)
    post = OrderPost.model_validate(item)
    if text := _date_fault(post.date):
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


def _unknown(row: OrderRow, known: Known, with_hint: bool) -> Iterator[tuple[str | None, str]]:
    if isinstance(row, PostedOrder):
        if text := known.site_fault(row.order.site, with_hint=with_hint):
            yield "site", text
        if row.order.product is not None and (text := known.product_fault(row.order.product)):
            yield "product", text
