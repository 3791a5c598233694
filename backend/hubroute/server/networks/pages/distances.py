"""A network's Distances page: estimates or OSRM, the stored answers, and a table of its own."""

from collections import defaultdict
from functools import partial
from typing import Annotated, Any, Literal
from zoneinfo import ZoneInfo

from fastapi import Form, Request, Response, UploadFile

from hubroute.domain.errors import InputError
from hubroute.domain.leg_estimates import can_estimate
from hubroute.domain.roads import MOST_ROAD_SITES
from hubroute.exports.stop_table import csv_bytes
from hubroute.formats.read import File
from hubroute.formats.tables.choices import table_options
from hubroute.formats.tables.options import (
    TableError,
    TableOptions,
    doubts_of,
    questions_and_faults,
)
from hubroute.server.core.access import Action, require
from hubroute.server.core.downloads import attachment
from hubroute.server.core.errors import Conflict, Outdated
from hubroute.server.core.pages import links
from hubroute.server.core.pages.rendering import page_router, redirect, render
from hubroute.server.core.pages.visitor import Reader, Visitor, Writer
from hubroute.server.networks.pages.labels import in_labels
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
        return _page(request, visitor, network_id, refused=in_labels(str(error)), typed=typed)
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
    answer: Annotated[list[str] | None, Form()] = None,
) -> Response:
    """Each `answer` is OPTION=VALUE, to a question that an earlier try was asked."""
    require(visitor.caller, Action.EDIT_NETWORK, network_id)
    sent = {"distances_km": distances_km, "durations_min": durations_min}
    files = {name: File(f.file.read(), f.filename) for name, f in sent.items() if f and f.filename}
    answers = [*(answer or ()), *([f"decimal={decimal}"] if decimal else ())]
    page = partial(_page, request, visitor, network_id)
    if not files:
        return page(faults=["Choose a file to upload."])
    which = visitor.context, visitor.caller, network_id
    try:
        preview = distance_tables.preview_table(*which, files, _options(answers))
        if doubts := doubts_of(preview.readings):
            return page(questions=doubts, answers=answers)
        distance_tables.save_table(*which, preview)
    except TableError as error:
        questions, faults = questions_and_faults(error)
        return page(
            questions=questions, faults=[fault.message for fault in faults], answers=answers
        )
    except (InputError, Outdated) as error:
        return page(faults=str(error).splitlines())
    return page(done="table", notes=preview.notes) if preview.notes else _done(network_id, "table")


def _options(answers: list[str]) -> TableOptions:
    texts: dict[str, Any] = defaultdict(list)
    for option, _, value in (answer.partition("=") for answer in answers):
        if option in ("decimal", "unit", "sheet", "cell", "confirm"):
            texts[option].append(value)
    return table_options(**texts)


@router.post("/moved")
def settle_moved(
    request: Request,
    visitor: Writer,
    network_id: str,
    legs: Annotated[distance_tables.MovedLegs, Form()],
    version: Annotated[int, Form()],
) -> Response:
    """`version` is that of the network whose moved sites the user has seen."""
    which = visitor.context, visitor.caller, network_id
    try:
        distance_tables.settle_moved(*which, legs, if_version=(version,))
    except Outdated:
        return _page(request, visitor, network_id, refused="Someone else has changed the network.")
    except InputError as error:
        return _page(request, visitor, network_id, refused=in_labels(str(error)))
    return _done(network_id, legs)


@router.post("/table/remove")
def remove_table(request: Request, visitor: Writer, network_id: str) -> Response:
    try:
        distance_tables.remove_table(visitor.context, visitor.caller, network_id)
    except (InputError, Outdated) as error:
        return _page(request, visitor, network_id, refused=in_labels(str(error)))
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
        "can_estimate": can_estimate(frame["network"].problem),
        # Of an upload that was not saved.
        "questions": (),
        "faults": (),
        "answers": (),
    }
    return render(request, "networks/setup/distances.html", 200, **(frame | values | outcome))
