"""The one rounding of the figures that people read, on pages, sheets and the command line."""

from dataclasses import replace
from decimal import ROUND_HALF_UP, Context, Decimal

from hubroute.domain.plan import Route, Totals
from hubroute.domain.reporting.apportion import rounded_to
from hubroute.domain.units import whole_minutes

# Of a plan's JSON: enough that a thousand routes still add up to their total, to the cent.
STORED_DECIMALS = 6
_HALF_UP = Context(prec=400, rounding=ROUND_HALF_UP)  # digits enough for any float


def in_steps(figure: float, decimals: int) -> int:
    """The digits that a figure shows: 12.345 and 2 give 1235.

    A half goes away from zero, as in a spreadsheet, and a figure rounds alike stored or not.
    """
    stored = Decimal(f"{figure:.{max(decimals, STORED_DECIMALS)}f}")
    return int(_HALF_UP.to_integral_value(_HALF_UP.scaleb(stored, decimals)))


def rounded(figure: float, decimals: int = 0) -> float:
    return in_steps(figure, decimals) / 10.0**decimals


def number_text(figure: float, decimals: int = 0) -> str:
    return f"{rounded(figure, decimals):,.{decimals}f}"


def difference(figure: float, base: float, decimals: int) -> float:
    """Between the two as they are shown, so that a reader's subtraction gives the same."""
    return (in_steps(figure, decimals) - in_steps(base, decimals)) / 10.0**decimals


def cost_parts_cents(totals: Totals) -> list[int]:
    """Transport, holding and carbon, which add up to the total as it is shown."""
    parts = (totals.transport_cost, totals.holding_cost, totals.carbon_cost)
    stored = [in_steps(part, STORED_DECIMALS) / 10.0 ** (STORED_DECIMALS - 2) for part in parts]
    return rounded_to(in_steps(totals.total_cost, 2), stored)


def to_the_cent(totals: Totals) -> Totals:
    transport, holding, carbon = (cents / 100 for cents in cost_parts_cents(totals))
    return replace(
        totals,
        total_cost=rounded(totals.total_cost, 2),
        transport_cost=transport,
        wage_cost=min(rounded(totals.wage_cost, 2), transport),
        holding_cost=holding,
        carbon_cost=carbon,
    )


def total_difference(totals: Totals, base: Totals, name: str, decimals: int) -> float:
    """For a field of `Totals`, between the two as they are shown."""
    figure, base_figure = (getattr(to_the_cent(each), name) for each in (totals, base))
    return difference(figure, base_figure, decimals)


def driving_minutes(route: Route) -> int:
    """Rounded down like the clock, so that it never reads as longer than the route or its limit."""
    return whole_minutes(round(route.driving_min, STORED_DECIMALS))
