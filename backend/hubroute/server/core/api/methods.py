"""HEAD wherever there is a GET, and a whole `Allow` header on a 405 (RFC 9110, 9.3.2 and 15.5.6).

FastAPI has a route for each method. It adds no HEAD, and its 405 names the first route's alone.
"""

from starlette.datastructures import MutableHeaders
from starlette.routing import Match, Mount
from starlette.types import ASGIApp, Message, Receive, Scope, Send

_METHODS = ("GET", "POST", "PUT", "PATCH", "DELETE")


class CompleteMethods:
    """The routes see a HEAD as a GET, so it has the same access rule and the same headers."""

    def __init__(self, app: ASGIApp) -> None:
        self._app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            await self._app(scope, receive, send)
            return
        head = scope["method"] == "HEAD"
        routed = {**scope, "method": "GET" if head else scope["method"]}  # routing changes it

        async def send_completed(message: Message) -> None:
            if message["type"] == "http.response.start" and message["status"] == 405:
                MutableHeaders(scope=message)["Allow"] = ", ".join(_allowed(scope))
            elif message["type"] == "http.response.body" and head:
                message = {**message, "body": b""}
            await send(message)

        try:
            await self._app(routed, receive, send_completed)
        finally:
            scope["route"] = routed.get("route")  # for the metrics


def _allowed(scope: Scope) -> list[str]:
    found = [method for method in _METHODS if _has_route(scope, method)]
    return sorted([*found, "HEAD"] if "GET" in found else found)


def _has_route(scope: Scope, method: str) -> bool:
    return any(
        route.matches({**scope, "method": method})[0] is Match.FULL
        for route in scope["app"].routes
        if method == "GET" or not isinstance(route, Mount)  # a mount holds static files
    )
