"""The transfers in the period report's reply."""

from pydantic import BaseModel, Field

from hubroute.domain.reporting.transfers import Carriage, TransferAccount
from hubroute.domain.units import to_tonnes


class CarriageFigures(BaseModel):
    departures: int
    tonnes: float
    cost: float = Field(description="Without carbon and holding.")
    co2_kg: float


class ReportMode(CarriageFigures):
    mode: str | None


class ReportLane(ReportMode):
    lane: str
    origin: str = Field(serialization_alias="from")
    destination: str = Field(serialization_alias="to")


class ReportTransfers(BaseModel):
    currency: str
    totals: CarriageFigures
    lanes: list[ReportLane] = Field(description="The dearest first.")
    modes: list[ReportMode] = Field(description="The dearest first.")


def transfers_reply(account: TransferAccount) -> ReportTransfers:
    lanes, modes = account.lanes.items(), account.modes.items()
    return ReportTransfers(
        currency=account.currency,
        totals=_figures(account.total),
        lanes=[ReportLane(**way._asdict(), **dict(_figures(own))) for way, own in lanes],
        modes=[ReportMode(mode=mode, **dict(_figures(own))) for mode, own in modes],
    )


def _figures(carriage: Carriage) -> CarriageFigures:
    departures, kg, cost_cents, co2_g = carriage
    return CarriageFigures(
        departures=departures, tonnes=to_tonnes(kg), cost=cost_cents / 100, co2_kg=co2_g / 1000
    )
