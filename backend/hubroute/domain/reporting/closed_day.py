"""A closed day's ledger: each of the plan's shares, beside what became of its orders."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import TypeVar

from hubroute.domain.orders import OrderKey
from hubroute.domain.reporting.actuals import Actuals, actuals_of, goods_of, summed
from hubroute.domain.reporting.ledger import Figures, FirmShare, Ledger, OrderShare, SiteShare
from hubroute.domain.running.results import OrderResult

Key = TypeVar("Key")
_UNPLANNED = Figures()


def with_results(ledger: Ledger, results: Sequence[OrderResult], *, with_orders: bool) -> Ledger:
    """An order that came after the plan gets rows with no planned figures.

    `with_orders` says that the ledger was read with its orders.
    """
    actuals = list(map(actuals_of, results))
    by_hub: dict[str, list[Actuals]] = defaultdict(list)
    by_site: dict[str, list[Actuals]] = defaultdict(list)
    by_firm: dict[tuple[str | None, str], list[Actuals]] = defaultdict(list)
    for result, actual in zip(results, actuals, strict=True):
        by_site[result.site].append(actual)
        by_firm[result.firm, result.site].append(actual)
        for hub, *kg in result.by_hub:
            by_hub[hub].append(goods_of(result, *kg))
    firms: tuple[FirmShare, ...] = ()
    if ledger.firms or any(result.firm for result in results):
        shares = ledger.firms or [FirmShare(None, s.id, s.figures) for s in ledger.retailers]
        planned = {(firm, site): figures for firm, site, figures in shares}
        firms = tuple(FirmShare(*key, figures) for key, figures in _joined(planned, by_firm))
    return replace(
        ledger,
        total=_beside(ledger.total, actuals),
        hubs=_sites(ledger.hubs, by_hub),
        retailers=_sites(ledger.retailers, by_site),
        firms=firms,
        orders=tuple(_orders(ledger, results, actuals)) if with_orders else (),
    )


def _beside(figures: Figures, actuals: Iterable[Actuals]) -> Figures:
    return figures._replace(actual=summed([Actuals(figures.delivered_kg), *actuals]))


def _joined(
    planned: Mapping[Key, Figures], actuals: Mapping[Key, list[Actuals]]
) -> Iterator[tuple[Key, Figures]]:
    for key in {**planned, **actuals}:
        yield key, _beside(planned.get(key, _UNPLANNED), actuals.get(key, ()))


def _sites(
    shares: Sequence[SiteShare], actuals: Mapping[str, list[Actuals]]
) -> tuple[SiteShare, ...]:
    names = {share.id: share.name for share in shares}
    joined = _joined({share.id: share.figures for share in shares}, actuals)
    return tuple(SiteShare(site, names.get(site), figures) for site, figures in joined)


def _orders(
    ledger: Ledger, results: Sequence[OrderResult], actuals: Sequence[Actuals]
) -> Iterator[OrderShare]:
    shares = {result.key: OrderShare(_UNPLANNED, *result.key, result.product) for result in results}
    shares |= {OrderKey(s.site, s.order, s.firm): s for s in ledger.order_shares}
    found = {result.key: [actual] for result, actual in zip(results, actuals, strict=True)}
    for key, share in shares.items():
        yield share._replace(figures=_beside(share.figures, found.get(key, ())))
