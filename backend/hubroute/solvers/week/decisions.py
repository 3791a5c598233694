"""A search's best schedule, in the week's own names."""

from collections import Counter

from hubroute.domain.vehicles import vehicle_days
from hubroute.domain.week.plan import DayDecisions, EmptyRun, Transfer, WeekTour
from hubroute.solvers.week.search import WeekSearch


def decisions(search: WeekSearch) -> tuple[list[DayDecisions], list[Transfer], list[EmptyRun]]:
    instance, week, schedule = search.instance, search.instance.week, search.best
    rota, problem = search.fleet.rota(schedule.days), week.problem
    # An order that is served on no day is listed on its first.
    day_of = {key: (week.dates_of(key)[0] - week.first).days for key in week.order_dates}
    named: list[list[WeekTour]] = []
    for day, tours in enumerate(schedule.days):
        named.append([])
        numbers = Counter[int]()
        for own in vehicle_days(tours):
            numbers[truck := rota.trucks[day, own[0]]] += 1
            for _, start, visits, end, _ in (tours[at] for at in own):
                ids = tuple(map(instance.real_id, visits))
                day_of |= {key: day for key, _ in ids if key in day_of}
                named[day].append(WeekTour(truck, start, ids, end, numbers[truck]))
    days = [
        DayDecisions([key for key, own in day_of.items() if own == day], tours)
        for day, tours in enumerate(named)
    ]
    runs = [
        EmptyRun(week.dates[night], problem.trucks[truck].id, *hubs, count)
        for (night, truck, origin, destination), count in sorted(rota.runs.items())
        for hubs in [(problem.hubs[origin].id, problem.hubs[destination].id)]
    ]
    return days, instance.stock.transfers(week, schedule.flow_kg), runs
