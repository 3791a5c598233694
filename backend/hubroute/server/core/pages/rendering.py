"""What all pages share: rendering, security headers, and errors that a person can read."""

import logging
from collections.abc import Callable, Coroutine
from typing import Any
from urllib.parse import urlsplit

from fastapi import APIRouter, Request, Response
from fastapi.exceptions import RequestValidationError
from fastapi.responses import HTMLResponse, PlainTextResponse, RedirectResponse
from fastapi.routing import APIRoute
from starlette.concurrency import run_in_threadpool
from starlette.exceptions import HTTPException
from starlette.staticfiles import StaticFiles

from hubroute.domain.errors import InputError
from hubroute.exports.templating import environment
from hubroute.server.core.bodies import limit_body, limit_to_forecasts
from hubroute.server.core.errors import NotSignedIn, ServiceError
from hubroute.server.core.outages import RETRY_SOON, explain_outage
from hubroute.server.core.pages import links, resending
from hubroute.server.core.pages.visitor import StaleForm, visitor_of

log = logging.getLogger(__name__)

_HEADINGS = {
    403: "That is not allowed",
    404: "There is nothing here",
    409: "That cannot be done now",
    412: "That has changed since you opened it",
    413: "That is too large",
    422: "That could not be used",
    429: "That has to wait",
    503: "That has to wait",
}


def render(request: Request, template: str, status: int = 200, **values: Any) -> Response:
    frame = {"visitor": getattr(request.state, "visitor", None), "links": links}
    html = environment().get_template(template).render(frame | values)
    return HTMLResponse(html, status)


def redirect(url: str) -> Response:
    return RedirectResponse(url, 303)


def page_router(prefix: str = "", *, signed_in: bool = True) -> APIRouter:
    """Routes that need no sign-in must check their sender, and limit a body, before reading it."""
    return APIRouter(prefix=prefix, route_class=_PageRoute if signed_in else _OpenRoute)


class _PageRoute(APIRoute):
    """Handles errors itself, since the application's handlers answer programs, in JSON."""

    needs_visitor = True

    def get_route_handler(self) -> Callable[[Request], Coroutine[Any, Any, Response]]:
        handle = super().get_route_handler()

        async def answer(request: Request) -> Response:
            try:
                if request.method != "GET" and self.needs_visitor:
                    await _admit_body(request)
                response = await handle(request)
            except (NotSignedIn, StaleForm) as error:
                response = await _ask_to_sign_in(request, error)
            except Exception as error:
                response = _explain(request, error)
            return _secured(request, response)

        return answer


class _OpenRoute(_PageRoute):
    needs_visitor = False


async def _admit_body(request: Request) -> None:
    """FastAPI reads a form before it runs a route's checks, so a stranger is turned away here."""
    if request.scope["path"] == "/signin":
        limit_body(request, 0.1, "the sign-in form's own")
        return
    visitor = await run_in_threadpool(visitor_of, request)
    if not visitor.may("EDIT_NETWORK"):  # only a network is larger than a table of forecasts
        limit_to_forecasts(request)


async def _ask_to_sign_in(request: Request, error: NotSignedIn | StaleForm) -> Response:
    """Whatever was being sent is sent again afterwards: see static/js/session.js."""
    if from_script(request):
        return PlainTextResponse(str(error), error.status, {"X-Sign-In": "again"})
    if request.method != "POST":
        return redirect(links.sign_in(resending.address(request)))
    if form := await resending.kept_form(request):
        return render(request, "core/resend.html", error.status, form=form)
    if isinstance(error, StaleForm):
        return _explain(request, error)
    return redirect(links.sign_in(resending.referring_page(request)))


def _explain(request: Request, error: Exception) -> Response:
    if outage := explain_outage(error):
        response = _error_page(request, 503, outage)
        response.headers.update(RETRY_SOON)
        return response
    match error:
        case ServiceError():
            return _error_page(request, error.status, str(error))
        case InputError():
            return _error_page(request, 422, str(error))
        case RequestValidationError():
            faults = (f"The {fault['loc'][-1]}: {fault['msg']}." for fault in error.errors())
            return _error_page(request, 422, "\n".join(faults))
        case HTTPException():
            return _error_page(request, error.status_code, error.detail)
    log.error("%s %s failed", request.method, request.url.path, exc_info=error)
    return _error_page(request, 500, "The server met a fault, which is in its log. Try again.")


def from_script(request: Request) -> bool:
    return request.headers.get("x-requested-with") == "fetch"


def _error_page(request: Request, status: int, message: str) -> Response:
    if from_script(request):
        return PlainTextResponse(message, status)
    heading = _HEADINGS.get(status, "Something went wrong")
    return render(request, "core/error.html", status, heading=heading, lines=message.splitlines())


def wants_page(request: Request) -> bool:
    is_api = request.url.path.startswith("/api")
    return "text/html" in request.headers.get("accept", "") and not is_api


async def missing_page(request: Request, error: Exception) -> Response:
    """A wrong address gets a page in a browser, and the application's usual answer elsewhere."""
    if wants_page(request):
        return _secured(request, _error_page(request, 404, "No page has this address."))
    return await usual_answer(request, error)


async def usual_answer(request: Request, error: Exception) -> Response:
    response: Response = await request.app.exception_handlers[HTTPException](request, error)
    return response


def _secured(request: Request, response: Response) -> Response:
    tiles = urlsplit(request.app.state.context.settings.tile_url or "")
    tile_host = f" {tiles.scheme}://{tiles.netloc.replace('{s}', '*')}" if tiles.netloc else ""
    # Style attributes carry the widths of bars and the colours of routes.
    response.headers["Content-Security-Policy"] = (
        f"default-src 'self'; img-src 'self' data:{tile_host}; "
        "style-src-attr 'unsafe-inline'; object-src 'none'; base-uri 'none'; "
        "form-action 'self'; frame-ancestors 'none'"
    )
    response.headers["X-Content-Type-Options"] = "nosniff"
    response.headers["Referrer-Policy"] = "same-origin"
    response.headers["Cache-Control"] = "no-store"
    return response


class Assets(StaticFiles):
    def file_response(self, *args: Any, **kwargs: Any) -> Response:
        response = super().file_response(*args, **kwargs)
        # Asked for again each time, by ETag, so that an upgrade never meets an old script.
        response.headers["Cache-Control"] = "no-cache"
        if str(args[0]).endswith(".js"):  # Windows may have .js registered as plain text
            response.headers["Content-Type"] = "text/javascript; charset=utf-8"
        return response
