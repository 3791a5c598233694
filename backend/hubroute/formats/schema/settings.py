"""The fields of a problem's settings."""

from typing import Annotated

from pydantic import Field

from hubroute.domain.problem import DistanceSource, NetworkRule, Settings
from hubroute.domain.reporting.well_to_wheel import DIESEL_CO2E_PER_CO2
from hubroute.formats.schema.breaks import BreaksDocument
from hubroute.formats.schema.declaration import DaySpec, Document, Spec
from hubroute.formats.schema.values import MAX_FIGURE, Figure, Id, Period, Positive, TimeZone

_DEFAULT = Settings()
_NETWORK_RULES = (
    ("open", "At any hub (open)"),
    ("balanced", "At any hub, keeping fleets even (balanced)"),
    ("closed", "Where they began (closed)"),
)
_OVERSIZE = (("no", "Is left unserved"), ("yes", "Is split into several visits"))
_PARTS = (("no", "Are equal"), ("yes", "Fit the trucks at hand"))
_SHORT = (("no", "Whole orders are left out"), ("yes", "Orders are cut in proportion"))
_STOCK = (("no", "Is the standing stock"), ("yes", "Carries over from the day before"))


class SettingsDocument(Document):
    """The rules and rates of a network."""

    # Not sparse: every setting is written out, so that a document outlives a change of defaults.
    domain = Settings

    network: Annotated[
        NetworkRule,
        Field(
            description="Where a route ends: at any hub (open), where it began (closed), or at any "
            "hub with each hub getting back as many trucks as it sent (balanced)."
        ),
        Spec("Routes end", "choice", menu=_NETWORK_RULES),
    ] = _DEFAULT.network
    cost_per_km: Annotated[
        Figure,
        Field(description="Money per km driven."),
        Spec("Cost per km", "number", help="Unless a truck has its own."),
    ] = _DEFAULT.cost_per_km
    currency: Annotated[
        Id,
        Field(description="A label for sums of money."),
        Spec("Currency", "text", help="A label: nothing is converted."),
    ] = _DEFAULT.currency
    speed_kmh: Annotated[
        float,
        Field(ge=0.001, le=MAX_FIGURE, description="Used where no durations are given."),
        Spec("Speed (km/h)", "number", help="The average, on the road."),
    ] = _DEFAULT.speed_kmh
    driving_hours: Annotated[
        Positive | None,
        Field(description="The most driving in one truck's day; null is no limit."),
        Spec(
            "Driving per day (h)",
            "number",
            words="driving per route (h)",  # as the workbooks of 0.1.0 have it
            help="By one truck. Blank is no limit.",
            blank="no limit",
        ),
    ] = _DEFAULT.driving_hours
    fuel_l_per_km: Annotated[
        Figure,
        Field(description="Litres of fuel per km."),
        Spec("Fuel (l/km)", "number"),
    ] = _DEFAULT.fuel_l_per_km
    co2_g_per_l: Annotated[
        Figure,
        Field(description="Grams of CO2 per litre."),
        Spec("CO₂ (g per litre)", "number"),
    ] = _DEFAULT.co2_g_per_l
    carbon_price: Annotated[
        Figure,
        Field(description="Money per tonne of CO2."),
        Spec("Carbon price (per t of CO₂)", "number"),
    ] = _DEFAULT.carbon_price
    detour_factor: Annotated[
        float,
        Field(gt=0, le=100, description="Estimated km per great-circle km."),
        Spec("Detour factor", "number", help="Road km for each km in a straight line."),
    ] = _DEFAULT.detour_factor
    # These two are set on the page of distances.
    distances: Annotated[
        DistanceSource,
        Field(description="Where km come from. A given matrix always wins."),
        Spec("Distances", "choice", in_form=False),
    ] = _DEFAULT.distances
    truck_time_factor: Annotated[
        float,
        Field(
            ge=0.1,
            le=10,
            description="A truck's driving time for each minute that OSRM gives, which is a car's.",
        ),
        Spec("Truck time factor", "number", in_form=False),
    ] = _DEFAULT.truck_time_factor
    day: Annotated[
        Period | None,
        Field(description="Every route lies inside it. Hours past 24 are the next morning."),
        Spec("Working day", "period", help="Such as 06:00-19:00. Blank is any time."),
    ] = None
    timezone: Annotated[
        TimeZone,
        Field(description="The IANA name that dates and clock times are local to."),
        Spec("Time zone", "text", help="Dates and times are local to it.", suggests="zone"),
    ] = _DEFAULT.timezone
    split_oversize: Annotated[
        bool,
        Field(
            description="Serve an order above the largest truck in the fewest equal visits "
            "that fit."
        ),
        Spec("An order above the largest truck", "switch", menu=_OVERSIZE),
    ] = _DEFAULT.split_oversize
    split_by_fleet: Annotated[
        bool,
        Field(description="With split_oversize, make parts that fit the trucks at hand."),
        Spec(
            "Parts of a split order",
            "switch",
            menu=_PARTS,
            help="On trucks of 6 t and 4 t, 9 t is cut 4.5 + 4.5, or 6 + 3 to fit them.",
        ),
    ] = _DEFAULT.split_by_fleet
    rationing: Annotated[
        bool,
        Field(description="Cut deliveries in proportion, by priority, when stock is short."),
        Spec("When stock is short", "switch", menu=_SHORT, help="Higher priorities come first."),
    ] = _DEFAULT.rationing
    carry_over: Annotated[
        bool,
        Field(description="A hub that posts no stock has what the day before left, and receipts."),
        Spec(
            "Each day's stock", "switch", menu=_STOCK, help="Unless the hub sends its own figure."
        ),
    ] = _DEFAULT.carry_over
    breaks: Annotated[
        BreaksDocument | None,
        Field(description="For every truck that has no rule of its own; null is no breaks."),
        DaySpec(
            "Breaks",
            "breaks",
            help="Unless a truck has its own rule. Blank is no breaks.",
            blank="no breaks",
        ),
    ] = None
    wtw_co2e_g_per_l: Annotated[
        Figure | None,
        Field(
            description="Grams of CO2e from making and burning a litre, for the report; null is "
            f"{DIESEL_CO2E_PER_CO2} times co2_g_per_l, as for diesel."
        ),
        Spec(
            "Well-to-wheel CO₂e (g per litre)",
            "number",
            extra=True,
            help=f"For the report. Blank is {DIESEL_CO2E_PER_CO2} × the CO₂, as for diesel.",
            after="co2_g_per_l",
            blank="as for diesel",
        ),
    ] = None
