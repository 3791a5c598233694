import datetime as dt
import random

from hubroute.domain.closures import Closure, closed_days


def test_the_grid_of_closed_days_agrees_with_asking_each_closure_about_each_day():
    chance, start, sites = random.Random(0), dt.date(2027, 1, 1), ["A", "B"]
    for _ in range(300):
        first = start + dt.timedelta(chance.randint(-40, 40))
        last = chance.choice([None, first + dt.timedelta(chance.randint(0, 30))])
        weekdays = frozenset(chance.sample(range(7), chance.randint(1, 7)))
        closure = Closure(chance.choice([None, "B", "gone"]), first, last, weekdays)
        days = [start + dt.timedelta(day) for day in range(20)]
        expected = [[closure.site in (None, s) and closure.covers(d) for d in days] for s in sites]
        assert closed_days([closure], sites, start, 20).tolist() == expected
