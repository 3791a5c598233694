"""The pages: thin routes that call services, and render frontend/templates."""

from fastapi import FastAPI
from xstatic.pkg import leaflet

from hubroute.assets import asset_dir
from hubroute.server.accounts.pages import admin, signin
from hubroute.server.core.pages.rendering import Assets, missing_page
from hubroute.server.core.pages.visitor import Site
from hubroute.server.demand.pages import board, closures, forecasts, predictions
from hubroute.server.insights.pages import analyses as insights
from hubroute.server.insights.pages import reports, scenarios, tradeoffs
from hubroute.server.networks.pages import distances, network_edits, setup
from hubroute.server.planning.pages import cutoffs, days, dispatch, edits, plans, risk

__all__ = ["install"]


def install(app: FastAPI) -> None:
    """Add the pages, their static files and their errors. They use `app.state.context`."""
    app.state.site = Site(app.state.context)
    planning = (
        days,
        forecasts,
        plans,
        risk,
        edits,
        board,
        predictions,
        closures,
        dispatch,
        cutoffs,
    )
    for module in (
        signin,
        admin,
        *planning,
        insights,
        scenarios,
        tradeoffs,
        reports,
        network_edits,
        distances,
        setup,
    ):
        app.include_router(module.router, include_in_schema=False)
    app.mount("/static/leaflet", Assets(directory=leaflet.BASE_DIR))
    app.mount("/static", Assets(directory=asset_dir("frontend") / "static"))
    app.add_exception_handler(404, missing_page)
