"""Routes for drivers' links."""

import datetime as dt
from collections.abc import Callable
from typing import Annotated

from fastapi import APIRouter, Depends, Path, Request
from pydantic import BaseModel, Field

from hubroute.server.core.access import Action, Caller
from hubroute.server.core.api import errors
from hubroute.server.core.api.idempotency import Once
from hubroute.server.core.api.inputs import AppContext, NetworkId, PathId, Permit
from hubroute.server.core.api.models import IsoDate, Paged
from hubroute.server.core.context import Context
from hubroute.server.execution.service import driver_links

router = APIRouter(
    prefix="/networks/{network_id}/days/{date}/driver-links", tags=["The running day"]
)

Planner = Annotated[Caller, Depends(Permit(Action.MANAGE_LINKS))]
PathDay = Annotated[IsoDate, Path()]


class DriverLink(BaseModel):
    id: str = Field(description="It stays the same when the link is renewed, and is no secret.")
    vehicle: str
    routes: list[str] = Field(description="Empty if the published plan no longer has the vehicle.")
    registration: str | None
    driver: str | None
    state: driver_links.State = Field(
        description="`pending` while the database is too busy to store it. Ask again."
    )
    url: str | None = Field(description="While it is active. Its holder reports as the driver.")
    expires_at: dt.datetime


class DriverLinkPage(Paged):
    items: list[DriverLink]


@router.get("")
def list_driver_links(
    request: Request, context: AppContext, caller: Planner, network_id: NetworkId, date: PathDay
) -> DriverLinkPage:
    """One for each vehicle of the published plan. It is the same until it is revoked or renewed."""
    listed = driver_links.list_links(context, caller, network_id, date, str(request.base_url))
    return DriverLinkPage(items=list(map(_item, listed)), next=None)


@router.post("/{link_id}/revoke")
def revoke_driver_link(
    caller: Planner, network_id: NetworkId, date: PathDay, link_id: PathId, once: Once
) -> DriverLink:
    """It stops working at once. What was reported through it stays."""
    return _changed(once, driver_links.revoke, caller, network_id, date, link_id)


@router.post("/{link_id}/renew", responses=errors.responses(409))
def renew_driver_link(
    caller: Planner, network_id: NetworkId, date: PathDay, link_id: PathId, once: Once
) -> DriverLink:
    """Give the vehicle a new link. Its old one stops working."""
    return _changed(once, driver_links.renew, caller, network_id, date, link_id)


def _changed(
    once: Once,
    change: Callable[[Context, Caller, str, dt.date, str], None],
    caller: Caller,
    network_id: str,
    date: dt.date,
    link_id: str,
) -> DriverLink:
    def work(context: Context) -> DriverLink:
        change(context, caller, network_id, date, link_id)
        base_url = str(once.request.base_url)
        listed = driver_links.list_links(context, caller, network_id, date, base_url)
        return next(_item(each) for each in listed if each.link.id == link_id)

    return once(DriverLink, work)


def _item(listed: driver_links.Listed) -> DriverLink:
    return DriverLink(
        id=listed.link.id,
        vehicle=listed.link.vehicle.text,
        routes=[route.id for route in listed.routes],
        registration=listed.names.registration,
        driver=listed.names.driver,
        state=listed.state,
        url=listed.url,
        expires_at=listed.link.expires_at,
    )
