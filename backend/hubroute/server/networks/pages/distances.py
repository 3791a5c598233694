"""A network's Distances page: estimates or OSRM, the stored answers, and a table of its own."""

from typing import Annotated, Any, Literal
from zoneinfo import ZoneInfo

from fastapi import Form, Request, Response, UploadFile

from hubroute.domain.errors import InputError
from hubroute.domain.roads import MOST_ROAD_SITES
from hubroute.exports.stop_table import csv_bytes
from hubroute.formats.read import File
from hubroute.server.core.access import Action, require
from hubroute.server.core.errors import Conflict, Outdated
from hubroute.server.core.pages import links
from hubroute.server.core.pages.rendering import attachment, page_router, redirect, render
from hubroute.server.core.pages.visitor import Reader, Visitor, Writer
from hubroute.server.networks.pages.network_edits import frame_values
from hubroute.server.networks.service import distance_tables, network_edits, networks, roads

router = page_router("/networks/{network_id}/setup/distances")

Sent = Annotated[str, Form()]


@router.get("")
def distances_page(request: Request, visitor: Reader, network_id: str, done: str = "") -> Response:
    return _page(request, visitor, network_id, done=done)


@router.get("/template")
def empty_table(visitor: Reader, network_id: str) -> Response:
    ids = list(networks.get_network(visitor.context, visitor.caller, network_id).problem.site_row)
    content = csv_bytes([["From \\ to", *ids], *([site] for site in ids)])
    return attachment(content, "text/csv; charset=utf-8", "distances.csv")


@router.post("")
def choose_source(
    request: Request,
    visitor: Writer,
    network_id: str,
    distances: Sent = "",
    truck_time_factor: Sent = "",
    seen: Sent = "",
) -> Response:
    typed = {"distances": distances, "truck_time_factor": truck_time_factor}
    which = visitor.context, visitor.caller, network_id
    try:
        network_edits.save_item(*which, "settings", None, typed, seen)
    except (InputError, Conflict) as error:
        return _page(request, visitor, network_id, refused=str(error), typed=typed)
    return _done(network_id, "saved")


@router.post("/refresh")
def refresh(visitor: Writer, network_id: str) -> Response:
    roads.refresh_roads(visitor.context, visitor.caller, network_id)
    return _done(network_id, "refresh")


@router.post("/table")
def upload_table(
    request: Request,
    visitor: Writer,
    network_id: str,
    distances_km: UploadFile | None = None,
    durations_min: UploadFile | None = None,
    decimal: Annotated[Literal["point", "comma"] | None, Form()] = None,
) -> Response:
    require(visitor.caller, Action.EDIT_NETWORK, network_id)
    sent = {"distances_km": distances_km, "durations_min": durations_min}
    files = {name: File(f.file.read(), f.filename) for name, f in sent.items() if f and f.filename}
    if not files:
        return _page(request, visitor, network_id, refused="Choose a file to upload.")
    which = visitor.context, visitor.caller, network_id
    try:
        _, notes = distance_tables.upload_table(*which, files, decimal)
    except (InputError, Outdated) as error:
        return _page(request, visitor, network_id, refused=str(error))
    if notes:
        return _page(request, visitor, network_id, done="table", notes=notes)
    return _done(network_id, "table")


@router.post("/table/remove")
def remove_table(request: Request, visitor: Writer, network_id: str) -> Response:
    try:
        distance_tables.remove_table(visitor.context, visitor.caller, network_id)
    except (InputError, Outdated) as error:
        return _page(request, visitor, network_id, refused=str(error))
    return _done(network_id, "removed")


def _done(network_id: str, what: str) -> Response:
    return redirect(f"{links.setup(network_id)}/distances?done={what}")


def _page(request: Request, visitor: Visitor, network_id: str, **outcome: Any) -> Response:
    frame = frame_values(visitor, network_id, "settings")
    settings = network_edits.find_item(frame["document"], "settings", None) or {}
    values = {
        "part": "distances",
        "seen": network_edits.fingerprint(settings),
        "zone": ZoneInfo(frame["network"].timezone),
        "most_sites": MOST_ROAD_SITES,
        "done": "",
        "refused": "",
        "notes": (),
        "typed": {},
    }
    return render(request, "networks/setup/distances.html", 200, **(frame | values | outcome))
