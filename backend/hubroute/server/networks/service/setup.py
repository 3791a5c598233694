"""Making a network, or replacing parts of one, from files: first a preview, then the saving."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from hubroute.domain.errors import Fault, InputError
from hubroute.domain.far_sites import FarSite, far_sites
from hubroute.domain.problem import Problem
from hubroute.exports.network_book import network_workbook
from hubroute.formats.detection import Content
from hubroute.formats.problem import MATRICES, PARTS, problem_from_json
from hubroute.formats.problem_text import problem_with_arrays
from hubroute.formats.read import File, problem_from_files
from hubroute.formats.schema import LISTS
from hubroute.formats.tables.kinds import Kind
from hubroute.formats.tables.options import (
    Choice,
    Question,
    Reading,
    TableError,
    TableOptions,
    questions_and_faults,
    table_error,
)
from hubroute.formats.workbook_stamp import read_stamp
from hubroute.server.core.access import Action, Caller, require
from hubroute.server.core.context import Context
from hubroute.server.core.errors import NotFound
from hubroute.server.networks.service import since_download
from hubroute.server.networks.service.differences import Group, differences
from hubroute.server.networks.service.networks import (
    Network,
    check_network_id,
    get_network,
    put_network,
)
from hubroute.server.networks.service.since_download import (
    OthersChanges,
    SinceDownload,
    UnknownOrigin,
)
from hubroute.server.networks.service.snapshots import snapshot

Json = dict[str, Any]
_ANY_ORIGIN = Choice("workbook-origin", "use it all the same")


@dataclass(frozen=True, slots=True)
class PartChange:
    added: tuple[str, ...]
    changed: tuple[str, ...]
    removed: tuple[str, ...]


@dataclass(frozen=True, slots=True)
class NetworkPreview:
    version: int  # of the network that it would replace; 0 if there is none
    readings: Sequence[Reading]
    questions: Sequence[Question] = ()
    faults: Sequence[Fault] = ()
    problem: Problem | None = None  # None while anything stands in the way
    far: Sequence[FarSite] = ()
    changes: Mapping[str, PartChange] | None = None  # by part; also "settings" and "matrices"
    differences: Sequence[Group] = ()  # none for a new network
    since: SinceDownload | None = None
    download_id: str | None = None


def current_network(context: Context, caller: Caller, network_id: str) -> Network | None:
    try:
        return get_network(context, caller, network_id)
    except NotFound:
        return None


def download_workbook(
    context: Context, caller: Caller, network_id: str, *, for_programs: bool = False
) -> tuple[Network, bytes]:
    network = get_network(context, caller, network_id)
    stamp = since_download.new_stamp(context, network)
    return network, network_workbook(network.problem, stamp, for_programs=for_programs)


def preview_network(
    context: Context,
    caller: Caller,
    network_id: str | None,
    files: Mapping[Content, File],
    options: TableOptions,
    others_changes: OthersChanges | None = None,
) -> NetworkPreview:
    """What these files would make of the network. A part that they do not give stays as it is.

    With no id, they are read as a new network. `others_changes` is what to do with the changes
    made since a workbook was downloaded; with no answer, it is read as it stands.
    """
    require(caller, Action.EDIT_NETWORK, network_id)
    current = None if network_id is None else current_network(context, caller, network_id)
    version = current.version if current else 0
    tables: dict[Kind, File] = {part: file for part, file in files.items() if part != "network"}

    def read_onto(kept: Problem | None) -> since_download.Read:
        document = problem_with_arrays(kept) if kept else None
        return problem_from_files(files.get("network"), tables, options, document)

    try:
        problem, readings = read_onto(current.problem if current else None)
    except TableError as error:
        return NetworkPreview(version, error.readings, *questions_and_faults(error))
    except InputError as error:
        return NetworkPreview(version, (), faults=error.faults)
    since, stamp = None, read_stamp(files["network"].data) if "network" in files else None
    cannot_keep = "These files do not say which version they were made from." if current else None
    if current and stamp:
        try:
            (problem, readings), since = since_download.compare(
                context, caller, current, stamp, (problem, readings), read_onto, others_changes
            )
            cannot_keep = since.cannot_keep if since and since.is_open else None
        except UnknownOrigin as origin:
            if _ANY_ORIGIN.value not in options.confirmed:
                doubt = Question("confirm", str(origin), (_ANY_ORIGIN,))
                readings[0] = replace(readings[0], doubts=(doubt, *readings[0].doubts))
    if others_changes == "keep" and cannot_keep:
        fault = Fault(f"Others' changes cannot be kept. {cannot_keep}", field="others_changes")
        return NetworkPreview(version, readings, faults=[fault], since=since)
    return NetworkPreview(
        version,
        readings,
        problem=problem,
        far=far_sites(problem),
        changes=_changes(current.problem if current else None, problem),
        differences=differences(snapshot(current.problem), snapshot(problem)) if current else (),
        since=since,
        download_id=stamp.download_id if stamp else None,
    )


def save_network(
    context: Context, caller: Caller, network_id: str, preview: NetworkPreview
) -> Network:
    """Raises what stood in the preview's way, or `Outdated` if the network has changed since."""
    check_network_id(network_id)
    if preview.problem is None:
        raise table_error(list(preview.faults), list(preview.questions))
    return put_network(
        context,
        caller,
        network_id,
        preview.problem,
        if_version=preview.version,
        download_id=preview.download_id,
    )


def with_basics(preview: NetworkPreview, name: str, settings: Json) -> NetworkPreview:
    """The preview under another name, and with some settings replaced."""
    if preview.problem is None:
        return preview
    document = problem_with_arrays(preview.problem)
    document |= {"name": name, "settings": document["settings"] | settings}
    return replace(preview, problem=problem_from_json(document))


def _changes(before: Problem | None, after: Problem) -> dict[str, PartChange]:
    parts = [p for p in LISTS if p in PARTS or getattr(after, p) or getattr(before, p, None)]

    def items(problem: Problem | None) -> dict[str, Json]:
        document = problem_with_arrays(problem) if problem else {}
        return {part: {item["id"]: item for item in document.get(part, ())} for part in parts} | {
            "settings": {"name": document.get("name"), **document.get("settings", {})},
            "matrices": {name: document[name] for name in MATRICES if name in document},
        }

    def differ(a: object, b: object) -> bool:
        return not np.array_equal(a, np.asarray(b)) if isinstance(a, np.ndarray) else a != b

    old, new = items(before), items(after)
    return {
        part: PartChange(
            added=tuple(name for name in now if name not in was),
            changed=tuple(name for name in now if name in was and differ(was[name], now[name])),
            removed=tuple(name for name in was if name not in now),
        )
        for part, now in new.items()
        for was in [old[part]]
    }
