"""The pages: thin routes that call services, and render frontend/templates."""

from fastapi import FastAPI
from xstatic.pkg import leaflet

from hubroute.assets import asset_dir
from hubroute.web import (
    admin,
    board,
    closures,
    cutoffs,
    days,
    dispatch,
    distances,
    edits,
    forecasts,
    insights,
    network_edits,
    plans,
    predictions,
    reports,
    risk,
    scenarios,
    setup,
    signin,
    tradeoffs,
)
from hubroute.web.pages import Assets, missing_page
from hubroute.web.visitor import Site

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
