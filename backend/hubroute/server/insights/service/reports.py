"""The period report, from published plans and closed days."""

import datetime as dt
import threading
from collections.abc import Collection
from dataclasses import replace

from cachetools import LRUCache, cached

from hubroute.domain.errors import Fault, InputError
from hubroute.domain.reporting.report import (
    EMISSION_FACTORS,
    FACTORS,
    FIRM_FACTORS,
    Period,
    Published,
    Report,
    presets,
    report_of,
)
from hubroute.domain.reporting.transfers import transfer_accounts
from hubroute.exports import KINDS
from hubroute.formats.tables.dates import YEARS
from hubroute.formats.wording import shown
from hubroute.server.core.access import Action, Caller, require, require_sites
from hubroute.server.core.context import Context
from hubroute.server.demand.service.transfers import leaving_between
from hubroute.server.networks.service.networks import (
    find_network,
    load_network,
    network_summary,
    site_is_hub,
)
from hubroute.server.planning.service.downloads import Download, file_stem, slug
from hubroute.server.planning.service.ledgers import published_days, published_ledger

DEFAULT_PERIOD = "last-4-weeks"


def period_report(
    context: Context,
    caller: Caller,
    network_id: str,
    first: dt.date | None = None,
    last: dt.date | None = None,
    sites: Collection[str] = (),
) -> Report:
    """The period ends today and is four weeks long, unless told otherwise.

    A report of some sites holds nothing of the others, and none of the operator's rates, so it can
    be handed on. A caller that is limited to sites gets no other kind. A firm gets that of its own
    goods, with nothing of the fleet.
    """
    require(caller, Action.READ_PUBLISHED, network_id)
    require_sites(caller, sites)
    chosen = frozenset(sites) or caller.sites
    with context.database.reading() as db:
        network = find_network(db, network_id)
        period = checked_period(network.today, first, last)
        published = published_days(db, network_id, period)
        absent = set(sites).difference(site_is_hub(db, network)) if sites else set()
        booked = leaving_between(db, network, *period)
        hubs = load_network(db, network_id).problem.hubs if booked else ()
    report = _report(context, network_id, period, published, chosen, caller.firm)
    # A site that has left the network still has its share of earlier plans.
    shares = (share for each in report.accounts for share in (*each.hubs, *each.retailers))
    if absent and (unknown := sorted(absent - {share.id for share in shares})):
        message = "Neither this network nor the period's plans have a site {}."
        raise InputError(*(Fault(message.format(shown(site)), field="site") for site in unknown))
    if booked:
        priced = ((each.currency, each.consignment) for each in booked if report.is_whole)
        transfers = transfer_accounts(priced, {hub.id: hub.name for hub in hubs})
        report = replace(report, features=report.features | {"transfers"}, transfers=transfers)
    return report


def report_workbook(
    context: Context,
    caller: Caller,
    network_id: str,
    first: dt.date | None = None,
    last: dt.date | None = None,
    sites: Collection[str] = (),
) -> Download:
    from hubroute.exports import report_book

    report = period_report(context, caller, network_id, first, last, sites)
    network = network_summary(context, caller, network_id)
    name = f"{file_stem(network_id, report.period.first)}-to-{report.period.last}"
    if report.sites is not None and len(report.sites) == 1:
        name += f"-{slug(*report.sites)}"
    content = report_book.write(report, network.name or network.id)
    return Download(content, KINDS["xlsx"][0], f"{name}-report.xlsx")


def checked_period(today: dt.date, first: dt.date | None, last: dt.date | None) -> Period:
    for name, date in (("first", first), ("last", last)):
        if date and date.year not in YEARS:
            message = f"The {name} day must lie in the years {YEARS[0]} to {YEARS[-1]}."
            raise InputError(Fault(message, field=name))
    last = last or max(today, first or today)
    first = first or presets(last)[DEFAULT_PERIOD].first
    if first > last:
        message = f"The period cannot begin on {first}, after its last day, {last}."
        raise InputError(Fault(message, field="first"))
    return Period(first, last)


# Paging, searching and the download ask for the same one. Publishing or closing changes the key.
@cached(LRUCache(8), key=lambda context, *rest: rest, condition=threading.Condition())
def _report(
    context: Context,
    network_id: str,
    period: Period,
    published: tuple[Published, ...],
    sites: frozenset[str] | None,
    firm: str | None,
) -> Report:
    days = ((day, published_ledger(context, network_id, day)) for day in published)
    factors = FIRM_FACTORS if firm else FACTORS if sites is None else EMISSION_FACTORS
    return report_of(period, days, sites, factors, firm)
