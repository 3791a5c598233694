import numpy as np
import pytest

from hubroute.forecasting import predict
from hubroute.forecasting.products import series_to_predict, site_totals

DAYS = 140
SITE, NAMED = np.zeros(3, np.int64), np.array([False, True, True])


def records(*rows):
    """Of one site: with no product, then of two products. Each is (kg, days)."""
    taken = np.full((3, DAYS), np.nan)
    for row, (kg, days) in zip(taken, rows, strict=True):
        row[days] = kg
    return taken


def predicted(taken, days=1):
    series = series_to_predict(taken, SITE, NAMED, np.zeros(taken.shape, bool))
    return np.nan_to_num(predict(series, days=days).kg)


ALWAYS = np.s_[:]


@pytest.mark.parametrize(
    ("plain_kg", "rest_kg"),
    [(5000, 0), (4950, 0), (5050, 0), (6000, 1000), (1000, 1000), (0, 0)],
)
def test_a_figure_beside_products_is_their_total_unless_it_is_too_small(plain_kg, rest_kg):
    taken = records((plain_kg, ALWAYS), (2000, ALWAYS), (3000, ALWAYS))
    assert predicted(taken)[:, 0].tolist() == [rest_kg, 2000, 3000]
    assert site_totals(taken, SITE, NAMED)[0, -1] == pytest.approx(5000 + rest_kg, rel=0.011)


@pytest.mark.parametrize("since", [1, 2, 3, 4, 5, 6, 8, 15, 30, 70])
def test_a_site_that_changes_how_it_reports_is_never_counted_twice(since):
    before, after = np.s_[:-since], np.s_[-since:]
    to_products = predicted(records((5000, before), (2000, after), (3000, after)), 14)
    assert (to_products == [[0], [2000], [3000]]).all()
    to_totals = predicted(records((5000, after), (2000, before), (3000, before)), 14)
    assert (to_totals.sum(axis=0) == 5000).all()


def test_a_product_that_is_no_longer_listed_is_no_longer_predicted():
    taken = records((np.nan, ALWAYS), (2000, ALWAYS), (3000, np.s_[:-10]))
    assert predicted(taken)[:, 0].tolist() == [0, 2000, 0]


def test_a_site_that_lists_only_its_orders_is_not_predicted_to_order_daily():
    fifth, tenth = np.s_[0::5], np.s_[0::10]
    taken = records((np.nan, ALWAYS), (2000, fifth), (3000, tenth))
    assert predicted(taken, 10).sum(axis=1).tolist() == [0, 4000, 3000]
