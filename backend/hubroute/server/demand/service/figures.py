"""Each site's figures for a day: its own forecast, else the prediction, else its standing one."""

import datetime as dt
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Literal

from hubroute.domain.closures import Closure
from hubroute.domain.plan import PlanWarning
from hubroute.domain.problem import Hub, Retailer
from hubroute.domain.units import tonnes_text
from hubroute.server.demand.service.outlook import Predicted
from hubroute.server.demand.store.forecasts import PostedFigure

Source = Literal["forecast", "prediction", "standing", "closed"]


@dataclass(frozen=True, slots=True)
class Figure:
    kg: int | None  # None only for a stock with no limit
    source: Source
    sender: str | None = None
    received_at: dt.datetime | None = None
    predicted: Predicted | None = None  # also where a forecast takes its place


@dataclass(frozen=True, slots=True)
class SiteDay:
    site: Hub | Retailer  # as the network has it, with its standing figures
    figures: dict[str, Figure]  # a hub's "stock"; a retailer's "delivery" and "pickup"
    closure: Closure | None = None  # that marks it as shut on this day

    @property
    def reported(self) -> bool:
        return any(figure.source == "forecast" for figure in self.figures.values())

    @property
    def shut(self) -> bool:
        """A site that sends a figure above 0 is open after all."""
        return self.closure is not None and not any(f.kg for f in self.figures.values())


def site_day(
    site: Hub | Retailer,
    posted: Mapping[tuple[str, str], PostedFigure],
    predicted: Mapping[str, Predicted],
    closure: Closure | None,
) -> SiteDay:
    figures = {}
    for name in ("stock",) if isinstance(site, Hub) else ("delivery", "pickup"):
        expected = None if closure else predicted.get(name)
        if row := posted.get((site.id, name)):
            figures[name] = Figure(row.kg, "forecast", row.sender, row.received_at, expected)
        elif closure:
            figures[name] = Figure(0, "closed")
        elif expected:
            figures[name] = Figure(expected.kg, "prediction", predicted=expected)
        else:
            figures[name] = Figure(getattr(site, f"{name}_kg"), "standing")
    return SiteDay(site, figures, closure)


def figure_warnings(sites: Sequence[SiteDay], whole: Closure | None) -> Iterator[PlanWarning]:
    """`whole` shuts the network, and is said once."""
    if whole:
        yield PlanWarning("closed_day", "The whole network is marked as shut on this day.")
    for day in sites:
        site = day.site.id
        if not day.closure:
            yield from filter(None, (_prediction_warning(day), _standing_warning(day)))
        elif not day.shut:
            sent = " and ".join(
                f"a {name} of {tonnes_text(f.kg)}" for name, f in day.figures.items() if f.kg
            )
            message = f"{site} is marked as shut on this day, but sent {sent}, which counts."
            yield PlanWarning("forecast_on_closed_day", message, site)
        elif isinstance(day.site, Hub):
            yield PlanWarning("closed_day", f"{site} is shut on this day, and loads nothing.", site)
        elif not whole:
            yield PlanWarning("closed_day", f"{site} is shut on this day, and is left out.", site)


def _missing(day: SiteDay, source: Source) -> dict[str, int | None]:
    missing = {name: f.kg for name, f in day.figures.items() if f.source == source}
    # A shop that has a delivery, and never has returns, has left nothing unsaid.
    return {} if missing == {"pickup": 0} else missing


def _prediction_warning(day: SiteDay) -> PlanWarning | None:
    if not (missing := _missing(day, "prediction")):
        return None
    amounts = [
        f"{tonnes_text(it.kg)} (80% range {tonnes_text(it.low_kg)} to {tonnes_text(it.high_kg)})"
        if it.high_kg > it.low_kg
        else tonnes_text(it.kg)
        for name in missing
        if (it := day.figures[name].predicted)
    ]
    used = f"the predicted {' and '.join(amounts)} {'were' if amounts[1:] else 'was'} used"
    message = f"{day.site.id} sent no {' or '.join(missing)} for this day; {used}."
    return PlanWarning("predicted_figure", message, day.site.id)


def _standing_warning(day: SiteDay) -> PlanWarning | None:
    if not (missing := _missing(day, "standing")):
        return None
    amounts = [tonnes_text(kg) for kg in missing.values() if kg is not None]
    if not amounts:
        used = "it has no standing stock either, so no limit was assumed"
    elif len(amounts) == 1:
        used = f"its standing {amounts[0]} was used"
    else:
        used = f"its standing {amounts[0]} and {amounts[1]} were used"
    message = f"{day.site.id} sent no {' or '.join(missing)} for this day; {used}."
    return PlanWarning("standing_figure", message, day.site.id)
