"""A firm's statement, as a page to read or print."""

from fastapi import Request, Response

from hubroute.domain.amounts import units_text
from hubroute.domain.reporting.report import presets
from hubroute.exports import report_text
from hubroute.exports.report_method import statement_method
from hubroute.server.core.access import Action, require
from hubroute.server.core.downloads import attachment
from hubroute.server.core.pages import links
from hubroute.server.core.pages.paging import Screen, screen
from hubroute.server.core.pages.rendering import page_router, redirect, render
from hubroute.server.core.pages.visitor import Reader
from hubroute.server.insights.pages.reports import First, Last, query_text
from hubroute.server.insights.service import statements
from hubroute.server.networks.pages.day_picker import menu_networks, named_or_first
from hubroute.server.networks.service import networks

router = page_router()

_STATEMENT = "/networks/{network_id}/report/statement"


@router.get("/statement")
def choose_statement(
    visitor: Reader,
    network: str | None = None,
    first: First = None,
    last: Last = None,
    firm: str | None = None,
) -> Response:
    require(visitor.caller, Action.READ_STATEMENTS)
    if (summary := named_or_first(visitor, network)) is None:
        return redirect("/networks")
    if first and last and first > last:  # the picker sends each date as it is changed
        first, last = last, first
    query = query_text({"from": first, "to": last, "firm": firm})
    return redirect(f"{links.statement(summary.id)}?{query}")


@router.get(_STATEMENT)
def statement_page(
    request: Request,
    visitor: Reader,
    network_id: str,
    first: First = None,
    last: Last = None,
    firm: str | None = None,
    currency: str | None = None,
    page: int = 1,
    whole: bool = False,
) -> Response:
    which = (visitor.context, visitor.caller, network_id)
    statement = statements.firm_statement(*which, first, last, firm)
    network = networks.network_summary(*which)
    bill = min(statement.bills, key=lambda bill: bill.currency != currency, default=None)
    lines = bill.lines if bill else ()
    kept: dict[str, object] = {"from": statement.period.first, "to": statement.period.last}
    kept |= {"firm": statement.firm, "currency": currency}
    accounts = statements.firms_report(*which, first, last).accounts
    firms = {share.id for account in accounts for share in account.firms}
    return render(
        request,
        "insights/statement.html",
        networks=menu_networks(visitor, network),
        network=network,
        date=network.tomorrow,
        presets=presets(network.today),
        statement=statement,
        firms=sorted(firms | {statement.firm or ""}, key=lambda firm: (not firm, firm)),
        bill=bill,
        screen=Screen(lines, 1, 1, 1, len(lines)) if whole else screen(lines, page),
        kept={name: value for name, value in kept.items() if value},
        link=lambda **changes: query_text(kept | changes),
        text=report_text,
        method_topics=statement_method(statement),
        units_text=units_text,
    )


@router.get(f"{_STATEMENT}/export")
def download_statement(
    visitor: Reader,
    network_id: str,
    first: First = None,
    last: Last = None,
    firm: str | None = None,
) -> Response:
    which = (visitor.context, visitor.caller, network_id)
    file = statements.statement_workbook(*which, first, last, firm)
    return attachment(file.content, file.media_type, file.filename)
