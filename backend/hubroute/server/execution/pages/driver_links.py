"""Handing out and revoking drivers' links."""

import datetime as dt
from functools import partial
from urllib.parse import urlsplit

from fastapi import Request, Response

from hubroute.exports import navigation
from hubroute.server.core.pages import links
from hubroute.server.core.pages.paging import screen
from hubroute.server.core.pages.rendering import page_router, redirect, render
from hubroute.server.core.pages.visitor import Reader, Writer
from hubroute.server.execution.service import driver_links
from hubroute.server.networks.pages.day_picker import named_or_first, picker_values
from hubroute.server.networks.service import networks
from hubroute.server.planning.service.handouts import Linker

router = page_router()

_LINKS = "/networks/{network_id}/days/{date}/driver-links"
_THIS_MACHINE = ("localhost", "127.0.0.1", "::1", "0.0.0.0")


def linker(request: Request) -> Linker:
    """For driver sheets, as pages and as files. Their routes find it on `app.state`."""
    return partial(driver_links.sheet_links, str(request.base_url))


@router.get("/driver-links")
def choose_links(
    visitor: Reader, network: str | None = None, date: dt.date | None = None
) -> Response:
    summary = named_or_first(visitor, network)
    return redirect(links.driver_links(summary.id, date or summary.today) if summary else "/")


@router.get(_LINKS)
def links_page(
    request: Request, visitor: Reader, network_id: str, date: dt.date, page: int = 1
) -> Response:
    who = (visitor.context, visitor.caller, network_id)
    listed = driver_links.list_links(*who, date, str(request.base_url))
    return render(
        request,
        "execution/driver_links.html",
        screen=screen(listed, page),
        is_local=any(urlsplit(each.url).hostname in _THIS_MACHINE for each in listed if each.url),
        qr_code=navigation.qr_code,
        **picker_values(visitor, networks.network_summary(*who), date),
    )


@router.post(f"{_LINKS}/{{link_id}}/revoke")
def revoke_link(
    visitor: Writer, network_id: str, date: dt.date, link_id: str, page: int = 1
) -> Response:
    driver_links.revoke(visitor.context, visitor.caller, network_id, date, link_id)
    return redirect(f"{links.driver_links(network_id, date)}?page={page}#{link_id}")


@router.post(f"{_LINKS}/{{link_id}}/renew")
def renew_link(
    visitor: Writer, network_id: str, date: dt.date, link_id: str, page: int = 1
) -> Response:
    driver_links.renew(visitor.context, visitor.caller, network_id, date, link_id)
    return redirect(f"{links.driver_links(network_id, date)}?page={page}#{link_id}")
