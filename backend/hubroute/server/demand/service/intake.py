"""Reading forecasts for a network, so that one refusal names every bad row. Nothing is stored."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import NamedTuple

from hubroute.domain.errors import Fault, InputError
from hubroute.domain.units import to_kg, tonnes_text
from hubroute.formats.forecasts import (
    FIGURES,
    FigureName,
    ForecastRow,
    ForecastTable,
    forecasts_from_json,
    forecasts_from_table,
)
from hubroute.formats.jsontext import parse_json
from hubroute.formats.problem import MAX_SPLIT_VISITS
from hubroute.formats.schema import MAX_ORDER_T
from hubroute.formats.tables.options import TableError, TableOptions, table_error
from hubroute.formats.tables.reader import read_table
from hubroute.formats.tables.workbook import is_workbook
from hubroute.formats.wording import did_you_mean, shown
from hubroute.server.core.access import Action, Caller, owns_site, require, require_sites
from hubroute.server.core.context import Context
from hubroute.server.core.database import Connection
from hubroute.server.core.errors import TooLarge
from hubroute.server.core.limits import limits
from hubroute.server.networks.service.networks import find_network, largest_order_kg, site_is_hub

# Looking for a near match is slow, and a file for the wrong network has thousands of misses.
MOST_HINTS = 5
_SPARE_LINES = 1000  # for titles, headings and totals
_LINE_WITH_A_FIGURE = re.compile(rb"[0-9][^\n]*")


class _Mention(NamedTuple):
    """As much of a row as says which site it is for. The rest of it may be malformed."""

    row: int
    site: str
    figures_kg: Mapping[FigureName, int | None]


def read_json(context: Context, caller: Caller, network_id: str, data: bytes) -> list[ForecastRow]:
    """Rows for `post_forecasts`, which checks their sites if nothing else is wrong with them."""
    require(caller, Action.POST_FORECASTS, network_id)
    document = parse_json(data)
    items = document if isinstance(document, list) else []
    check_count(len(items))
    try:
        rows = forecasts_from_json(document)
        if len(rows) == len(items):
            return rows
        faults: Sequence[Fault] = ()  # a row with no figure is left out, but its site must exist
    except InputError as error:
        faults = error.faults
    mentions = [
        _Mention(row, item["site"], {name: _kg(item[name]) for name in FIGURES if name in item})
        for row, item in enumerate(items, 1)
        if isinstance(item, dict) and isinstance(item.get("site"), str)
    ]
    with context.database.reading() as db:
        if faults := _with_site_faults(db, caller, network_id, faults, mentions):
            raise InputError(*faults)
    return rows


def read_file(
    context: Context,
    caller: Caller,
    network_id: str,
    data: bytes,
    filename: str,
    options: TableOptions,
    read: Callable[[bytes, str, TableOptions], ForecastTable] = forecasts_from_table,
) -> ForecastTable:
    """As `read_json`, for a table. A `TableError` keeps its questions and its reading."""
    require(caller, Action.POST_FORECASTS, network_id)
    if not is_workbook(data) and data.count(b"\n") > limits().forecast_rows:
        check_count(sum(1 for _ in _LINE_WITH_A_FIGURE.finditer(data)) - _SPARE_LINES)
    try:
        return read(data, filename, options)
    except TableError as error:
        # While it is unsettled which column is which, any of them might be taken for the sites.
        if error.reading is None or any(q.option == "columns" for q in error.questions):
            raise
        table = read_table(data, filename, "forecasts", options)
        faults = error.faults[len(error.questions) :]
        faulty = {fault.row for fault in faults}
        mentions = [
            _Mention(table.row(index), record["site"], given)
            for index, record in enumerate(table.records)
            for given in [{n: _kg(record[n]) for n in FIGURES if record.get(n) is not None}]
            if record.get("site") and (given or table.row(index) in faulty)
        ]
        with context.database.reading() as db:
            found = _with_site_faults(db, caller, network_id, faults, mentions)
        raise table_error(found, list(error.questions), error.reading) from None


def check_rows(
    context: Context, caller: Caller, network_id: str, rows: Sequence[ForecastRow]
) -> None:
    """Refuse rows that this caller cannot store in this network."""
    require(caller, Action.POST_FORECASTS, network_id)
    with context.database.reading() as db:
        check_rows_in(db, caller, network_id, rows)


def check_rows_in(
    db: Connection, caller: Caller, network_id: str, rows: Sequence[ForecastRow]
) -> None:
    """For use cases that have checked the action already."""
    check_count(len(rows))
    mentions = [_Mention(row.row, row.site, row.figures_kg) for row in rows]
    if faults := _with_site_faults(db, caller, network_id, (), mentions):
        raise InputError(*faults)


def _kg(tonnes: object) -> int | None:
    """None for what is no order's figure, which has a fault of its own."""
    return to_kg(tonnes) if isinstance(tonnes, int | float) and 0 <= tonnes <= MAX_ORDER_T else None


def check_count(rows: int) -> None:
    if rows > (most := limits().forecast_rows):
        raise TooLarge(
            f"One post may hold {most:,} rows (HUBROUTE_MAX_FORECAST_ROWS), and this has more. "
            "Send it in parts."
        )


def _with_site_faults(
    db: Connection,
    caller: Caller,
    network_id: str,
    faults: Sequence[Fault],
    mentions: Sequence[_Mention],
) -> list[Fault]:
    named = {fault.row for fault in faults if fault.field == "site"}
    mentions = [mention for mention in mentions if mention.row not in named]
    require_sites(caller, (mention.site for mention in mentions))
    network = find_network(db, network_id)
    is_hub, most_kg = site_is_hub(db, network), largest_order_kg(db, network)
    # A table with a column for each day mentions a site once for each.
    more = dict.fromkeys(_site_faults(caller, is_hub, most_kg, mentions))
    return sorted([*faults, *more], key=lambda fault: fault.row or 0)


def _site_faults(
    caller: Caller, is_hub: Mapping[str, bool], most_kg: int | None, mentions: Sequence[_Mention]
) -> Iterator[Fault]:
    hints: dict[str, str] = {}
    for row, site, figures in mentions:
        if site not in is_hub:
            if site not in hints and len(hints) < MOST_HINTS:
                hints[site] = did_you_mean(site, [s for s in is_hub if owns_site(caller, s)])
            message = f"Row {row}: this network has no site {shown(site)}.{hints.get(site, '')}"
            yield Fault(message, row, "site")
            continue
        kind = "a hub, with a stock" if is_hub[site] else "a retailer, with deliveries and pickups"
        for name, kg in figures.items():
            if is_hub[site] != (name == "stock"):
                yield Fault(f"Row {row}: {site} is {kind} but no {name}.", row, name)
            elif most_kg and kg and kg > most_kg and name != "stock":
                message = (
                    f"Row {row}: a {name} of {tonnes_text(kg)} would be split into more than "
                    f"{MAX_SPLIT_VISITS:,} visits, which is the limit for a day. Is it in tonnes?"
                )
                yield Fault(message, row, name)
