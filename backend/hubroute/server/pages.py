"""The pages: thin routes that call services, and render frontend/templates."""

from urllib.parse import unquote

from fastapi import FastAPI, Request, Response
from fastapi.routing import APIRoute
from xstatic.pkg import leaflet

from hubroute.assets import asset_dir
from hubroute.server.accounts.pages import admin, signin
from hubroute.server.accounts.pages.cookies import SessionCookies
from hubroute.server.core.pages.rendering import (
    Assets,
    missing_page,
    redirect,
    usual_answer,
    wants_page,
)
from hubroute.server.demand.pages import (
    board,
    closures,
    forecasts,
    order_edits,
    orders,
    predictions,
)
from hubroute.server.execution.pages import closing, driver, driver_links, live, stock, transfers
from hubroute.server.insights.pages import (
    analyses,
    reports,
    scenarios,
    statements,
    tradeoffs,
    weeks,
)
from hubroute.server.networks.pages import distances, network_edits, networks, setup
from hubroute.server.planning.pages import (
    assignments,
    cutoffs,
    days,
    dispatch,
    edits,
    from_now,
    plans,
    publishing,
    risk,
    timeline,
)
from hubroute.server.planning.service import outages, site_view
from hubroute.server.webhooks.pages import webhooks

__all__ = ["install"]

_ROUTES = (
    *(signin, admin, webhooks),
    *(days, plans, publishing, risk, edits, from_now, timeline, dispatch, assignments, cutoffs),
    *(driver, driver_links, live, closing, stock, transfers),
    *(forecasts, board, orders, order_edits, predictions, closures),
    *(analyses, scenarios, tradeoffs, weeks, reports, statements),
    *(networks, network_edits, distances, setup),
)


def install(app: FastAPI) -> None:
    """Add the pages, their static files and their errors. They use `app.state.context`."""
    app.state.cookies = SessionCookies(app.state.context)
    app.state.published_part = site_view.published_part
    app.state.out_of_service = outages.out_of_service
    for module in _ROUTES:
        app.include_router(module.router, include_in_schema=False)
    app.mount("/static/leaflet", Assets(directory=leaflet.BASE_DIR))
    app.mount("/static", Assets(directory=asset_dir("frontend") / "static"))
    app.add_exception_handler(404, missing_page)
    app.add_exception_handler(405, _page_above)


async def _page_above(request: Request, error: Exception) -> Response:
    """A refused form is shown at the address that it was posted to, which people then open."""
    if request.method != "GET" or not wants_page(request):
        return await usual_answer(request, error)
    path = request.scope["raw_path"].decode("latin-1")
    while path and not _is_page(unquote(path)):
        path = path.rpartition("/")[0]
    return redirect(path or "/")


def _is_page(path: str) -> bool:
    routes = (route for module in _ROUTES for route in module.router.routes)
    return any(
        isinstance(route, APIRoute)
        and "GET" in (route.methods or ())
        and route.path_regex.match(path)
        for route in routes
    )
