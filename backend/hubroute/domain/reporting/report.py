"""The period report: the ledgers of published plans, added up by day, hub, retailer and firm."""

import datetime as dt
from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from hubroute.domain.reporting.actuals import Actuals
from hubroute.domain.reporting.ledger import Feature, Figures, Ledger, SiteShare, added
from hubroute.domain.reporting.transfers import TransferAccount

ONE_DAY = dt.timedelta(days=1)
# In the order in which they are listed. Those of emissions say nothing of money.
CO2E_FACTORS = ("wtw_co2e_g_per_l", "wtw_co2e_g_per_km")
EMISSION_FACTORS = ("detour_factor", "co2_g_per_km", "fuel_l_per_km", "co2_g_per_l", *CO2E_FACTORS)
_WAGE_FACTORS = ("cost_per_hour", "overtime_after_hours", "overtime_cost_per_hour")
_MONEY_FACTORS = ("cost_per_km", "fixed_cost", *_WAGE_FACTORS, "carbon_price", "holding_cost")
# With a truck's fuel both empty and full, a share's CO2 per km would tell what else was aboard.
FACTORS = (*EMISSION_FACTORS, "fuel_l_per_km_full", *_MONEY_FACTORS)
FIRM_FACTORS = ("detour_factor", "wtw_co2e_g_per_l")
NO_FIRM = ""  # the id of the row of goods that name none


class Period(NamedTuple):
    first: dt.date
    last: dt.date  # included

    @property
    def days(self) -> int:
        return (self.last - self.first).days + 1


def presets(today: dt.date) -> dict[str, Period]:
    month = today.replace(day=1)
    return {
        "last-7-days": Period(today - 6 * ONE_DAY, today),
        "last-4-weeks": Period(today - 27 * ONE_DAY, today),
        "this-month": Period(month, today),
        "last-month": Period((month - ONE_DAY).replace(day=1), month - ONE_DAY),
    }


class Published(NamedTuple):
    date: dt.date
    plan_id: str
    version: int  # 2 once the day has been published again
    closing_id: int | None = None  # None while the day is open


class ReportDay(NamedTuple):
    published: Published
    figures: Figures


@dataclass(frozen=True, slots=True)
class Use:
    """The days on which a factor had one value, or distances one source."""

    name: str
    value: float | str
    subjects: tuple[str, ...]
    period: Period
    days: int
    subject_names: tuple[str, ...]  # for people


@dataclass(frozen=True, slots=True)
class Account:
    """The days that were priced in one currency. No figure is ever added across two."""

    currency: str
    total: Figures
    days: tuple[ReportDay, ...]
    hubs: tuple[SiteShare, ...]  # the dearest first
    retailers: tuple[SiteShare, ...]
    factors: tuple[Use, ...]
    distances: tuple[Use, ...]
    of_hubs: bool  # whether `total` and `days` are those of some hubs alone
    firms: tuple[SiteShare, ...]  # `NO_FIRM` last; none in a report of some sites

    @property
    def has_firms(self) -> bool:
        return any(share.id != NO_FIRM for share in self.firms)

    @property
    def closed_days(self) -> int:
        return sum(day.figures.actual is not None for day in self.days)


@dataclass(frozen=True, slots=True)
class Report:
    period: Period
    sites: frozenset[str] | None  # None is the whole network
    accounts: tuple[Account, ...]  # the currency used last comes first
    gaps: tuple[Period, ...]  # with no published plan
    firm: str | None = None  # whose goods alone it holds
    features: frozenset[Feature] = frozenset()
    transfers: tuple[TransferAccount, ...] = ()  # in no other figure, and none in a share

    @property
    def is_whole(self) -> bool:
        return self.sites is None and self.firm is None

    @property
    def days_without_plan(self) -> int:
        return sum(gap.days for gap in self.gaps)


def report_of(
    period: Period,
    ledgers: Iterable[tuple[Published, Ledger]],
    sites: frozenset[str] | None = None,
    factors: Collection[str] = FACTORS,
    firm: str | None = None,
) -> Report:
    """The ledgers come by date, one at a time, so that a long period takes little memory.

    With `sites`, only their rows are kept, and the days are the sums of the retailers among them,
    or, where there is none, of the hubs: a hub's figures include those of the stops that it serves.
    """
    tallies: dict[str, _Tally] = defaultdict(lambda: _Tally(sites, factors))
    gaps, due = [], period.first
    features: set[Feature] = set()
    for published, ledger in ledgers:
        tallies[ledger.currency].add(published, ledger if firm is None else ledger.of_firm(firm))
        features.update(ledger.features)
        if published.date > due:
            gaps.append(Period(due, published.date - ONE_DAY))
        due = published.date + ONE_DAY
    if due <= period.last:
        gaps.append(Period(due, period.last))
    accounts = [tally.account(currency) for currency, tally in tallies.items()]
    accounts.sort(key=lambda account: account.days[-1].published.date, reverse=True)
    return Report(period, sites, tuple(accounts), tuple(gaps), firm, frozenset(features))


def matching(shares: Sequence[SiteShare], words: str) -> list[SiteShare]:
    wanted = words.casefold().split()
    return [
        share
        for share in shares
        if all(word in f"{share.id} {share.name or ''}".casefold() for word in wanted)
    ]


class _Sums:
    """Running totals for each site, under the last name that it had."""

    _FOLD_AT = 16

    def __init__(self) -> None:
        self.names: dict[str, str | None] = {}
        self.parts: dict[str, list[Figures]] = defaultdict(list)

    def add(self, shares: Iterable[SiteShare]) -> None:
        for site, name, figures in shares:
            self.names[site] = name or self.names.get(site)  # an order after the plan has none
            parts = self.parts[site]
            parts.append(figures)
            if len(parts) == self._FOLD_AT:  # far quicker than adding them in pairs
                parts[:] = [added(parts)]

    def dearest_first(self) -> tuple[SiteShare, ...]:
        shares = (SiteShare(site, self.names[site], added(p)) for site, p in self.parts.items())
        return tuple(sorted(shares, key=lambda share: (-share.figures.cost_cents, share.id)))


@dataclass
class _Tally:
    sites: frozenset[str] | None
    factors: Collection[str]
    hubs: _Sums = field(default_factory=_Sums)
    retailers: _Sums = field(default_factory=_Sums)
    firms: _Sums = field(default_factory=_Sums)
    # Each day as the chosen retailers' sum, or the whole network's, and as the chosen hubs'.
    days: list[tuple[ReportDay, ReportDay]] = field(default_factory=list)
    # By factor and value: the subjects' names by their ids, and the days.
    used: dict[tuple[str, float | str], tuple[dict[str, str], set[dt.date]]] = field(
        default_factory=dict
    )

    def add(self, published: Published, ledger: Ledger) -> None:
        hubs, retailers = self._chosen(ledger.hubs), self._chosen(ledger.retailers)
        self.hubs.add(hubs)
        self.retailers.add(retailers)
        if self.sites is None:
            self.firms.add(_firms(ledger))
        # A closed day has actuals even where these sites, or this firm, had no order.
        blank = Figures(actual=None if published.closing_id is None else Actuals())
        parts = [ledger.total] if self.sites is None else [shop.figures for shop in retailers]
        own, of_hubs = added([blank, *parts]), added([blank, *(hub.figures for hub in hubs)])
        self.days.append((ReportDay(published, own), ReportDay(published, of_hubs)))
        self._note("distances", ledger.distances, {}, published.date)
        for name, value, subject, subject_name in ledger.factors:
            if name in self.factors:
                named = {} if subject is None else {subject: subject_name or subject}
                self._note(name, value, named, published.date)

    def _chosen(self, shares: Sequence[SiteShare]) -> Sequence[SiteShare]:
        return shares if self.sites is None else [s for s in shares if s.id in self.sites]

    def _note(self, name: str, value: float | str, named: dict[str, str], date: dt.date) -> None:
        subjects, dates = self.used.setdefault((name, value), ({}, set()))
        subjects.update(named)
        dates.add(date)

    def account(self, currency: str) -> Account:
        hubs, retailers = self.hubs.dearest_first(), self.retailers.dearest_first()
        of_hubs = self.sites is not None and bool(hubs) and not retailers
        days = tuple(day[of_hubs] for day in self.days)
        uses = [
            Use(
                name,
                value,
                tuple(sorted(subjects)),
                Period(min(dates), max(dates)),
                len(dates),
                tuple(sorted(set(subjects.values()))),
            )
            for (name, value), (subjects, dates) in self.used.items()
        ]
        factors = tuple(use for name in FACTORS for use in uses if use.name == name)
        distances = tuple(use for use in uses if use.name == "distances")
        total = added(day.figures for day in days)
        firms = tuple(sorted(self.firms.dearest_first(), key=lambda share: share.id == NO_FIRM))
        return Account(currency, total, days, hubs, retailers, factors, distances, of_hubs, firms)


def _firms(ledger: Ledger) -> list[SiteShare]:
    if ledger.firms or not ledger.retailers:
        return [SiteShare(firm or NO_FIRM, None, figures) for firm, _, figures in ledger.firms]
    return [SiteShare(NO_FIRM, None, added(shop.figures for shop in ledger.retailers))]
