"""Making a network from files, replacing parts of one, and the workbooks to start from."""

import json
import re
import unicodedata
import zoneinfo
from functools import cache
from typing import Annotated, Any, get_args

from fastapi import Form, Request, Response, UploadFile

from hubroute.domain.errors import Fault, InputError
from hubroute.domain.problem import Problem, Settings
from hubroute.exports import network_book
from hubroute.formats.detection import PARTS, Content, Part, likely_content
from hubroute.formats.form_values import field_text, field_value
from hubroute.formats.read import File
from hubroute.server.core.access import Action, require
from hubroute.server.core.errors import Outdated
from hubroute.server.core.pages import links
from hubroute.server.core.pages.rendering import attachment, page_router, render
from hubroute.server.core.pages.uploads import Choices, options_of, read_choices, reading_values
from hubroute.server.core.pages.visitor import Reader, Visitor, Writer
from hubroute.server.networks.pages.maps import map_data
from hubroute.server.networks.service import networks, setup
from hubroute.server.networks.service.setup import NetworkPreview

router = page_router()

Sent = Annotated[str, Form()]
Flag = Annotated[bool, Form()]
_BASIC_SETTINGS = ("timezone", "currency", "cost_per_km")


@router.get("/setup")
def new_network(request: Request, visitor: Reader) -> Response:
    require(visitor.caller, Action.EDIT_NETWORK)
    return render(request, "networks/setup/upload.html")


@router.get("/networks/{network_id}/upload")
def upload_page(request: Request, visitor: Reader, network_id: str) -> Response:
    require(visitor.caller, Action.EDIT_NETWORK, network_id)
    network = networks.network_summary(visitor.context, visitor.caller, network_id)
    return render(request, "networks/setup/upload.html", network=network)


@router.post("/setup")
def create(
    request: Request,
    visitor: Writer,
    file: list[UploadFile],
    choices: Sent = "{}",
    store: Flag = False,
) -> Response:
    require(visitor.caller, Action.EDIT_NETWORK)
    chosen = read_choices(choices)
    preview, values = _read(visitor, None, file, chosen)
    basics = _basics(preview.problem, chosen) if preview.problem else {}
    refused: tuple[Fault, ...] = ()
    if store and preview.problem:
        try:
            return _saved(request, _create(visitor, preview, basics))
        except InputError as error:
            refused = error.faults
    errors = {fault.field: fault.message.removeprefix("Settings: ") for fault in refused}
    values |= {"basics": basics, "errors": errors, "zones": time_zones()}
    return render(request, "networks/setup/preview.html", 200, **values)


@router.post("/networks/{network_id}/upload")
def replace_parts(
    request: Request,
    visitor: Writer,
    network_id: str,
    file: list[UploadFile],
    choices: Sent = "{}",
    store: Flag = False,
    version: Annotated[int, Form()] = 0,
) -> Response:
    """`version` is that of the preview which the user has seen."""
    require(visitor.caller, Action.EDIT_NETWORK, network_id)
    networks.network_summary(visitor.context, visitor.caller, network_id)
    preview, values = _read(visitor, network_id, file, read_choices(choices))
    outdated = store and version != preview.version
    if store and preview.problem and not outdated:
        setup.save_network(visitor.context, visitor.caller, network_id, preview)
        return _saved(request, network_id)
    return render(request, "networks/setup/preview.html", 200, **values, outdated=outdated)


@router.get("/networks/{network_id}/workbook")
def workbook(visitor: Reader, network_id: str) -> Response:
    problem = networks.get_network(visitor.context, visitor.caller, network_id).problem
    name = re.sub(r"[^A-Za-z0-9]+", "-", f"network {network_id}").strip("-")
    return attachment(
        network_book.network_workbook(problem), network_book.MEDIA_TYPE, f"{name}.xlsx"
    )


@router.get("/setup/template")
def template(visitor: Reader, part: Part | None = None) -> Response:
    require(visitor.caller, Action.EDIT_NETWORK)
    if part:
        return attachment(network_book.template_csv(part), "text/csv; charset=utf-8", f"{part}.csv")
    return attachment(network_book.template_workbook(), network_book.MEDIA_TYPE, "network.xlsx")


@cache
def time_zones() -> list[str]:
    return sorted(name for name in zoneinfo.available_timezones() if "/" in name or name == "UTC")


def _read(
    visitor: Visitor, network_id: str | None, uploads: list[UploadFile], choices: Choices
) -> tuple[NetworkPreview, dict[str, Any]]:
    files = [File(upload.file.read(), upload.filename or "file") for upload in uploads]
    contents: list[Content | None] = [
        next((c for c in get_args(Content) if c == choices.get(f"file:{at}")), None)
        or likely_content(file)
        for at, file in enumerate(files)
    ]
    given = {content: file for content, file in zip(contents, files, strict=True) if content}
    is_whole = network_id is not None or "network" in given
    missing = [] if is_whole else [part for part in PARTS if part not in given]
    preview = NetworkPreview(0, ())
    if len(given) == len(files) and not missing:
        options = options_of(choices)
        preview = setup.preview_network(visitor.context, visitor.caller, network_id, given, options)
    drawn = preview.problem and json.loads(bytes(map_data(visitor, preview.problem, None).body))
    return preview, reading_values(choices) | {
        "preview": preview,
        "files": [(file.name, content) for file, content in zip(files, contents, strict=True)],
        "missing": missing,
        "drawn": drawn,
    }


def _basics(problem: Problem, choices: Choices) -> dict[str, str]:
    """What was typed, else what the files say. A time zone that they leave out is the browser's."""
    basics = {name: field_text(getattr(problem.settings, name)) for name in _BASIC_SETTINGS}
    if problem.settings.timezone == Settings().timezone and choices.get("zone") in time_zones():
        basics["timezone"] = choices["zone"]
    basics |= {"name": problem.name or "", "id": ""}
    return {name: choices.get(f"basic:{name}", text).strip() for name, text in basics.items()}


def _create(visitor: Visitor, preview: NetworkPreview, basics: dict[str, str]) -> str:
    faults = [] if basics["name"] else [Fault("Give the network a name.", field="name")]
    settings = {}
    for name in _BASIC_SETTINGS:
        try:
            settings[name] = field_value("settings", name, basics[name])
        except ValueError as error:
            faults.append(Fault(f"{error}.", field=name))
        if not basics[name]:
            faults.append(Fault("This cannot be blank.", field=name))
    if faults:
        raise InputError(*faults)
    network_id = basics["id"] or _id_from(basics["name"])
    preview = setup.with_basics(preview, basics["name"], settings)
    try:
        setup.save_network(visitor.context, visitor.caller, network_id, preview)
    except Outdated:
        message = f"There is a network with the id “{network_id}” already. Choose another."
        raise InputError(Fault(message, field="id")) from None
    return network_id


def _id_from(name: str) -> str:
    # Marks count as letters here: Thai writes its vowels with them.
    kept = (c if unicodedata.category(c)[0] in "LMN" else " " for c in name.lower())
    return "-".join("".join(kept).split())[:60] or "network"


def _saved(request: Request, network_id: str) -> Response:
    return render(
        request, "networks/setup/saved.html", url=f"{links.setup(network_id)}?done=upload"
    )
