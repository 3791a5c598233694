"""A plan as a file."""

import datetime as dt
import re
import zlib
from dataclasses import dataclass

from hubroute import exports
from hubroute.domain.errors import Fault, InputError
from hubroute.exports import handouts as sheets
from hubroute.server.core.access import Action, Caller, may, require
from hubroute.server.core.context import Context
from hubroute.server.core.errors import Conflict, Forbidden
from hubroute.server.networks.service import roads
from hubroute.server.networks.service.networks import problem_text
from hubroute.server.planning.service import handouts, site_view
from hubroute.server.planning.service.plans import get_plan, plan_problem, require_sound

FORMATS = exports.FORMATS
LONGEST_SLUG = 40


@dataclass(frozen=True, slots=True)
class Download:
    content: bytes
    media_type: str
    filename: str  # ASCII letters, digits, dots and dashes alone: safe in a header


def export_plan(
    context: Context,
    caller: Caller,
    network_id: str,
    plan_id: str,
    format: str,
    *,
    route: str | None = None,
    hub: str | None = None,
    linker: handouts.Linker | None = None,
) -> Download:
    """`route` picks one driver's sheet; `hub` one hub's list, or the sheets of its routes."""
    require(caller, Action.READ_PUBLISHED, network_id)
    if format not in FORMATS:
        message = f"format must be one of {', '.join(FORMATS)}, not {format!r}."
        raise InputError(Fault(message, field="format"))
    if route is not None and format != "drivers":
        raise InputError(Fault("route goes only with format=drivers.", field="route"))
    if hub is not None and format not in exports.HANDOUTS:
        raise InputError(Fault("hub goes only with format=drivers or hubs.", field="hub"))
    if format in exports.HANDOUTS:
        which, linker = (network_id, plan_id), linker if format == "drivers" else None
        chosen = handouts.handouts(context, caller, *which, route=route, hub=hub, linker=linker)
        media_type, extension = exports.KINDS[format]
        name = file_stem(network_id, chosen.date)
        name += "" if hub is None else f"-hub-{slug(hub)}"
        name += "" if route is None else f"-route-{slug(route)}"
        name += f"-{chosen.edition.state}{chosen.edition.version or ''}"
        return Download(sheets.write(format, chosen), media_type, f"{name}.{extension}")
    if not may(caller, Action.READ_PLANS, network_id):
        if format != "csv":
            raise Forbidden(
                f"The {format} export holds every site's figures. Your own part of the plan comes "
                f"as format=csv{'' if caller.firm else ', and for a hub also as drivers and hubs'}."
            )
        day, content = site_view.share_as_csv(context, caller, network_id, plan_id)
        return Download(content, "text/csv; charset=utf-8", f"{file_stem(network_id, day)}.csv")
    detail = get_plan(context, caller, network_id, plan_id)
    problem = plan_problem(context, caller, network_id, plan_id)
    date = detail.summary.date
    stem = file_stem(network_id, date)
    if format == "problem":
        return Download(problem_text(problem).encode(), "application/json", f"{stem}-problem.json")
    if (plan := detail.plan) is None:
        raise Conflict(f"This plan is {detail.summary.state}, so it has no routes to export.")
    require_sound(detail.summary, "exported")
    with context.database.reading() as db:
        edition = handouts.edition_of(db, detail.summary, problem, plan)
    lines = roads.plan_lines(context, network_id, problem, plan) if format in exports.MAPS else {}
    file = exports.export(format, problem, plan, date, edition, lines)
    return Download(file.content, file.media_type, f"{stem}.{file.extension}")


def file_stem(network_id: str, date: dt.date | None) -> str:
    return f"{re.sub(r'[^A-Za-z0-9]+', '-', network_id).strip('-') or 'plan'}-{date}"


def slug(name: str) -> str:
    """Names in another script keep a checksum, so that two hubs' files do not share a name."""
    text = re.sub(r"[^A-Za-z0-9]+", "-", name)[:LONGEST_SLUG].strip("-")
    return text if text and name.isascii() else f"{text}-{zlib.crc32(name.encode()):08x}".strip("-")
