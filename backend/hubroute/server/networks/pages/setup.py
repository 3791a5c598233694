"""Making a network from files, replacing parts of one, and the workbooks to start from."""

import re
import unicodedata
import zoneinfo
from dataclasses import replace
from functools import cache
from typing import Annotated, Any, get_args

from fastapi import Form, Request, Response, UploadFile

from hubroute.domain.errors import Fault, InputError
from hubroute.domain.problem import Problem, Settings
from hubroute.exports import network_book
from hubroute.formats.detection import contents_of, holdings
from hubroute.formats.form_values import field_text, field_value
from hubroute.formats.read import File
from hubroute.formats.schema import PARTS, ListName
from hubroute.formats.tables.options import doubts_of
from hubroute.formats.tables.workbook import is_workbook
from hubroute.formats.wording import listed
from hubroute.server.core.access import Action, Archived, require
from hubroute.server.core.downloads import attachment
from hubroute.server.core.errors import Forbidden, Outdated
from hubroute.server.core.pages import links
from hubroute.server.core.pages.rendering import page_router, render
from hubroute.server.core.pages.uploads import Choices, options_of, read_choices, reading_values
from hubroute.server.core.pages.visitor import Reader, Visitor, Writer
from hubroute.server.networks.pages.labels import in_labels, labelled, labelled_preview
from hubroute.server.networks.pages.maps import setup_map
from hubroute.server.networks.service import difference_text, networks, setup
from hubroute.server.networks.service.setup import NetworkPreview
from hubroute.server.networks.service.since_download import OthersChanges
from hubroute.server.networks.service.slips import slips

router = page_router()

Sent = Annotated[str, Form()]
Flag = Annotated[bool, Form()]
_BASIC_SETTINGS = ("timezone", "currency", "cost_per_km")


@router.get("/setup")
def new_network(request: Request, visitor: Reader) -> Response:
    _creatable_ids(visitor)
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
    ids, chosen = _creatable_ids(visitor), read_choices(choices)
    preview, values = _read(visitor, None, file, chosen)
    basics = _basics(preview.problem, chosen, ids) if preview.problem else {}
    refused: tuple[Fault, ...] = ()
    if store and _is_settled(preview):
        try:
            return _saved(request, _create(visitor, preview, basics))
        except InputError as error:
            refused = error.faults
    errors = {fault.field: labelled(fault).message for fault in refused}
    values |= {"basics": basics, "errors": errors, "zones": time_zones(), "ids": ids}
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
    network = networks.network_summary(visitor.context, visitor.caller, network_id)
    chosen = read_choices(choices)
    answer = chosen.get(f"others:{network.version}")
    others = next((each for each in get_args(OthersChanges) if each == answer), None)
    preview, values = _read(visitor, network_id, file, chosen, others)
    values["zone"] = zoneinfo.ZoneInfo(network.timezone)
    outdated = store and version != preview.version
    if store and _is_settled(preview) and not outdated:
        setup.save_network(visitor.context, visitor.caller, network_id, preview)
        return _saved(request, network_id)
    return render(request, "networks/setup/preview.html", 200, **values, outdated=outdated)


@router.get("/networks/{network_id}/workbook")
def workbook(visitor: Reader, network_id: str) -> Response:
    _, content = setup.download_workbook(visitor.context, visitor.caller, network_id)
    name = re.sub(r"[^A-Za-z0-9]+", "-", f"network {network_id}").strip("-")
    return attachment(content, network_book.MEDIA_TYPE, f"{name}.xlsx")


@router.get("/setup/template")
def template(visitor: Reader, part: ListName | None = None) -> Response:
    require(visitor.caller, Action.EDIT_NETWORK)
    if part:
        return attachment(network_book.template_csv(part), "text/csv; charset=utf-8", f"{part}.csv")
    return attachment(network_book.template_workbook(), network_book.MEDIA_TYPE, "network.xlsx")


@cache
def time_zones() -> list[str]:
    return sorted(name for name in zoneinfo.available_timezones() if "/" in name or name == "UTC")


def _creatable_ids(visitor: Visitor) -> tuple[str, ...] | None:
    """Whoever can create no network is told so before they begin."""
    require(visitor.caller, Action.EDIT_NETWORK)
    if (ids := networks.creatable_ids(visitor.context, visitor.caller)) == ():
        own = listed(sorted(visitor.caller.networks or ()))
        raise Forbidden(f"Your access is limited to {own}. Ask an admin for a new network.")
    return ids


def _is_settled(preview: NetworkPreview) -> bool:
    """The page stores nothing while it has a question open."""
    is_open = doubts_of(preview.readings) or (preview.since and preview.since.is_open)
    return preview.problem is not None and not is_open


def _read(
    visitor: Visitor,
    network_id: str | None,
    uploads: list[UploadFile],
    choices: Choices,
    others: OthersChanges | None = None,
) -> tuple[NetworkPreview, dict[str, Any]]:
    files = [File(upload.file.read(), upload.filename or "file") for upload in uploads]
    chosen = [choices.get(f"file:{at}") for at in range(len(files))]
    contents = holdings(files, chosen, has_hubs=network_id is not None)
    pairs = zip(contents, files, strict=True)
    held = [(part, file) for holding, file in pairs if holding for part in contents_of(holding)]
    given = dict(held)
    is_whole = network_id is not None or "network" in given
    missing = [] if is_whole else [part for part in PARTS if part not in given]
    preview = NetworkPreview(0, ())
    if all(contents) and len(given) == len(held) and not missing:
        who = visitor.context, visitor.caller, network_id
        preview = setup.preview_network(*who, given, options_of(choices), others)
    if preview.since and preview.since.is_open:  # the doubts depend on that answer
        preview = replace(preview, readings=[replace(r, doubts=()) for r in preview.readings])
    if "network" not in given or is_workbook(given["network"].data):  # JSON keeps its own names
        preview = labelled_preview(preview)
    drawn = preview.problem and setup_map(visitor, preview.problem)
    return preview, reading_values(choices) | {
        "preview": preview,
        "files": [(file.name, content) for file, content in zip(files, contents, strict=True)],
        "missing": missing,
        "clash": len(given) < len(held),
        "drawn": drawn,
        "slips": slips(preview.problem) if preview.problem else (),
        "settled": _is_settled(preview),
        "words": difference_text,
        "in_labels": in_labels,
    }


def _basics(problem: Problem, choices: Choices, ids: tuple[str, ...] | None) -> dict[str, str]:
    """What was typed, else what the files say. A time zone that they leave out is the browser's."""
    basics = {name: field_text(getattr(problem.settings, name)) for name in _BASIC_SETTINGS}
    if problem.settings.timezone == Settings().timezone and choices.get("zone") in time_zones():
        basics["timezone"] = choices["zone"]
    basics |= {"name": problem.name or "", "id": ids[0] if ids else ""}
    return {name: choices.get(f"basic:{name}", text).strip() for name, text in basics.items()}


def _create(visitor: Visitor, preview: NetworkPreview, basics: dict[str, str]) -> str:
    faults = [] if basics["name"] else [Fault("Give the network a name.", field="name")]
    settings = {}
    for name in _BASIC_SETTINGS:
        try:
            settings[name] = field_value("settings", name, basics[name])
        except ValueError as error:
            faults.append(Fault(f"{error}.", field=name))
    if faults:
        raise InputError(*faults)
    network_id = basics["id"] or _id_from(basics["name"])
    preview = setup.with_basics(preview, basics["name"], settings)
    try:
        setup.save_network(visitor.context, visitor.caller, network_id, preview)
    except (Outdated, Archived) as taken:
        which = "an archived" if isinstance(taken, Archived) else "a"
        message = f"There is {which} network with the id “{network_id}” already. Choose another."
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
