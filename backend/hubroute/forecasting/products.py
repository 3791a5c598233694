"""One figure's records, with and without a product, as series that count nothing twice.

A row is one site's records of one product, or of none. `site` numbers each row's site, and `named`
marks the rows of a product.
"""

import numpy as np

from hubroute.forecasting.arrays import WEEK, Counts, Flags, Floats
from hubroute.forecasting.gaps import implied_zeros
from hubroute.forecasting.predict import STALE_DAYS

ROUNDING = 0.02  # a total may differ from its products' sum by this share, and still equal it


def sum_by_site(kg: Floats, site: Counts, sites: int) -> Floats:
    """NaN where none of a site's rows has a figure."""
    sums, known = np.zeros((sites, *kg.shape[1:])), np.zeros((sites, *kg.shape[1:]), bool)
    for row, at in zip(kg, site.tolist(), strict=True):
        given = ~np.isnan(row)
        np.add(sums[at], row, out=sums[at], where=given)
        known[at] |= given
    sums[~known] = np.nan
    return sums


def site_totals(taken_kg: Floats, site: Counts, named: Flags) -> Floats:
    """All that each site took, by day."""
    return _totals(*_plain_and_products(taken_kg, site, named))


def series_to_predict(taken_kg: Floats, site: Counts, named: Flags, closed: Flags) -> Floats:
    """The same rows, such that a site's add up to what it took.

    From a site's first record by product, its row with no product holds only what they leave
    unexplained. Its earlier totals are dropped, since they would be predicted beside the products.
    """
    if not named.any():
        return taken_kg
    plain_kg, products_kg = _plain_and_products(taken_kg, site, named)
    total_kg = _totals(plain_kg, products_kg)
    begun = _from_first(~np.isnan(products_kg))
    rest_kg = np.where(begun, total_kg - np.nan_to_num(products_kg), np.nan)
    rest_kg[rest_kg <= ROUNDING * total_kg] = 0
    series = np.where(named[:, None], taken_kg, rest_kg[site])
    days = np.arange(total_kg.shape[1])
    is_recent = days > (~np.isnan(total_kg) * days).max(axis=1, keepdims=True) - STALE_DAYS
    is_current = (np.where(named[:, None], series >= 0, series > 0) & is_recent[site]).any(axis=1)
    # A product that a day's records leave out was not taken.
    shut = np.zeros(total_kg.shape, bool)
    shut[site] = closed
    known = _known_days(total_kg, shut)[site]
    series[np.isnan(series) & known & _from_first(~np.isnan(series))] = 0
    series[~is_current] = np.nan
    return np.where(begun[site, -1:], series, taken_kg)


def _plain_and_products(taken_kg: Floats, site: Counts, named: Flags) -> tuple[Floats, Floats]:
    sites = int(site.max()) + 1
    plain_kg = np.full((sites, taken_kg.shape[1]), np.nan)
    plain_kg[site[~named]] = taken_kg[~named]
    return plain_kg, sum_by_site(taken_kg[named], site[named], sites)


def _totals(plain_kg: Floats, products_kg: Floats) -> Floats:
    """Beside products, a figure with none is the day's total, unless it is mostly too small."""
    both = (plain_kg > 0) & (products_kg > 0)
    smaller = both & (plain_kg < (1 - ROUNDING) * products_kg)
    are_other_goods = 2 * smaller.sum(axis=1, keepdims=True) > both.sum(axis=1, keepdims=True)
    return np.where(both & are_other_goods, plain_kg + products_kg, np.fmax(plain_kg, products_kg))


def _known_days(total_kg: Floats, closed: Flags) -> Flags:
    """With the gaps that mean no order. Zeros for single products hide those from the model."""
    recorded, spare = ~np.isnan(total_kg), ((0, 0), (-total_kg.shape[1] % WEEK, 0))
    implied = implied_zeros(np.pad(total_kg, spare, constant_values=np.nan), np.pad(closed, spare))
    return recorded | (implied[:, spare[1][0] :] & _from_first(recorded[:, ::-1])[:, ::-1])


def _from_first(flags: Flags) -> Flags:
    return np.logical_or.accumulate(flags, axis=1)
