"""A network's lists, such as its trucks, and the form that changes one item or the rates."""

from typing import Annotated, Any
from urllib.parse import urlencode

from fastapi import Query, Request, Response
from fastapi.responses import JSONResponse

from hubroute.domain.cutoff import WEEKDAYS
from hubroute.domain.errors import InputError
from hubroute.domain.far_sites import far_sites
from hubroute.domain.roads import moved_sites
from hubroute.exports import network_book
from hubroute.formats.break_rules import LAWS
from hubroute.formats.form_rows import RULE_INPUTS
from hubroute.formats.form_values import field_text
from hubroute.formats.problem_text import problem_with_arrays
from hubroute.formats.schema import ListName, Part, Section
from hubroute.formats.tables.options import questions_and_faults
from hubroute.server.core.downloads import attachment
from hubroute.server.core.errors import NotFound
from hubroute.server.core.pages import links
from hubroute.server.core.pages.forms import Fields
from hubroute.server.core.pages.paging import PAGE_SIZE, screen
from hubroute.server.core.pages.rendering import page_router, redirect, render
from hubroute.server.core.pages.visitor import Reader, Visitor, Writer
from hubroute.server.core.paging import matches
from hubroute.server.networks.pages.labels import labelled
from hubroute.server.networks.pages.maps import setup_map
from hubroute.server.networks.pages.network_forms import (
    form_layout,
    item_texts,
    sent_texts,
    typed_otherwise,
)
from hubroute.server.networks.pages.network_lists import COLUMNS, extra_facts, list_cell
from hubroute.server.networks.pages.setup import time_zones
from hubroute.server.networks.service import network_edits as edits
from hubroute.server.networks.service import networks, roads, since_download
from hubroute.server.networks.service.network_edits import EditedMeanwhile
from hubroute.server.networks.service.slips import slips

router = page_router("/networks/{network_id}/setup")

_SEARCHED = ("id", "name", "from", "to", "mode")
# In the query, since an id may hold a slash.
ItemId = Annotated[str | None, Query(alias="id")]


@router.get("")
def item_list(
    request: Request,
    visitor: Reader,
    network_id: str,
    part: ListName = "retailers",
    q: str = "",
    page: int = 1,
    done: str = "",
    item_id: ItemId = None,
) -> Response:
    """With `id`, it opens at the page that holds this item."""
    frame = frame_values(visitor, network_id, part)
    listed = frame["document"].get(part, ())
    items = [item for item in listed if matches(q, *map(item.get, _SEARCHED))]
    page = next((at // PAGE_SIZE + 1 for at, i in enumerate(items) if i["id"] == item_id), page)
    values: dict[str, Any] = {"screen": screen(items, page), "q": q, "cell": list_cell}
    values |= {"columns": COLUMNS[part], "extra_facts": extra_facts}
    return render(
        request, "networks/setup/list.html", 200, **frame, **values, done=done, item_id=item_id
    )


@router.get("/map")
def site_map(visitor: Reader, network_id: str) -> Response:
    problem = networks.get_network(visitor.context, visitor.caller, network_id).problem
    return JSONResponse(setup_map(visitor, problem))


@router.get("/item")
def item_form(
    request: Request,
    visitor: Reader,
    network_id: str,
    part: Section = "settings",
    item_id: ItemId = None,
    done: str = "",
) -> Response:
    """With no `id`, it is for a new item."""
    frame = frame_values(visitor, network_id, part)
    item = edits.find_item(frame["document"], part, item_id)
    if item is None and item_id is not None:
        raise NotFound(f"This network has no {part[:-1]} {item_id!r}.")
    seen = edits.fingerprint(item) if item else ""
    return _form(
        request, frame, item_id, item_texts(part, item, frame["document"]), seen, done=done
    )


@router.post("/item")
def change_item(
    request: Request,
    visitor: Writer,
    network_id: str,
    fields: Fields,
    part: Section = "settings",
    item_id: ItemId = None,
) -> Response:
    who = visitor.context, visitor.caller, network_id
    texts = sent_texts(part, fields)
    seen, removing = fields.get("seen", ""), "remove" in fields
    given = (fields.get(name, "") for name in ("answer", "earlier_answer"))
    answers = [text.removeprefix("confirm=") for text in given if text]
    try:
        if removing and part != "settings" and item_id is not None:
            edits.remove_item(*who, part, item_id, seen)
        else:
            edits.save_item(*who, part, item_id, texts, seen, answers)
    except InputError as error:
        asked, faults = questions_and_faults(error)
        errors = {f.field: labelled(f, part).message for f in faults}
        frame, needs_legs = frame_values(visitor, network_id, part), edits.NEEDS_LEGS in str(error)
        outcome = {"errors": errors, "questions": asked, "needs_legs": needs_legs}
        return _form(request, frame, item_id, texts, seen, **outcome, answers=answers)
    except EditedMeanwhile as error:
        # The form shows the item as it is now, and beside each field what this user had typed.
        frame = frame_values(visitor, network_id, part)
        now = item_texts(part, error.item, frame["document"])
        if error.item is None:
            return _form(request, frame, None, texts, "", conflict=str(error))
        typed = typed_otherwise(part, texts, now)
        seen = edits.fingerprint(error.item)
        return _form(request, frame, item_id, now, seen, conflict=str(error), typed=typed)
    if part == "settings":
        return redirect(f"{links.setup(network_id)}/item?done=saved")
    query = {"done": "removed" if removing else "saved", "id": item_id or texts["id"].strip()}
    return redirect(f"{links.setup(network_id)}?{urlencode({'part': part, **query})}")


@router.get("/item/workbook")
def workbook_to_fill_in(
    request: Request, visitor: Reader, network_id: str, part: Part = "retailers"
) -> Response:
    """With the new site that the query describes, and its legs left blank."""
    texts = sent_texts(part, request.query_params)
    network = edits.with_blank_legs(visitor.context, visitor.caller, network_id, part, texts)
    stamp = since_download.new_stamp(visitor.context, network)
    content = network_book.network_workbook(network.problem, stamp)
    return attachment(content, network_book.MEDIA_TYPE, "network-to-fill-in.xlsx")


def frame_values(visitor: Visitor, network_id: str, part: Section) -> dict[str, Any]:
    network = networks.get_network(visitor.context, visitor.caller, network_id)
    return {
        "network": network,
        "document": problem_with_arrays(network.problem),
        "far": far_sites(network.problem),
        "distances": roads.network_distances(visitor.context, visitor.caller, network_id),
        "moved": moved_sites(network.problem),
        "legs_fit_workbook": network_book.holds_matrices(len(network.problem.sites) + 1),
        "slips": slips(network.problem),
        "part": part,
        "field_text": field_text,
    }


def _form(
    request: Request,
    frame: dict[str, Any],
    item_id: str | None,
    texts: dict[str, str],
    seen: str,
    **outcome: Any,
) -> Response:
    values: dict[str, Any] = {"errors": {}, "conflict": None, "typed": {}, "done": ""} | outcome
    values = {"questions": (), "needs_legs": False} | values
    values["form"] = form_layout(frame["part"], frame["document"], texts)
    values |= {"zones": time_zones(), "item_id": item_id, "laws": LAWS, "rule_inputs": RULE_INPUTS}
    values["weekdays"] = WEEKDAYS
    return render(
        request, "networks/setup/form.html", 200, **frame, **values, texts=texts, seen=seen
    )
