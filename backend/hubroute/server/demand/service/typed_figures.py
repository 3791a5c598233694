"""Forecasts that are typed into the board."""

import datetime as dt
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from hubroute.domain.errors import Fault, InputError
from hubroute.formats.figure_doubts import LargeFigure
from hubroute.formats.forecasts import FigureName, ForecastRow
from hubroute.formats.form_values import figure_kg
from hubroute.formats.tables.dates import YEARS
from hubroute.server.core.access import Action, Caller, require
from hubroute.server.core.context import Context
from hubroute.server.demand.service.doubts import large_forecasts
from hubroute.server.demand.service.forecasts import post_forecasts
from hubroute.server.demand.service.intake import as_own, check_rows_in
from hubroute.server.networks.service.networks import find_network


class Box(NamedTuple):
    """The figure that one text is for."""

    name: FigureName
    site: str
    firm: str | None = None
    product: str | None = None


class Unconfirmed(Exception):
    """Nothing was stored, since these typed figures look too large."""

    def __init__(self, figures: Sequence[LargeFigure]) -> None:
        self.figures = figures


def type_figures(
    context: Context,
    caller: Caller,
    network_id: str,
    date: dt.date,
    typed: Sequence[tuple[Box, str]],
    answers_kg: Mapping[tuple[Box, int | None], int],
) -> int:
    """Store each figure from its text, all or none. A blank withdraws the figure.

    `answers_kg` has what was meant by a figure of so many kg, if `Unconfirmed` has asked.
    A row, and a fault's `row`, count these entries from 1.
    """
    require(caller, Action.POST_FORECASTS, network_id)
    if date.year not in YEARS:
        raise InputError(f"Forecasts must be for the years {YEARS[0]} to {YEARS[-1]}.")
    rows, unasked, faults = [], [], []
    for number, (box, text) in enumerate(typed, 1):
        try:
            kg = figure_kg(box.name, text)
        except ValueError as error:
            faults.append(Fault(f"{error}.", number, box.name))
            continue
        meant_kg = {box.name: answers_kg.get((box, kg), kg)}
        rows.append(ForecastRow(box.site, date, meant_kg, number, box.firm, box.product))
        if (box, kg) not in answers_kg:
            unasked.append(rows[-1])
    if faults:
        raise InputError(*faults)
    with context.database.reading() as db:
        network = find_network(db, network_id)
        check_rows_in(db, caller, network, as_own(caller, rows))
        if large := large_forecasts(db, caller, network, as_own(caller, unasked)):
            raise Unconfirmed(large)
    return post_forecasts(context, caller, network_id, rows)
