"""The driver's page. It is the same for everyone, and its script asks for the link's own day."""

from typing import Annotated

from fastapi import Depends, Header, Request, Response
from fastapi.responses import FileResponse, JSONResponse
from pydantic import BaseModel, ConfigDict, Field

from hubroute.assets import asset_dir
from hubroute.domain.errors import InputError
from hubroute.domain.running.events import Report
from hubroute.formats.events import EventPost, misplaced_fields, report_from_json
from hubroute.formats.schema import Id
from hubroute.server.core.api.inputs import AppContext, SmallBody, read_request
from hubroute.server.core.pages.rendering import page_router, render
from hubroute.server.execution.pages.driver_day import day_json
from hubroute.server.execution.service import driver_links, driving
from hubroute.server.execution.service.driver_links import PAGE, Holder

REQUESTS_PER_S = 10  # for one link

router = page_router(PAGE, signed_in=False)


class EntryPost(BaseModel):
    model_config = ConfigDict(extra="forbid")

    id: Annotated[str, Field(pattern=r"^[a-z0-9-]{8,64}$")]
    plan: Id
    taken_back: list[EventPost] = Field(default_factory=list)
    events: list[EventPost] = Field(default_factory=list)


def _holder(
    request: Request, context: AppContext, link: Annotated[str, Header(alias="X-Driver-Link")] = ""
) -> Holder:
    holder = driver_links.holder(context, link)
    request.app.state.request_rate.count(holder.caller.id, REQUESTS_PER_S)
    return holder


Driver = Annotated[Holder, Depends(_holder)]


@router.get("")
def drivers_page(request: Request) -> Response:
    return render(request, "execution/driver.html")


@router.get("/worker.js")
def drivers_worker() -> Response:
    """Served from here, since a service worker under /static could keep no page outside it."""
    file = asset_dir("frontend") / "static" / "js" / "driver" / "worker.js"
    return FileResponse(
        file, media_type="text/javascript", headers={"Service-Worker-Allowed": PAGE}
    )


@router.get("/day")
def drivers_day(context: AppContext, holder: Driver) -> Response:
    return JSONResponse(day_json(driving.drivers_day(context, holder)))


@router.post("/entries")
def post_entry(context: AppContext, holder: Driver, sent: SmallBody) -> Response:
    """Answers with the day as it then stands."""
    post = read_request(EntryPost, sent)
    entry = driving.Entry(post.id, post.plan, _reports(post.taken_back), _reports(post.events))
    driving.enter(context, holder, entry)
    return drivers_day(context, holder)


def _reports(events: list[EventPost]) -> list[Report]:
    if faults := [fault for event in events for fault in misplaced_fields(event)]:
        raise InputError(*faults)
    return [report_from_json(event.model_dump()) for event in events]
