"""The sheets of transfers in the period report's workbook."""

from collections.abc import Sequence
from typing import Any

from hubroute.domain.reporting.transfers import Carriage, TransferAccount
from hubroute.exports.report_sheets import sheet_suffixes
from hubroute.exports.sheet_cells import COUNT, KM, MONEY, TEXT, TONNES, Row
from hubroute.exports.workbook import put, table


def transfer_sheets(book: Any, accounts: Sequence[TransferAccount]) -> None:
    suffixes = sheet_suffixes([account.currency for account in accounts])
    for account, suffix in zip(accounts, suffixes, strict=True):
        name = account.hub_names.get
        lanes = [
            ((lane, mode, origin, name(origin), destination, name(destination)), carriage)
            for (lane, mode, origin, destination), carriage in account.lanes.items()
        ]
        leading = ("Lane", "Mode", "From", "From name", "To", "To name")
        _sheet(book, f"Transfers by lane{suffix}", leading, lanes, account)
        modes = [((mode or "No mode",), carriage) for mode, carriage in account.modes.items()]
        _sheet(book, f"Transfers by mode{suffix}", ("Mode",), modes, account)


def _sheet(
    book: Any,
    name: str,
    leading: Sequence[str],
    rows: Sequence[tuple[Row, Carriage]],
    account: TransferAccount,
) -> None:
    figures = {"Departures": COUNT, "Weight (t)": TONNES, f"Cost ({account.currency})": MONEY}
    figures |= {"CO2 (kg)": KM}
    cells = ((*head, *_cells(carriage)) for head, carriage in rows)
    sheet = table(book, name, dict.fromkeys(leading, TEXT) | figures, cells)
    # A blank row keeps the total out of the filter's way.
    row, style = len(rows) + 2, {"bold": True, "top": 1}
    put(sheet, row, 0, "Total", book.add_format(style))
    totals = zip(_cells(account.total), figures.values(), strict=True)
    for column, (total, shape) in enumerate(totals, start=len(leading)):
        sheet.set_column(column, column, 18)
        put(sheet, row, column, total, book.add_format(style | {"num_format": shape}))


def _cells(carriage: Carriage) -> Row:
    departures, kg, cost_cents, co2_g = carriage
    return departures, kg / 1000, cost_cents / 100, co2_g / 1000
