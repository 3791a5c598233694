"""Reading orders for a network and a caller, so that one refusal names every bad row."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from hubroute.domain.errors import Fault, InputError, row_fault
from hubroute.domain.orders import Order
from hubroute.domain.problem import Problem
from hubroute.domain.splitting import part_count
from hubroute.formats.jsontext import parse_json
from hubroute.formats.orders import (
    Known,
    OrderList,
    OrderRow,
    OrderTable,
    PostedOrder,
    read_order_list,
    read_order_table,
)
from hubroute.formats.problem import MAX_SPLIT_VISITS
from hubroute.formats.read import File
from hubroute.formats.tables.options import CellFault, TableOptions
from hubroute.server.core.access import (
    Action,
    Caller,
    owns_site,
    require,
    require_firms,
    require_sites,
)
from hubroute.server.core.context import Context
from hubroute.server.core.database import Connection
from hubroute.server.core.errors import TooLarge
from hubroute.server.core.limits import limits
from hubroute.server.demand.service.order_twins import settle_twins
from hubroute.server.networks.service.networks import load_network


def read_json(
    context: Context, caller: Caller, network_id: str, data: bytes, options: TableOptions
) -> OrderList:
    require(caller, Action.POST_FORECASTS, network_id)
    known = known_to(context, caller, network_id)
    document = parse_json(data)
    items = document if isinstance(document, list) else []
    check_count(len(items))
    sites = (i.get("site") for i in items if isinstance(i, dict) and not i.get("cancelled"))
    require_sites(caller, (site for site in sites if isinstance(site, str)))
    return read_order_list(document, known, firm=caller.firm, confirmed=options.confirmed)


def read_file(
    context: Context, caller: Caller, network_id: str, file: File, options: TableOptions
) -> OrderTable:
    require(caller, Action.POST_FORECASTS, network_id)
    known = known_to(context, caller, network_id)
    try:
        table = read_order_table(*file, known, options, firm=caller.firm)
    except InputError as error:
        cells = (fault for fault in error.faults if isinstance(fault, CellFault))
        require_sites(caller, (cell.text for cell in cells if cell.field == "site" and cell.text))
        raise
    with context.database.reading() as db:
        return settle_twins(db, caller, network_id, table, options)


def known_to(context: Context, caller: Caller, network_id: str) -> Known:
    require(caller, Action.READ_FORECASTS, network_id)
    with context.database.reading() as db:
        return known_in(db, caller, network_id)


def known_in(db: Connection, caller: Caller, network_id: str) -> Known:
    """What the caller's orders may name. Refusals quote it, so it holds no other site."""
    known = Known.of(load_network(db, network_id).problem)
    if caller.sites is None:
        return known
    retailers = {site: name for site, name in known.retailers.items() if owns_site(caller, site)}
    return replace(known, retailers=retailers, hubs=known.hubs & caller.sites)


def check_count(rows: int) -> None:
    most, variable = limits().rows_in_post(is_history_table=False)
    if rows > most:
        raise TooLarge(
            f"One post may hold {most:,} orders ({variable}), and this has more. "
            "Send it in parts, by day or by firm."
        )


def check_rows(caller: Caller, problem: Problem, rows: Sequence[OrderRow]) -> None:
    """The network may have changed since they were read."""
    check_count(len(rows))
    require_firms(caller, {row.firm for row in rows})
    posted = [row for row in rows if isinstance(row, PostedOrder)]
    require_sites(caller, {row.order.site for row in posted})
    if faults := list(_faults(problem, posted)):
        raise InputError(*faults)


def _faults(problem: Problem, rows: Sequence[PostedOrder]) -> Iterator[Fault]:
    known = Known.of(problem)
    for order, _, row, number in rows:
        if cause := known.site_fault(order.site, with_hint=False):
            field = "site"
        elif order.product is not None and (cause := known.product_fault(order.product)):
            field = "product"
        elif problem.settings.split_oversize and _splits_too_far(problem, order):
            field = "delivery" if order.delivery_kg >= order.pickup_kg else "pickup"
            cause = (
                f"order {number} would be split into more than {MAX_SPLIT_VISITS:,} visits, "
                "which is the limit for a day. Is it in tonnes?"
            )
        else:
            continue
        yield row_fault(row, cause, field)


def _splits_too_far(problem: Problem, order: Order) -> bool:
    return part_count(problem.whole_visit(order), problem.trucks) > MAX_SPLIT_VISITS
