"""Admin, Webhooks: the list, and each one's messages."""

import json
from typing import Annotated, Any

from fastapi import Form, Query, Request, Response

from hubroute.domain.errors import InputError
from hubroute.server.core.access import Action, require
from hubroute.server.core.api.inputs import NetworkId, PathId
from hubroute.server.core.errors import Conflict
from hubroute.server.core.pages import links
from hubroute.server.core.pages.rendering import page_router, redirect, render
from hubroute.server.core.pages.visitor import Reader, Visitor, Writer
from hubroute.server.core.schema import now
from hubroute.server.networks.service import networks
from hubroute.server.webhooks.service import sending, webhooks
from hubroute.server.webhooks.service.outbox import EVENT_TYPES

router = page_router()

_LIST = "/admin/webhooks"
_ONE = "/networks/{network_id}/webhooks/{webhook_id}"
Id = Annotated[str, Form(pattern=r"^[^\x00]*$")]


@router.get(_LIST)
def webhooks_page(request: Request, visitor: Reader) -> Response:
    return _list(request, visitor)


@router.post(_LIST)
def create_webhook(
    request: Request,
    visitor: Writer,
    network: Id = "",
    url: Annotated[str, Form()] = "",
    event: Annotated[tuple[str, ...], Form()] = (),
) -> Response:
    require(visitor.caller, Action.ADMINISTER)
    try:
        made = webhooks.create_webhook(visitor.context, visitor.caller, network, url.strip(), event)
    except (InputError, Conflict) as error:
        asked = {"network": network, "url": url, "events": event}
        return _list(request, visitor, 422, asked=asked, error=str(error))
    return _one(request, visitor, network, made.id, new_secret=made.secret)


@router.get(_ONE)
def webhook_page(
    request: Request,
    visitor: Reader,
    network_id: NetworkId,
    webhook_id: PathId,
    after: Annotated[int | None, Query(ge=0, lt=2**63)] = None,
) -> Response:
    return _one(request, visitor, network_id, webhook_id, after=after)


@router.post(f"{_ONE}/rotate")
def rotate_secret(
    request: Request,
    visitor: Writer,
    network_id: NetworkId,
    webhook_id: PathId,
    overlap: Annotated[bool, Form()] = False,
) -> Response:
    who, hours = (visitor.context, visitor.caller), overlap * webhooks.OVERLAP_HOURS
    rotated = webhooks.rotate_secret(*who, network_id, webhook_id, hours)
    return _one(request, visitor, network_id, webhook_id, new_secret=rotated.secret)


@router.post(f"{_ONE}/test")
def send_test(visitor: Writer, network_id: NetworkId, webhook_id: PathId) -> Response:
    webhooks.send_test(visitor.context, visitor.caller, network_id, webhook_id)
    return redirect(links.webhook(network_id, webhook_id))


@router.post(f"{_ONE}/resend")
def resend(
    visitor: Writer, network_id: NetworkId, webhook_id: PathId, message: Id = ""
) -> Response:
    webhooks.resend(visitor.context, visitor.caller, network_id, webhook_id, message or None)
    return redirect(links.webhook(network_id, webhook_id))


@router.post(f"{_ONE}/remove")
def remove_webhook(visitor: Writer, network_id: NetworkId, webhook_id: PathId) -> Response:
    webhooks.remove_webhook(visitor.context, visitor.caller, network_id, webhook_id)
    return redirect(_LIST)


def _list(request: Request, visitor: Visitor, status: int = 200, **values: Any) -> Response:
    defaults = {
        "listed": webhooks.list_webhooks(visitor.context, visitor.caller),
        "known_networks": networks.list_networks(visitor.context, visitor.caller).items,
        "event_types": EVENT_TYPES,
        "asked": {"network": "", "url": "", "events": ["plan.published"]},
        "error": "",
    }
    return render(request, "webhooks/list.html", status, **defaults | values)


def _one(
    request: Request,
    visitor: Visitor,
    network_id: str,
    webhook_id: str,
    *,
    after: int | None = None,
    new_secret: str | None = None,
) -> Response:
    which = visitor.context, visitor.caller, network_id, webhook_id
    webhook, counts = webhooks.get_webhook(*which)
    page = webhooks.list_deliveries(*which, after=after, limit=50)
    return render(
        request,
        "webhooks/messages.html",
        webhook=webhook,
        counts=counts,
        page=page,
        messages=[(each, json.loads(each.body)["data"]) for each in page.items],
        new_secret=new_secret,
        overlaps=len(webhook.secrets_at(now())) > 1,
        overlap_hours=webhooks.OVERLAP_HOURS,
        kept_days=sending.KEPT.days,
    )
