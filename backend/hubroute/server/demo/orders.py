"""The demo's synthetic orders: a network's standing figures, varied by weekday and by chance.

Only `random.random` and plain arithmetic are used, which every Python repeats exactly. The routes
in data/*/routes.json were solved for these figures: after a change, run scripts/solve_demo.py.
"""

import datetime as dt
from dataclasses import replace
from random import Random

from hubroute.domain.problem import Problem

# Whole weeks, so that a day of the cycle always falls on the same weekday.
CYCLE_DAYS = 35
CLOSED_DAY = 16  # a Wednesday, for stocktaking
RUSH_DAYS = {4: 1.12, 22: 1.08, 29: 1.3}  # busier than the hubs expected
WEEKDAY_LEVELS = (1.04, 0.86, 0.9, 0.97, 1.1, 1.0, 0.72)  # from Monday


def day_of_cycle(date: dt.date) -> int:
    """Day 0 is a Monday."""
    return (date.toordinal() - 1) % CYCLE_DAYS


def ordered(network: Problem, day: int) -> Problem:
    """The network with one day's orders and stocks. Day 0 is a Monday."""
    chance = Random(day)
    usual = WEEKDAY_LEVELS[day % 7]
    level = usual * about_one(chance, 0.14) * RUSH_DAYS.get(day, 1)
    # Hubs stock up for the usual weekday, so a busy one can leave them short.
    hubs = [
        replace(hub, stock_kg=scaled(hub.stock_kg or 0, usual * about_one(chance, 0.2)))
        for hub in network.hubs
    ]
    shops = [
        replace(
            shop,
            delivery_kg=scaled(shop.delivery_kg, level * about_one(chance, 0.25)),
            pickup_kg=scaled(shop.pickup_kg, level * about_one(chance, 0.25)),
        )
        for shop in network.retailers
    ]
    return replace(network, hubs=tuple(hubs), retailers=tuple(shops))


def taken(network: Problem, date: dt.date, planned: bool) -> dict[tuple[str, str], int]:
    """Each retailer's history for the day, in kg: near what was ordered, but seldom the same."""
    chance = Random(-2 * date.toordinal())
    day = ordered(network, day_of_cycle(date) if planned else date.toordinal() - 1)
    return {
        (shop.id, name): scaled(kg, about_one(chance, 0.12))
        for shop in day.retailers
        for name, kg in (("delivery", shop.delivery_kg), ("pickup", shop.pickup_kg))
    }


def about_one(chance: Random, spread: float) -> float:
    return 1 + spread * (chance.random() - chance.random())


def scaled(kg: int, factor: float) -> int:
    return 10 * round(kg * factor / 10)
