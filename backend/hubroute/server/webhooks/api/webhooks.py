"""Routes for a network's webhooks and their deliveries."""

import datetime as dt
import json
from typing import Annotated, Any
from urllib.parse import quote

from fastapi import APIRouter, Depends, Query, Request, Response
from pydantic import BaseModel, ConfigDict, Field

from hubroute.server.core.access import Action, Caller
from hubroute.server.core.api import errors
from hubroute.server.core.api.description import body, schema_of
from hubroute.server.core.api.idempotency import Once
from hubroute.server.core.api.inputs import (
    AppContext,
    NetworkId,
    PathId,
    Permit,
    SmallBody,
    next_url,
    read_request,
)
from hubroute.server.core.api.models import Paged
from hubroute.server.core.context import Context
from hubroute.server.webhooks.service import webhooks
from hubroute.server.webhooks.service.outbox import EVENT_TYPES

router = APIRouter(prefix="/networks/{network_id}/webhooks", tags=["Webhooks"])

Admin = Annotated[Caller, Depends(Permit(Action.ADMINISTER))]


class WebhookRequest(BaseModel):
    model_config = ConfigDict(extra="forbid", strict=True)

    url: str = Field(description="Not on a private or local address, unless the server allows it.")
    events: list[Annotated[str, Field(json_schema_extra={"enum": list(EVENT_TYPES)})]] = Field(
        default_factory=lambda: list[str](EVENT_TYPES), description="Default: all that exist now."
    )


class WebhookItem(BaseModel):
    id: str
    url: str
    events: list[str]
    created_by: str
    created_at: dt.datetime
    old_secret_until: dt.datetime | None = Field(description="Until then, that one signs too.")


class WebhookWithSecret(WebhookItem):
    secret: str = Field(description="It cannot be read again.")


class WebhookReply(WebhookItem):
    pending: int = Field(description="Messages that are still being tried.")
    failed: int = Field(description="Messages that were given up.")


class WebhookPage(Paged):
    items: list[WebhookReply]


class WebhookRemoved(BaseModel):
    removed: int


class DeliveryItem(BaseModel):
    id: str = Field(description="The message's webhook-id, which is the same on every attempt.")
    message: dict[str, Any] = Field(description="The body that is sent.")
    state: webhooks.State
    attempts: int
    tried_at: dt.datetime | None
    due_at: dt.datetime | None = Field(description="When it will next be tried.")
    status: int | None = Field(description="Of the last reply.")
    error: str | None = Field(description="Why the last attempt failed.")


class DeliveryPage(Paged):
    items: list[DeliveryItem]


class Resent(BaseModel):
    resent: int


@router.post(
    "",
    status_code=201,
    responses=errors.responses(413),
    openapi_extra=body(
        {"application/json": schema_of(WebhookRequest)},
        {"url": "https://erp.example/hubroute", "events": ["plan.published"]},
    ),
)
def create_webhook(
    request: Request,
    response: Response,
    caller: Admin,
    network_id: NetworkId,
    sent: SmallBody,
    once: Once,
) -> WebhookWithSecret:
    """Have these events posted to the URL, signed as Standard Webhooks lays out."""
    asked = read_request(WebhookRequest, sent)

    def create(context: Context) -> WebhookWithSecret:
        made = webhooks.create_webhook(context, caller, network_id, asked.url, asked.events)
        return WebhookWithSecret.model_validate(made, from_attributes=True)

    reply = once(WebhookWithSecret, create, sent)
    response.headers["Location"] = f"{quote(request.scope['path'])}/{reply.id}"
    return reply


@router.get("")
def list_webhooks(context: AppContext, caller: Admin, network_id: NetworkId) -> WebhookPage:
    """Oldest first, without their secrets."""
    found = webhooks.list_webhooks(context, caller, network_id)
    return WebhookPage(items=list(map(_reply, found)), next=None)


@router.get("/{webhook_id}")
def get_webhook(
    context: AppContext, caller: Admin, network_id: NetworkId, webhook_id: PathId
) -> WebhookReply:
    """One webhook, without its secret."""
    return _reply(webhooks.get_webhook(context, caller, network_id, webhook_id))


@router.delete("/{webhook_id}")
def remove_webhook(
    context: AppContext, caller: Admin, network_id: NetworkId, webhook_id: PathId
) -> WebhookRemoved:
    """Send it nothing more. Doing it twice is harmless."""
    return WebhookRemoved(removed=webhooks.remove_webhook(context, caller, network_id, webhook_id))


@router.post("/{webhook_id}/rotate")
def rotate_secret(
    caller: Admin,
    network_id: NetworkId,
    webhook_id: PathId,
    once: Once,
    overlap_hours: Annotated[
        float,
        Query(ge=0, le=webhooks.MOST_OVERLAP_HOURS, description="For which the old one signs too."),
    ] = webhooks.OVERLAP_HOURS,
) -> WebhookWithSecret:
    """Give it a new secret."""

    def rotate(context: Context) -> WebhookWithSecret:
        now = webhooks.rotate_secret(context, caller, network_id, webhook_id, overlap_hours)
        return WebhookWithSecret.model_validate(now, from_attributes=True)

    return once(WebhookWithSecret, rotate)


@router.post("/{webhook_id}/test", status_code=202)
def send_test(caller: Admin, network_id: NetworkId, webhook_id: PathId, once: Once) -> DeliveryItem:
    """Queue a message of the type `webhook.test`."""
    return once(
        DeliveryItem,
        lambda context: _item(webhooks.send_test(context, caller, network_id, webhook_id)),
    )


@router.get("/{webhook_id}/deliveries")
def list_deliveries(
    request: Request,
    context: AppContext,
    caller: Admin,
    network_id: NetworkId,
    webhook_id: PathId,
    after: Annotated[
        int | None, Query(ge=0, lt=2**63, description="Set in the URL `next`.")
    ] = None,
    limit: Annotated[int, Query(ge=1, le=1000)] = 100,
) -> DeliveryPage:
    """Its messages, newest first, and how each one's last attempt went."""
    page = webhooks.list_deliveries(
        context, caller, network_id, webhook_id, after=after, limit=limit
    )
    return DeliveryPage(items=list(map(_item, page.items)), next=next_url(request, page.next))


@router.post("/{webhook_id}/resend", status_code=202)
def resend(
    caller: Admin,
    network_id: NetworkId,
    webhook_id: PathId,
    once: Once,
    message: Annotated[
        str | None, Query(pattern=r"^\w+$", description="Its id. Default: all that were given up.")
    ] = None,
) -> Resent:
    """Send messages again now, each under its own id."""
    which = caller, network_id, webhook_id, message
    return once(Resent, lambda context: Resent(resent=webhooks.resend(context, *which)))


def _reply(listed: webhooks.Listed) -> WebhookReply:
    item, counts = WebhookItem.model_validate(listed.webhook, from_attributes=True), listed.counts
    return WebhookReply(**dict(item), pending=counts["pending"], failed=counts["failed"])


def _item(delivery: webhooks.Delivery) -> DeliveryItem:
    own = {name: getattr(delivery, name) for name in DeliveryItem.model_fields.keys() - {"message"}}
    return DeliveryItem(**own, message=json.loads(delivery.body))
