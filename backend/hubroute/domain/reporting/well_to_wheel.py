"""Greenhouse gases from making a truck's energy and from using it. No plan depends on them."""

from dataclasses import replace

from hubroute.domain.plan import Route
from hubroute.domain.problem import Settings, Truck
from hubroute.domain.rules.co2 import emitted_kg

# European diesel: 97.82 g CO2e in all for each MJ, of which 74.10 are the exhaust's CO2.
# From table 17 of CLECAT's Guide to ISO 14083.
DIESEL_CO2E_PER_CO2 = 1.32


def co2e_g_per_l(settings: Settings) -> float:
    """The default follows `co2_g_per_l`, so that it suits a network that has changed that."""
    if settings.wtw_co2e_g_per_l is None:
        return round(DIESEL_CO2E_PER_CO2 * settings.co2_g_per_l, 6)
    return settings.wtw_co2e_g_per_l


def co2e_g_per_km(truck: Truck) -> float | None:
    """None if it comes from fuel.

    Nothing is added to a truck's own CO2, which may already be that of making its electricity.
    """
    return truck.co2_g_per_km if truck.wtw_co2e_g_per_km is None else truck.wtw_co2e_g_per_km


def route_co2e_kg(settings: Settings, truck: Truck, route: Route) -> float:
    """Rule 9, at the well-to-wheel rates."""
    return emitted_kg(
        replace(settings, co2_g_per_l=co2e_g_per_l(settings)),
        replace(truck, co2_g_per_km=co2e_g_per_km(truck)),
        route.distance_km,
        route.load_kg_km,
    )
