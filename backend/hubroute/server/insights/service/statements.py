"""Firms' statements, from published plans and closed days."""

import datetime as dt
import threading
from dataclasses import replace

from cachetools import LRUCache, cached

from hubroute.domain.errors import Fault, InputError
from hubroute.domain.reporting.report import Period, Published, Report
from hubroute.domain.reporting.statement import Statement, statement_of
from hubroute.exports import KINDS
from hubroute.server.core.access import Action, Caller, require, require_firms
from hubroute.server.core.context import Context
from hubroute.server.demand.service.transfers import leaving_between
from hubroute.server.insights.service.reports import checked_period, period_report
from hubroute.server.networks.service.networks import find_network, network_summary
from hubroute.server.planning.service.downloads import Download, file_stem, slug
from hubroute.server.planning.service.ledgers import published_days, published_ledger


def firms_report(
    context: Context,
    caller: Caller,
    network_id: str,
    first: dt.date | None = None,
    last: dt.date | None = None,
) -> Report:
    """A firm gets its own row alone."""
    require(caller, Action.READ_STATEMENTS, network_id)
    return period_report(context, caller, network_id, first, last)


def firm_statement(
    context: Context,
    caller: Caller,
    network_id: str,
    first: dt.date | None = None,
    last: dt.date | None = None,
    firm: str | None = None,
) -> Statement:
    """With no `firm`, it is a firm's own, and for anyone else that of the goods with no firm."""
    require(caller, Action.READ_STATEMENTS, network_id)
    require_firms(caller, [firm])
    with context.database.reading() as db:
        network = find_network(db, network_id)
        period = checked_period(network.today, first, last)
        published = published_days(db, network_id, period)
        has_transfers = bool(leaving_between(db, network, *period))
    found = _statement(context, network_id, period, published, caller.firm or firm or None)
    return replace(found, features=found.features | {"transfers"}) if has_transfers else found


def statement_workbook(
    context: Context,
    caller: Caller,
    network_id: str,
    first: dt.date | None = None,
    last: dt.date | None = None,
    firm: str | None = None,
) -> Download:
    from hubroute.exports import report_statement

    statement = firm_statement(context, caller, network_id, first, last, firm)
    if (count := sum(len(bill.lines) for bill in statement.bills)) > report_statement.MOST_LINES:
        message = f"{count:,} orders are too many for a workbook. Choose a shorter period."
        raise InputError(Fault(message, field="first"))
    network = network_summary(context, caller, network_id)
    name = f"{file_stem(network_id, statement.period.first)}-to-{statement.period.last}"
    name += f"-{slug(statement.firm or 'no firm')}-statement.xlsx"
    content = report_statement.write(statement, network.name or network.id)
    return Download(content, KINDS["xlsx"][0], name)


# Paging and the download ask for the same one. Publishing or closing changes the key.
@cached(LRUCache(3), key=lambda context, *rest: rest, condition=threading.Condition())
def _statement(
    context: Context,
    network_id: str,
    period: Period,
    published: tuple[Published, ...],
    firm: str | None,
) -> Statement:
    days = (
        (day, published_ledger(context, network_id, day, with_orders=True)) for day in published
    )
    return statement_of(period, days, firm)
