"""How full a route's truck is, in the unit that binds and in the others."""

from itertools import accumulate

from hubroute.domain.amounts import amount_text
from hubroute.domain.plan import Fill, Route
from hubroute.domain.rounding import number_text
from hubroute.domain.units import tonnes_text


def fill_text(fill: Fill) -> str:
    """Such as "28 of 30 cages"."""
    peak, limit = (
        tonnes_text(round(1000 * amount)) if fill.unit is None else amount_text(amount, fill.unit)
        for amount in (fill.peak, fill.limit)
    )
    return f"{peak.split()[0]} of {limit}"


def share_text(fill: Fill) -> str:
    """Such as "93% full in cages". Tonnes go without saying."""
    if fill.peak and not fill.limit:
        return f"no room for {fill.unit}"
    return f"{number_text(100 * fill.share)}% full" + (f" in {fill.unit}" if fill.unit else "")


def load_profile(route: Route, fill: Fill) -> str:
    """An SVG path in a 100 by 100 box: a step for each leg, as high as the truck is full."""
    if fill.unit is None:
        shares = [load_kg / route.max_load_kg for load_kg in route.loads_kg]
    else:
        loads = (fill._replace(peak=units.of(fill.unit)) for units in route.loads_in_units)
        shares = [min(1.0, load.share) for load in loads]
    legs = [shares[end] for end in accumulate(map(len, route.calls), initial=0)]
    steps = (
        f"V{100 - 100 * share:.0f}H{100 * leg / len(legs):.1f}" for leg, share in enumerate(legs, 1)
    )
    return f"M0 100{''.join(steps)}V100Z"
