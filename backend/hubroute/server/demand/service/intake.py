"""Reading forecasts and history for a network, so that one refusal names every bad row."""

import threading
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np
from cachetools import LRUCache, cached

from hubroute.domain.errors import Fault, InputError, row_fault
from hubroute.domain.units import to_kg, tonnes_text
from hubroute.formats.figure_table import FigureTable
from hubroute.formats.figures import ABSENT, Figures
from hubroute.formats.forecasts import (
    FIGURES,
    FigureName,
    ForecastList,
    ForecastRow,
    read_forecast_list,
)
from hubroute.formats.jsontext import parse_json
from hubroute.formats.problem import MAX_SPLIT_VISITS
from hubroute.formats.read import File
from hubroute.formats.schema import MAX_ORDER_T
from hubroute.formats.tables.options import IGNORE, Choice, Question, TableOptions
from hubroute.formats.wording import did_you_mean, listed, shown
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
from hubroute.server.demand.service.memory import LARGE_BLOCK_BYTES, free_large_blocks_at_once
from hubroute.server.demand.store.history import MOST_KG
from hubroute.server.networks.service.networks import (
    NetworkSummary,
    find_network,
    largest_order_kg,
    load_network,
    site_is_hub,
)

# Looking for a near match is slow, and a file for the wrong network has thousands of misses.
MOST_HINTS = 5
MOST_FAULTS = 10_000  # of a table's rows
KNOWN_SITES = "known-sites"  # confirmed, it leaves out the rows of any other
FEW_ROWS = 10  # are as easily left out one by one


class _Mention(NamedTuple):
    """As much of a row as says which site it is for. The rest of it may be malformed."""

    row: int
    site: str
    figures_kg: Mapping[FigureName, int | None]
    product: str | None


def read_json(
    context: Context, caller: Caller, network_id: str, data: bytes, options: TableOptions
) -> ForecastList:
    """Rows for `post_forecasts`, which checks their sites if nothing else is wrong with them."""
    require(caller, Action.POST_FORECASTS, network_id)
    document = parse_json(data)
    items = document if isinstance(document, list) else []
    check_count(len(items))
    named = (item.get("firm") for item in items if isinstance(item, dict))
    require_firms(caller, (firm for firm in named if isinstance(firm, str)))
    try:
        read = read_forecast_list(document, options.for_table("forecasts").repeats, caller.firm)
        if len(read.rows) == len(items):
            return read
        faults: Sequence[Fault] = ()  # a row with no figure is left out, but its site must exist
    except InputError as error:
        faults = error.faults
    mentions = [
        _Mention(
            row, item["site"], {name: _kg(item[name]) for name in FIGURES if name in item}, product
        )
        for row, item in enumerate(items, 1)
        if isinstance(item, dict) and isinstance(item.get("site"), str)
        for product in [item["product"] if isinstance(item.get("product"), str) else None]
    ]
    with context.database.reading() as db:
        network = find_network(db, network_id)
        if faults := _with_site_faults(db, caller, network, faults, mentions):
            raise InputError(*faults)
    return read


def read_file(
    context: Context,
    caller: Caller,
    network_id: str,
    file: File,
    options: TableOptions,
    *,
    is_history: bool = False,
) -> FigureTable:
    """With the faults that the network finds in it too. Its `check` raises them all."""
    require(caller, Action.POST_FORECASTS, network_id)
    if len(file.data) > LARGE_BLOCK_BYTES:
        free_large_blocks_at_once()
    counted = partial(check_count, is_history_table=is_history)
    with context.database.reading() as db:
        products = _products(db, find_network(db, network_id))
    options = replace(options, by_product=bool(products))
    table = FigureTable(
        *file,
        options,
        is_history=is_history,
        firm=caller.firm,
        products=products,
        check_count=counted,
    )
    require_firms(caller, (goods.firm for goods in table.figures.goods))
    _ask_about_products(table, products)
    # While it is unsettled which column is which, any of them might be taken for the sites.
    if not any(question.option == "columns" for question in table.questions):
        with context.database.reading() as db:
            is_hub = site_is_hub(db, find_network(db, network_id))
            require_sites(caller, table.figures.sites)
            _settle_unknown_sites(table, is_hub)
            table.faults = faults_in(
                db, caller, network_id, table.figures, is_history, table.faults
            )
    return table


def _ask_about_products(table: FigureTable, products: Collection[str]) -> None:
    """One question in place of a fault for each row, where the column holds other codes."""
    layout, named = table.table.layout, table.figures.products
    if len(table.figures) > FEW_ROWS and named and set(named).isdisjoint(products):
        text = (
            f"it names no product of this network, but {listed(list(map(shown, named)), most=5)}."
        )
        choices = [Choice(IGNORE, "leave it out")]
        table.questions.append(layout.question(layout.holding("product"), text, choices, "product"))


def _settle_unknown_sites(table: FigureTable, is_hub: Mapping[str, bool]) -> None:
    """A year of history may well name shops that have since closed."""
    figures = table.figures
    if not (unknown := [site for site in dict.fromkeys(figures.sites) if site not in is_hub]):
        return
    known = np.array([site in is_hub for site in figures.sites])[figures.site]
    named = listed([shown(site) for site in unknown], most=5)
    if KNOWN_SITES in table.options.confirmed:
        table.figures = figures.only(known)
        table.add([f"Left out, as was asked, since this network has no such site: {named}."])
    elif known.any() and len(rows := np.unique(figures.row[~known])) > FEW_ROWS:
        message = f"{len(rows):,} rows are for sites that this network does not have: {named}."
        choices = (Choice(KNOWN_SITES, "leave those sites out"),)
        table.questions.append(Question("confirm", message, choices, int(rows[0]), "site"))


def faults_in(
    db: Connection,
    caller: Caller,
    network_id: str,
    figures: Figures,
    is_history: bool,
    faults: Sequence[Fault] = (),
) -> list[Fault]:
    """These faults, and those of rows that this caller cannot store in this network."""
    require_sites(caller, figures.sites)
    network = find_network(db, network_id)
    is_hub, most_kg = site_is_hub(db, network), largest_order_kg(db, network)
    # Arrays find the few rows among millions that need a closer look.
    hub = np.array([is_hub.get(site, False) for site in figures.sites], bool)[figures.site]
    products = {None, *_products(db, network)}
    named = zip(figures.sites, figures.goods, strict=True)
    unknown = [site not in is_hub or goods.product not in products for site, goods in named]
    suspect = np.array(unknown, bool)[figures.site]
    suspect[1:] &= figures.row[1:] != figures.row[:-1]  # a row of many days names its site once
    for name, kg in figures.given_kg.items():
        suspect |= (kg != ABSENT) & (is_history | ~hub if name == "stock" else hub)
        if name != "stock":
            for limit_kg in filter(None, (most_kg, is_history and MOST_KG)):
                suspect |= kg > limit_kg
    found = np.flatnonzero(suspect)
    mentions = [
        _Mention(int(figures.row[at]), figures.sites[code], figures.figures_at(at), product)
        for at in found[:MOST_FAULTS].tolist()
        for code in [figures.site[at]]
        for product in [figures.goods[code].product]
    ]
    own = list(_history_faults(mentions)) if is_history else []
    placed = {(fault.row, fault.field) for fault in own}
    more = _with_site_faults(db, caller, network, faults, mentions)
    every = [*own, *(fault for fault in more if (fault.row, fault.field) not in placed)]
    every.sort(key=lambda fault: fault.row or 0)
    if every and len(found) > MOST_FAULTS:
        every.append(Fault(f"{len(found) - MOST_FAULTS:,} more rows have such faults."))
    return every


def _history_faults(mentions: Sequence[_Mention]) -> Iterator[Fault]:
    for row, _, figures_kg, _ in mentions:
        for name, kg in figures_kg.items():
            if name == "stock":
                cause = "history holds retailers' deliveries and pickups, and no stock."
            elif kg and kg > MOST_KG:
                cause = f"{name} must be at most {tonnes_text(MOST_KG)}. Is it in tonnes?"
            else:
                continue
            yield row_fault(row, cause, name)


def as_own(caller: Caller, rows: Sequence[ForecastRow]) -> Sequence[ForecastRow]:
    """What a firm sends with no firm is its own. It may name no other."""
    if caller.firm is None:
        return rows
    require_firms(caller, {row.firm for row in rows})
    return [row if row.firm else replace(row, firm=caller.firm) for row in rows]


def check_rows_in(
    db: Connection, caller: Caller, network: NetworkSummary, rows: Sequence[ForecastRow]
) -> None:
    """For use cases that have checked the action already."""
    check_count(len(rows))
    mentions = [_Mention(row.row, row.site, row.figures_kg, row.product) for row in rows]
    if faults := _with_site_faults(db, caller, network, (), mentions):
        raise InputError(*faults)


def _kg(tonnes: object) -> int | None:
    """None for what is no order's figure, which has a fault of its own."""
    return to_kg(tonnes) if isinstance(tonnes, int | float) and 0 <= tonnes <= MAX_ORDER_T else None


def check_count(rows: int, is_history_table: bool = False) -> None:
    most, variable = limits().rows_in_post(is_history_table)
    if rows > most:
        raise TooLarge(
            f"One post may hold {most:,} rows ({variable}), and this has more. "
            "Each day of a site counts as a row. Send it in parts, by site or by month."
        )


def _with_site_faults(
    db: Connection,
    caller: Caller,
    network: NetworkSummary,
    faults: Sequence[Fault],
    mentions: Sequence[_Mention],
) -> list[Fault]:
    named = {fault.row for fault in faults if fault.field == "site"}
    mentions = [mention for mention in mentions if mention.row not in named]
    require_sites(caller, (mention.site for mention in mentions))
    is_hub, most_kg = site_is_hub(db, network), largest_order_kg(db, network)
    # A table with a column for each day mentions a site once for each.
    more = dict.fromkeys(_site_faults(caller, is_hub, most_kg, mentions))
    named = {fault.row for fault in faults if fault.field == "product"}
    if by_product := [each for each in mentions if each.product and each.row not in named]:
        more |= dict.fromkeys(_product_faults(_products(db, network), by_product))
    return sorted([*faults, *more], key=lambda fault: fault.row or 0)


# Every posted table needs this, and it is far smaller than the network.
@cached(LRUCache(512), key=lambda db, summary: summary, condition=threading.Condition())
def _products(db: Connection, summary: NetworkSummary) -> Collection[str]:
    return dict.fromkeys(product.id for product in load_network(db, summary.id).problem.products)


def _product_faults(products: Collection[str], mentions: Sequence[_Mention]) -> Iterator[Fault]:
    hints: dict[str, str] = {}
    for row, _, _, product in mentions:
        if product and product not in products:
            if product not in hints and len(hints) < MOST_HINTS:
                hints[product] = did_you_mean(product, products) or " Add it to the network first."
            cause = f"this network has no product {shown(product)}.{hints.get(product, '')}"
            yield row_fault(row, cause, "product")


def _site_faults(
    caller: Caller, is_hub: Mapping[str, bool], most_kg: int | None, mentions: Sequence[_Mention]
) -> Iterator[Fault]:
    hints: dict[str, str] = {}
    for row, site, figures, _ in mentions:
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
