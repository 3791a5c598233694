import numpy as np
import pytest

from benchmarks.forecasting import shops
from benchmarks.forecasting.backtest import rolling, score_ahead
from hubroute.forecasting import STALE_DAYS, predict

WEEK = np.array([1000, 1200, 900, 1100, 1500, 3000, 2000.0])
NAN = np.nan


def weeks(count, week=WEEK, noise=0.0, seed=0):
    series = np.tile(week, count).astype(float)
    return series * np.exp(np.random.default_rng(seed).normal(0, noise, len(series)))


def one(series, **options):
    return predict(np.array([series], float), **options)


def test_each_weekday_has_its_own_size():
    assert one(weeks(8)).kg[0] == pytest.approx(weeks(2), rel=0.02)


def test_a_constant_order_is_predicted_to_the_kilogram_with_no_doubt():
    found = one(np.full(60, 2345))
    assert {*found.kg[0], *found.low_kg[0], *found.high_kg[0]} == {2345}


def test_a_fixed_truckload_stays_exact_while_the_other_shops_grow():
    others = [weeks(8, noise=0.1, seed=n) * np.linspace(1, 1.5, 56) for n in range(6)]
    found = predict(np.array([np.full(56, 24_000), *others]))
    assert {*found.kg[0], *found.past_kg[0, 14:]} == {24_000}


@pytest.mark.parametrize("between", [0, NAN])
@pytest.mark.parametrize("since", [2, 3, 4, 5])
def test_a_shop_that_changes_its_weekdays_is_followed_from_the_third_week(since, between):
    old, new = (np.where(np.isin(range(7), days), 3000, between) for days in ([0, 3], [1, 4]))
    series = np.concatenate([weeks(20, old), weeks(since, new)])
    found = predict(np.array([series, np.full(len(series), 100)]), days=7)
    assert found.kg[0].tolist() == [0, 3000, 0, 0, 3000, 0, 0]


@pytest.mark.parametrize("written", [0, NAN])
def test_a_weekday_that_is_always_shut_is_learnt_whether_it_has_a_row_or_not(written):
    found = one(weeks(5, [*WEEK[:6], written]), days=7)
    assert (found.kg[0, 6], found.high_kg[0, 6]) == (0, 0)
    assert found.kg[0, :6] == pytest.approx(WEEK[:6], rel=0.05)


def test_marked_days_teach_nothing_and_are_predicted_as_zero():
    series, closed = weeks(10), np.zeros((1, 77), bool)
    series[-9:], closed[0, 61:72] = 0, True
    found = one(series, closed=closed, days=7)
    assert found.high_kg[0, :2].tolist() == [0, 0]
    assert found.kg[0, 2:] == pytest.approx(WEEK[2:], rel=0.02)
    assert (found.low_kg[0, 2:] > 0).all()


def test_an_unmarked_spell_of_being_shut_is_noticed_and_then_forgotten():
    series = np.concatenate([weeks(12), np.zeros(21), weeks(1)[:1]])
    assert not one(series[:-15], days=7).kg.any()
    assert one(series, days=6).kg[0] == pytest.approx(WEEK[1:], rel=0.02)


def test_gaps_are_not_zeros():
    series = weeks(20)
    series[np.random.default_rng(1).random(140) < 0.4] = NAN
    series[-10:] = NAN
    found = one(series, days=7)
    assert found.kg[0] == pytest.approx(WEEK, rel=0.05)
    assert found.low_kg.all()


def test_a_long_hole_in_a_short_history_is_not_read_as_rare_orders():
    series = weeks(7)
    series[10:-3] = NAN
    assert one(series).low_kg.all()


def test_a_figure_typed_in_kilograms_yesterday_hardly_moves_the_prediction():
    series = weeks(12, noise=0.1)
    clean = one(series).kg
    series[-1] *= 1000
    assert one(series).kg == pytest.approx(clean, rel=0.05)


@pytest.mark.parametrize("slip", [1000, 0.001])
@pytest.mark.parametrize("days", [3, 8, 14, 20])
def test_nor_does_one_wrong_figure_on_any_day_of_a_new_shop(days, slip):
    for series in 5000 * np.where(np.eye(days), slip, 1):
        found = one(series)
        assert found.kg[0] == pytest.approx(5000, rel=0.02)
        assert found.low_kg.min() > 2500 and found.high_kg.max() < 10_000


@pytest.mark.parametrize("since", [4, 7, 14, 21])
def test_a_new_shop_that_doubles_in_its_second_week_is_followed_and_not_overshot(since):
    assert one([1000] * 8 + [2000] * since).kg[0] == pytest.approx(2000, rel=0.03)


def test_zeros_from_before_a_shop_opened_do_not_keep_the_truck_away():
    assert one([0] * 95 + [4000] * 3).kg[0].tolist() == [4000] * 14


def test_two_orders_a_week_apart_are_not_a_daily_order():
    assert one([6000, *[NAN] * 6] * 2, days=7).kg[0].tolist() == [6000, 0, 0, 0, 0, 0, 0]


def test_nor_are_two_orders_a_week_at_a_new_shop():
    week = [3000, NAN, NAN, 3000, NAN, NAN, NAN]
    assert one(week * 2, days=7).kg[0].tolist() == [3000, 0, 0, 3000, 0, 0, 0]


@pytest.mark.parametrize("factor", [0.4, 2.5])
def test_a_change_of_level_is_followed_within_a_week(factor):
    series = weeks(21, noise=0.08)
    series[-7:] *= factor
    assert one(series, days=7).kg[0] == pytest.approx(WEEK * factor, rel=0.15)


@pytest.mark.parametrize("between", [0, NAN])
@pytest.mark.parametrize("cycle", [14, 10, 28, 2])
def test_a_regular_rare_order_is_predicted_whole_and_on_its_day(cycle, between):
    due = np.arange(140) % cycle == 1
    found = predict(np.array([np.where(due, 4000, between), np.full(len(due), 100)]))
    assert found.kg[0].tolist() == [4000 * (day % cycle == 1) for day in range(14)]


def test_a_rare_order_at_random_sends_no_truck_but_has_a_chance_and_a_size():
    found = one(4000 * (np.random.default_rng(3).random(300) < 0.2))
    assert not found.kg.any() and not found.low_kg.any()
    assert found.chance.mean() == pytest.approx(0.2, abs=0.08)
    assert {*found.order_kg[0]} == {4000} and found.high_kg.max() == 4000


def test_a_new_shop_borrows_the_networks_week_and_has_a_wide_range():
    new = np.concatenate([np.full(68, NAN), 2 * WEEK[5:]])
    found = predict(np.array([new, *(weeks(10, noise=0.05, seed=n) for n in range(6))]), days=7)
    assert found.kg[0] == pytest.approx(2 * WEEK, rel=0.1)
    widths = (found.high_kg - found.low_kg) / found.kg
    assert widths[0].min() > 3 * widths[1:].max()


def test_no_history_and_history_that_stopped_long_ago_give_no_prediction():
    old = np.concatenate([weeks(10), np.full(STALE_DAYS, NAN)])
    found = predict(np.array([old, old * NAN, np.roll(old, 1), np.zeros(len(old))]))
    assert np.isnan(found.kg).all(axis=1).tolist() == [True, True, False, False]
    assert not found.high_kg[3].any()


def test_a_past_prediction_is_the_one_that_was_made_on_its_eve():
    kg = np.vstack([shops.shut(np.random.default_rng(0), 6, 90), np.tile(weeks(13)[:90], (2, 1))])
    past = predict(kg).past_kg
    for day in (1, 9, 50, 89):
        assert past[:, day].tolist() == predict(kg[:, :day], days=1).kg[:, 0].tolist()


def test_on_noisy_shops_it_beats_last_week_and_the_range_holds_two_weeks_ahead():
    random, origins = np.random.default_rng(5), range(200, 260, 6)
    kinds = (shops.steady, shops.drifting, shops.untidy, shops.pallets)
    kg = np.vstack([make(random, 40, 275) for make in kinds])
    made = rolling(kg, origins)
    for ahead in (1, 7, 14):
        found = score_ahead(kg, origins, made, ahead)
        assert found.error < 0.9 and 0.75 <= found.in_range <= 0.85
