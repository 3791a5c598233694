"""The pages' addresses, and the navigation."""

import datetime as dt
from typing import NamedTuple, Protocol
from urllib.parse import quote, urlencode

# The tabs of Insights, by the last part of their address.
INSIGHTS = {
    "compare": "Compare",
    "frontier": "Cost and CO₂",
    "what-if": "What if",
    "week": "The week",
    "report": "Report",
}
TAB_OF_KIND = {"compare": "compare", "frontier": "frontier", "scenario": "what-if"}


class Stored(Protocol):
    """A plan, an analysis or a week."""

    @property
    def id(self) -> str: ...

    @property
    def network_id(self) -> str: ...


class Analysis(Stored, Protocol):
    @property
    def date(self) -> dt.date: ...

    @property
    def kind(self) -> str: ...


class Week(Stored, Protocol):
    @property
    def first(self) -> dt.date: ...


class Section(NamedTuple):
    label: str
    url: str
    action: str  # what a visitor must be allowed, to be shown it


def navigation(network_id: str | None, date: dt.date | None, *, of_firm: bool) -> list[Section]:
    """A new section is one more line here. Links keep the network and day in view."""
    return [
        Section("Daily plan", day(network_id, date) if network_id and date else "/", "READ_PLANS"),
        Section("Forecasts", board(network_id, date), "READ_FORECASTS"),
        Section("Dispatch", dispatch(network_id, date), "READ_PUBLISHED"),
        # Anyone else reaches the statements through the report.
        *([Section("Statement", statement(network_id), "READ_STATEMENTS")] if of_firm else []),
        Section("Insights", insights(network_id, date), "READ_PLANS"),
        Section("Networks", "/networks", "READ_NETWORK"),
        Section("Admin", "/admin", "ADMINISTER"),
    ]


def network(network_id: str) -> str:
    return f"/networks/{quote(network_id, safe='')}"


def day(network_id: str, date: dt.date) -> str:
    return f"{network(network_id)}/days/{date}"


def board(network_id: str | None, date: dt.date | None) -> str:
    if network_id and date:
        return f"{day(network_id, date)}/board"
    return f"/board?{urlencode({'network': network_id})}" if network_id else "/board"


def orders(network_id: str, date: dt.date) -> str:
    return f"{day(network_id, date)}/orders"


def order(
    network_id: str, date: dt.date, order_id: str | None = None, firm: str | None = None
) -> str:
    """Its form. With no id, that of a new one."""
    query = urlencode({name: text for name, text in (("id", order_id), ("firm", firm)) if text})
    return f"{orders(network_id, date)}/order" + (f"?{query}" if query else "")


def predictions(network_id: str, date: dt.date) -> str:
    return f"{day(network_id, date)}/predictions"


def site(network_id: str, date: dt.date, site_id: str) -> str:
    return f"{day(network_id, date)}/site?{urlencode({'site': site_id})}"


def closures(network_id: str, date: dt.date) -> str:
    return f"{day(network_id, date)}/closures"


def dispatch(network_id: str | None, date: dt.date | None) -> str:
    if network_id and date:
        return f"{day(network_id, date)}/dispatch"
    return f"/dispatch?{urlencode({'network': network_id})}" if network_id else "/dispatch"


def live(network_id: str, date: dt.date) -> str:
    return f"{day(network_id, date)}/live"


def driver_links(network_id: str, date: dt.date) -> str:
    return f"{day(network_id, date)}/driver-links"


def closing(network_id: str, date: dt.date) -> str:
    return f"{day(network_id, date)}/close"


def stock(network_id: str, date: dt.date) -> str:
    return f"{day(network_id, date)}/stock"


def insights(network_id: str | None, date: dt.date | None, tab: str = "compare") -> str:
    if network_id and date:
        return f"{day(network_id, date)}/insights/{tab}"
    return f"/insights/{tab}" + (f"?{urlencode({'network': network_id})}" if network_id else "")


def analysis(which: Analysis) -> str:
    """The start of the addresses of its progress, maps and buttons. Alone, it leads to its page."""
    return f"{network(which.network_id)}/analyses/{which.id}"


def analysis_page(which: Analysis) -> str:
    return f"{insights(which.network_id, which.date, TAB_OF_KIND[which.kind])}?show={which.id}"


def week(which: Stored) -> str:
    """As `analysis` is for an analysis."""
    return f"{network(which.network_id)}/weeks/{which.id}"


def week_page(which: Week) -> str:
    return f"{insights(which.network_id, which.first, 'week')}?show={which.id}"


def report(network_id: str) -> str:
    return f"{network(network_id)}/report"


def statement(network_id: str | None) -> str:
    return f"{report(network_id)}/statement" if network_id else "/statement"


def cutoff(network_id: str) -> str:
    return f"{network(network_id)}/cutoff"


def webhook(network_id: str, webhook_id: str) -> str:
    return f"{network(network_id)}/webhooks/{quote(webhook_id, safe='')}"


def plan_by_id(network_id: str, plan_id: str) -> str:
    return f"{network(network_id)}/plans/{quote(plan_id, safe='')}"


def setup(network_id: str) -> str:
    return f"{network(network_id)}/setup"


def plan(summary: Stored, **query: str) -> str:
    url = plan_by_id(summary.network_id, summary.id)
    given = {name: value for name, value in query.items() if value}
    return f"{url}?{urlencode(given)}" if given else url


def sign_in(then: str) -> str:
    return "/signin" if then == "/" else f"/signin?{urlencode({'next': then})}"
