"""What a planner should know of where a day's figures came from."""

from collections.abc import Iterable, Iterator, Sequence

from hubroute.domain.closures import Closure
from hubroute.domain.plan import PlanWarning
from hubroute.domain.problem import Hub
from hubroute.domain.units import tonnes_text
from hubroute.domain.words import counted
from hubroute.formats.figures import goods_text
from hubroute.formats.wording import listed
from hubroute.server.demand.service.day_problem import is_pooled
from hubroute.server.demand.service.figures import Line, SiteDay, Source

_LEFT_OUT = "order_left_out"


def figure_warnings(sites: Sequence[SiteDay], whole: Closure | None) -> Iterator[PlanWarning]:
    """`whole` shuts the network, and is said once."""
    if whole:
        yield PlanWarning("closed_day", "The whole network is marked as shut on this day.")
    for day in sites:
        site = day.site.id
        if not day.closure:
            yield from filter(None, (_prediction_warning(day), _standing_warning(day)))
            yield from _set_aside_warnings(day)
        elif not day.shut:
            sent = " and ".join(
                f"a {name} of {tonnes_text(f.kg)}" for name, f in day.figures.items() if f.kg
            )
            sent = sent or "an order"
            message = f"{site} is marked as shut on this day, but sent {sent}, which counts."
            yield PlanWarning("forecast_on_closed_day", message, site)
        elif isinstance(day.site, Hub):
            yield PlanWarning("closed_day", f"{site} is shut on this day, and loads nothing.", site)
        elif not whole:
            yield PlanWarning("closed_day", f"{site} is shut on this day, and is left out.", site)
        if isinstance(day.site, Hub):
            yield from _stock_warnings(day)
        # An order that waits by plan is no news, unless it has come to a shut door.
        if late := [each for each in day.late if each.late_since or day.shut]:
            since = min(each.late_since or each.first_date for each in late)
            message = f"{site} has {counted(len(late), 'late order')}, due since {since}."
            message += " Closing this day moves them on." if day.shut else ""
            yield PlanWarning("late_order", message, site)


def left_out_warning(site: str, what: str, lacking: str) -> PlanWarning:
    message = f"{what} was left out, since the network no longer has {lacking}."
    return PlanWarning(_LEFT_OUT, message, site)


def left_out_text(warnings: Iterable[PlanWarning]) -> str | None:
    """Of a plan. These are no part of its day, so they are not among its unserved orders."""
    if not (count := sum(warning.code == _LEFT_OUT for warning in warnings)):
        return None
    what = "an order or forecast" if count == 1 else f"{count:,} orders or forecasts"
    return f"It leaves out {what} for a retailer or product that the network no longer has."


def _missing(day: SiteDay, source: Source) -> dict[str, int | None]:
    missing = {name: f.kg for name, f in day.figures.items() if f.source == source}
    # A shop that has a delivery, and never has returns, has left nothing unsaid.
    return {} if missing == {"pickup": 0} else missing


def _prediction_warning(day: SiteDay) -> PlanWarning | None:
    if not (missing := _missing(day, "prediction")):
        return None
    amounts = [
        tonnes_text(it.kg)
        + goods_text(None, line.product)
        + (f" (80% range {tonnes_text(it.low_kg)} to {tonnes_text(it.high_kg)})" if spread else "")
        for name in missing
        for lines in [day.figures[name].lines]
        for line in [line for line in lines if line.kg] or lines[:1]
        if (it := line.predicted)
        for spread in [it.high_kg > it.low_kg]
    ]
    used = f"the predicted {listed(amounts)} {'were' if amounts[1:] else 'was'} used"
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


def _set_aside_warnings(day: SiteDay) -> Iterator[PlanWarning]:
    for name, figure in day.figures.items():
        if figure.set_aside:
            source = figure.set_aside[0].source
            kind = "predicted" if source == "prediction" else source
            message = (
                f"What {day.site.id} sent for this day counts as its whole {name}. "
                f"Its {kind} {_were(figure.set_aside)} not used."
            )
            yield PlanWarning("figure_set_aside", message, day.site.id)


def _stock_warnings(day: SiteDay) -> Iterator[PlanWarning]:
    site, stock = day.site.id, day.figures["stock"]
    if not stock.posted:
        return
    named = [line for line in stock.lines if line.product]
    if standing := [line for line in named if line.source == "standing" and line.kg]:
        message = f"{site} sent no stock of some products; its standing {_were(standing)} used."
        yield PlanWarning("standing_figure", message, site)
    if named and is_pooled(stock):
        message = (
            f"{site} sent stock both by product and with none, so all "
            f"{tonnes_text(stock.kg or 0)} can serve any product. Name a product in every row "
            "to keep them apart."
        )
        yield PlanWarning("stock_pooled", message, site)
    elif named and isinstance(day.site, Hub) and day.site.total_stock_kg is None:
        products = listed(list(dict.fromkeys(line.product or "" for line in named)))
        message = f"{site} sent its stock of {products}, so it has none of anything else."
        yield PlanWarning("figure_set_aside", message, site)


def _were(lines: Iterable[Line]) -> str:
    amounts = [tonnes_text(line.kg) + goods_text(line.firm, line.product) for line in lines]
    return f"{listed(amounts)} {'were' if amounts[1:] else 'was'}"
