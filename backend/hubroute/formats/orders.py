"""Orders and withdrawals from a JSON list or a table, checked against their network."""

from functools import partial
from itertools import islice

from hubroute.domain.errors import Fault, InputError
from hubroute.formats.order_list import OrderList, is_json, read_order_list
from hubroute.formats.order_rows import Known, OrderRow, PostedOrder, Withdrawal
from hubroute.formats.schema.orders import OrderPost, WithdrawalPost
from hubroute.formats.tables.layout import TITLE_ROWS, heading_score
from hubroute.formats.tables.options import TableOptions
from hubroute.formats.tables.orders.labels import heads_orders, loosely
from hubroute.formats.tables.orders.reader import OrderTable, orders_of
from hubroute.formats.tables.reader import choose_sheet, open_table
from hubroute.formats.tables.text import TextFile
from hubroute.formats.tables.workbook import Workbook, is_workbook
from hubroute.formats.wording import bare

__all__ = [
    "Known",
    "OrderList",
    "OrderPost",
    "OrderRow",
    "OrderTable",
    "PostedOrder",
    "Withdrawal",
    "WithdrawalPost",
    "holds_orders",
    "loosely",
    "read_order_list",
    "read_order_table",
]


def read_order_table(
    data: bytes,
    filename: str,
    known: Known,
    options: TableOptions | None = None,
    *,
    firm: str | None = None,
) -> OrderTable:
    """The orders that its lines add up to, and how the file was read.

    `options.date` is the day of a table with no dates, and `firm` is that of lines that name none.
    A `TableError` carries the questions that would settle an ambiguous file.
    """
    if is_json(data, filename):
        advice = "Send it as the body of a request to the API, or save it as CSV or a workbook."
        raise InputError(
            Fault(f"{bare(filename)} is JSON, and not a table. {advice}", field="file")
        )
    options = (options or TableOptions()).for_table("orders")
    return orders_of(open_table(data, filename, "orders", options), known, options, firm=firm)


def holds_orders(data: bytes, filename: str, options: TableOptions | None = None) -> bool:
    """Whether its headings plainly name an order number. A file that cannot be opened does not."""
    options = (options or TableOptions()).for_table("orders")
    try:
        if is_workbook(data):
            book = Workbook(data, filename)
            return any(
                map(heads_orders, book.grid(choose_sheet(book, "orders", options), TITLE_ROWS).rows)
            )
        text = TextFile(data, filename, options.encoding, partial(heading_score, "orders", options))
        return any(map(heads_orders, islice(text.rows(), TITLE_ROWS)))
    except InputError:
        return False
