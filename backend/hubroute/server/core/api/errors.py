"""Every refusal as application/problem+json (RFC 9457)."""

from collections.abc import Mapping, Sequence
from http import HTTPStatus
from typing import Any

from fastapi import FastAPI, Request, Response
from fastapi.exceptions import RequestValidationError
from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect

from hubroute.domain.errors import Fault, InputError
from hubroute.formats.wording import cause
from hubroute.server.core import disk
from hubroute.server.core.api.models import ErrorItem, ProblemDetails
from hubroute.server.core.database import DatabaseUnavailable
from hubroute.server.core.errors import ServiceError, TooMany
from hubroute.server.core.outages import RETRY_SOON, explain_outage

MEDIA_TYPE = "application/problem+json"
MEANINGS = {
    401: "No key was sent, or it is not known.",
    403: "The key's role, networks or sites do not allow this.",
    404: "There is no such network or plan.",
    409: "The plan's state does not allow this, or the network is archived.",
    412: "The network, or the published plan, is not the one that was named. Nothing was stored.",
    413: "The body, or its number of rows, is over the limit that the message names.",
    422: "The input was refused, and nothing was stored.",
    429: "Too many requests, or queued jobs. Try again after Retry-After seconds.",
    503: "The database is down or locked, or a disk is full. Try again after Retry-After seconds.",
}


def responses(*statuses: int) -> dict[int | str, dict[str, Any]]:
    content = {MEDIA_TYPE: {"schema": {"$ref": "#/components/schemas/ProblemDetails"}}}
    return {status: {"description": MEANINGS[status], "content": content} for status in statuses}


def install(app: FastAPI) -> None:
    known = (InputError, RequestValidationError, ServiceError, HTTPException, DatabaseUnavailable)
    for kind in (*known, ClientDisconnect, Exception):
        app.add_exception_handler(kind, answer)
    app.add_exception_handler(OSError, _answer_full_disk)


async def _answer_full_disk(request: Request, error: Exception) -> Response:
    """What reaches the handler of `Exception` is logged as a fault, and closes its connection."""
    if not disk.lacks_room(error):
        raise error
    return await answer(request, error)


async def answer(request: Request, error: Exception) -> Response:
    if outage := explain_outage(error):
        return _problem(503, outage, headers=RETRY_SOON)
    match error:
        case InputError():
            return _refused(error.faults)
        case RequestValidationError():
            return _refused(faults_of(error.errors()))
        case TooMany():
            return _problem(429, str(error), headers={"Retry-After": str(error.retry_after_s)})
        case ServiceError():
            challenge = {"WWW-Authenticate": "Bearer"} if error.status == 401 else None
            return _problem(error.status, str(error), headers=challenge)
        case HTTPException(status_code=404, detail="Not Found"):  # the router's own
            return _problem(404, "No route has this address. A network's id has no slash in it.")
        case HTTPException():
            return _problem(error.status_code, error.detail, headers=error.headers)
        case ClientDisconnect():
            return _problem(400, "The request was cut off.")
    return _problem(500, "hubroute failed. The server's log has the details.")


def faults_of(errors: Sequence[Any]) -> list[Fault]:
    """Pydantic's errors, each named by its field, and not by its place in that field's list."""
    names = ([part for part in error["loc"] if isinstance(part, str)] for error in errors)
    fields = [path[-1] if path else None for path in names]
    return [
        Fault(f"{field or 'The body'} {_cause(error)}.", field=field)
        for field, error in zip(fields, errors, strict=True)
    ]


def _cause(error: Any) -> str:
    return "is not a known field" if error["type"] == "extra_forbidden" else cause(error)


def _refused(faults: Sequence[Fault]) -> Response:
    more = f" There are {len(faults):,} faults in all." if len(faults) > 1 else ""
    items = [ErrorItem(row=f.row, field=f.field, message=f.message) for f in faults]
    return _problem(422, faults[0].message + more, items)


def _problem(
    status: int,
    detail: str,
    errors: Sequence[ErrorItem] = (),
    headers: Mapping[str, str] | None = None,
) -> Response:
    title = HTTPStatus(status).phrase
    body = ProblemDetails(title=title, status=status, detail=detail, errors=list(errors))
    return Response(body.model_dump_json(), status, headers, MEDIA_TYPE)
