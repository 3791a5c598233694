"""The limit on a request's body, for pages and API. It holds with no Content-Length too."""

from dataclasses import dataclass

from starlette.datastructures import Headers
from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from hubroute.server.core.limits import limits

_LIMIT = "hubroute.body_limit"


@dataclass(slots=True)
class _Limit:
    most_mb: float
    name: str

    def check(self, size: float) -> None:
        # FastAPI turns any other exception that it meets while reading a form into a bare 400.
        if size > self.most_mb * 1e6:
            limit = f"{self.most_mb:g} MB ({self.name})"
            raise HTTPException(413, f"The request is larger than the limit of {limit}.")


def limit_body(request: Request, most_mb: float, name: str) -> None:
    """Lower the limit for this request, before its body is read. `name` goes in the refusal."""
    limit: _Limit = request.scope[_LIMIT]
    if most_mb < limit.most_mb:
        limit.most_mb, limit.name = most_mb, name


def limit_to_forecasts(request: Request) -> None:
    limit_body(request, limits().forecasts_mb, "HUBROUTE_MAX_FORECASTS_MB")


class LimitBodies:
    """Refuses when the body is asked for, so a wrong key still gets its 401 and reads nothing."""

    def __init__(self, app: ASGIApp) -> None:
        self._app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            await self._app(scope, receive, send)
            return
        limit = scope[_LIMIT] = _Limit(limits().body_mb, "HUBROUTE_MAX_BODY_MB")
        declared = Headers(scope=scope).get("content-length", "")
        received = 0

        async def receive_within_limit() -> Message:
            nonlocal received
            limit.check(float(declared) if declared.isdecimal() else 0)
            message = await receive()
            received += len(message.get("body", b""))
            limit.check(received)
            return message

        await self._app(scope, receive_within_limit, send)
