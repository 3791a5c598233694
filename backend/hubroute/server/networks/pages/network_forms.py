"""The fields of a network's items, as the pages label and explain them."""

from typing import NamedTuple

from hubroute.server.networks.service.network_edits import Section


class Input(NamedTuple):
    name: str
    label: str
    hint: str = ""
    kind: str = "number"  # or text, hub, zone, menu
    menu: tuple[tuple[str, str], ...] = ()


_SITE = (
    Input("id", "Id", "As forecasts name it. It cannot be changed later.", "text"),
    Input("name", "Name", "", "text"),
    Input("lat", "Latitude", "Degrees north. Or click on the map.", "text"),
    Input("lon", "Longitude", "Degrees east.", "text"),
)
_STANDS_IN = "Stands in on a day with no forecast."
_RULES = (
    ("open", "At any hub (open)"),
    ("balanced", "At any hub, keeping fleets even (balanced)"),
    ("closed", "Where they began (closed)"),
)
INPUTS: dict[Section, tuple[Input, ...]] = {
    "retailers": (
        *_SITE,
        Input("delivery", "Standing delivery (t)", _STANDS_IN),
        Input("pickup", "Standing pickup (t)", "Returns to collect on such a day."),
        Input("service_minutes", "Service (min)", "How long a visit takes."),
        Input("window", "Window", "Such as 08:00-12:00. Blank is any time.", "text"),
    ),
    "hubs": (
        *_SITE,
        Input("stock", "Standing stock (t)", f"{_STANDS_IN} Blank is no limit."),
        Input("holding_cost", "Holding cost (per t)", "For stock left at the end of a day."),
    ),
    "trucks": (
        Input("id", "Id", "A type of truck, or a single one.", "text"),
        Input("start_hub", "Starts at", "", "hub"),
        Input("capacity", "Capacity (t)"),
        Input("count", "Count", "How many there are."),
        Input("fixed_cost", "Fixed cost", "For each truck that is used."),
        Input("range_km", "Range (km)", "Blank is no limit."),
        Input("cost_per_km", "Cost per km", "Blank is the network's rate."),
        Input("fuel_l_per_km", "Fuel (l/km)", "Blank is the network's rate."),
        Input("co2_g_per_km", "CO₂ (g/km)", "Blank is worked out from fuel."),
    ),
    "settings": (
        Input("name", "Name", "", "text"),
        Input("timezone", "Time zone", "Dates and times are local to it.", "zone"),
        Input("cost_per_km", "Cost per km", "Unless a truck has its own."),
        Input("currency", "Currency", "A label: nothing is converted.", "text"),
        Input("network", "Routes end", "", "menu", _RULES),
        Input(
            "split_oversize",
            "An order above the largest truck",
            "",
            "menu",
            (("no", "Is left unserved"), ("yes", "Is split into several visits")),
        ),
        Input("day", "Working day", "Such as 06:00-19:00. Blank is any time.", "text"),
        Input("driving_hours", "Driving per route (h)", "Blank is no limit."),
        Input("speed_kmh", "Speed (km/h)", "The average, on the road."),
        Input("detour_factor", "Detour factor", "Road km for each km in a straight line."),
        Input("fuel_l_per_km", "Fuel (l/km)"),
        Input("co2_g_per_l", "CO₂ (g per litre)"),
        Input("carbon_price", "Carbon price (per t of CO₂)"),
    ),
}
# The columns of each list after the item itself.
COLUMNS: dict[Section, dict[str, str]] = {
    "retailers": {"delivery": "Delivery (t)", "pickup": "Pickup (t)", "window": "Window"},
    "hubs": {"stock": "Stock (t)", "holding_cost": "Holding cost"},
    "trucks": {"capacity": "Capacity (t)", "count": "Count", "start_hub": "Starts at"},
}
