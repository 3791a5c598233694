"""Making a network, or replacing parts of one, from files: first a preview, then the saving."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from hubroute.domain.errors import Fault, InputError
from hubroute.domain.far_sites import FarSite, far_sites
from hubroute.domain.problem import Problem
from hubroute.formats.detection import Content
from hubroute.formats.problem import MATRICES, PARTS, problem_from_json, problem_to_json
from hubroute.formats.read import File, problem_from_files
from hubroute.formats.tables.kinds import Kind
from hubroute.formats.tables.options import Question, Reading, TableError, TableOptions, table_error
from hubroute.server.core.access import Action, Caller, require
from hubroute.server.core.context import Context
from hubroute.server.core.errors import NotFound
from hubroute.server.networks.service.networks import (
    Network,
    check_network_id,
    get_network,
    put_network,
)

Json = dict[str, Any]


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


def current_network(context: Context, caller: Caller, network_id: str) -> Network | None:
    try:
        return get_network(context, caller, network_id)
    except NotFound:
        return None


def preview_network(
    context: Context,
    caller: Caller,
    network_id: str | None,
    files: Mapping[Content, File],
    options: TableOptions,
) -> NetworkPreview:
    """What these files would make of the network. A part that they do not give stays as it is.

    With no id, they are read as a new network.
    """
    require(caller, Action.EDIT_NETWORK, network_id)
    current = None if network_id is None else current_network(context, caller, network_id)
    version, before = (current.version, problem_to_json(current.problem)) if current else (0, None)
    tables: dict[Kind, File] = {part: file for part, file in files.items() if part != "network"}
    try:
        problem, readings = problem_from_files(files.get("network"), tables, options, before)
    except TableError as error:
        faults = error.faults[len(error.questions) :]
        return NetworkPreview(version, error.readings, error.questions, faults)
    except InputError as error:
        return NetworkPreview(version, (), faults=error.faults)
    changes = _changes(before or {}, problem_to_json(problem))
    return NetworkPreview(version, readings, (), (), problem, far_sites(problem), changes)


def save_network(
    context: Context, caller: Caller, network_id: str, preview: NetworkPreview
) -> Network:
    """Raises what stood in the preview's way, or `Outdated` if the network has changed since."""
    check_network_id(network_id)
    if preview.problem is None:
        raise table_error(list(preview.faults), list(preview.questions))
    return put_network(context, caller, network_id, preview.problem, if_version=preview.version)


def with_basics(preview: NetworkPreview, name: str, settings: Json) -> NetworkPreview:
    """The preview under another name, and with some settings replaced."""
    if preview.problem is None:
        return preview
    document = problem_to_json(preview.problem)
    document |= {"name": name, "settings": document["settings"] | settings}
    return replace(preview, problem=problem_from_json(document))


def _changes(before: Json, after: Json) -> dict[str, PartChange]:
    def items(document: Json) -> dict[str, Json]:
        return {part: {item["id"]: item for item in document.get(part, ())} for part in PARTS} | {
            "settings": {"name": document.get("name"), **document.get("settings", {})},
            "matrices": {name: document[name] for name in MATRICES if name in document},
        }

    old, new = items(before), items(after)
    return {
        part: PartChange(
            added=tuple(name for name in now if name not in was),
            changed=tuple(name for name in now if name in was and was[name] != now[name]),
            removed=tuple(name for name in was if name not in now),
        )
        for part, now in new.items()
        for was in [old[part]]
    }
