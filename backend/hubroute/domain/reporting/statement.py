"""A firm's statement: its share of each published plan in a period, order by order."""

import datetime as dt
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

from hubroute.domain.reporting.ledger import Feature, Figures, Ledger, OrderShare, added
from hubroute.domain.reporting.report import Period, Published


class Line(NamedTuple):
    date: dt.date
    site_name: str | None
    share: OrderShare

    @property
    def figures(self) -> Figures:
        return self.share.figures

    @property
    def place(self) -> str:
        """Lines are in its order. No id holds a tab."""
        return f"{self.date}\t{self.share.order or ''}\t{self.share.site}"


@dataclass(frozen=True, slots=True)
class Bill:
    """The lines that were priced in one currency."""

    currency: str
    lines: tuple[Line, ...]
    total: Figures

    @property
    def orders(self) -> int:
        """One that a closed day moved on has further lines."""
        return len(self.lines) - (self.total.actual.overdue if self.total.actual else 0)

    @property
    def days(self) -> int:
        return len({line.date for line in self.lines})

    @property
    def closed_days(self) -> int:
        return len({line.date for line in self.lines if line.figures.actual})


@dataclass(frozen=True, slots=True)
class Statement:
    period: Period
    firm: str | None  # None: the goods that name no firm
    bills: tuple[Bill, ...]  # the currency used last comes first
    features: frozenset[Feature]
    co2e_g_per_l: tuple[float, ...]  # each value that the fuel had


def statement_of(
    period: Period, ledgers: Iterable[tuple[Published, Ledger]], firm: str | None
) -> Statement:
    lines: dict[str, list[Line]] = defaultdict(list)
    features: set[Feature] = set()
    fuels: set[float] = set()
    for published, ledger in ledgers:
        names = {shop.id: shop.name for shop in ledger.retailers}
        shares = ledger.order_shares
        if own := [Line(published.date, names[s.site], s) for s in shares if s.firm == firm]:
            lines[ledger.currency] += sorted(own, key=lambda line: line.place)
            features.update(ledger.features)
            fuels.update(f.value for f in ledger.factors if f.name == "wtw_co2e_g_per_l")
    bills = [
        Bill(currency, tuple(own), added(line.figures for line in own))
        for currency, own in lines.items()
    ]
    bills.sort(key=lambda bill: bill.lines[-1].date, reverse=True)
    return Statement(period, firm, tuple(bills), frozenset(features), tuple(sorted(fuels)))
