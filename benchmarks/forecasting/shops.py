"""Made-up demand of several kinds, in kg: a row for each site, and NaN for a gap."""

from collections.abc import Callable

import numpy as np

from hubroute.forecasting.arrays import Floats

Random = np.random.Generator


def steady(random: Random, sites: int, days: int) -> Floats:
    size = random.lognormal(7, 0.7, (sites, 1))
    week = random.lognormal(0, 0.25, (sites, 7))[:, np.arange(days) % 7]
    spread = random.uniform(0.08, 0.3, (sites, 1))
    noise = spread * random.normal(size=(sites, days)) + random.normal(0, 0.05, days)
    return np.asarray(size * week * np.exp(noise)).round()


def drifting(random: Random, sites: int, days: int) -> Floats:
    walk = random.normal(0, 0.03, (sites, days)).cumsum(axis=1)
    season = 0.3 * np.sin(2 * np.pi * np.arange(days) / 365)
    return np.asarray(steady(random, sites, days) * np.exp(walk + season)).round()


def stepping(random: Random, sites: int, days: int) -> Floats:
    steps = (random.random((sites, days)) < 1 / 120) * random.choice([-0.7, 0.7], (sites, days))
    return np.asarray(steady(random, sites, days) * np.exp(steps.cumsum(axis=1))).round()


def untidy(random: Random, sites: int, days: int) -> Floats:
    kg, luck = steady(random, sites, days), random.random((sites, days))
    return np.where(luck < 0.2, np.nan, np.where(luck > 0.98, 10 * kg, kg))


def shut(random: Random, sites: int, days: int) -> Floats:
    day, away = np.arange(days), random.integers(days, size=(sites, 1))
    closed = (day % 7 == 6) | (random.random(days) < 0.02) | ((away <= day) & (day < away + 21))
    return np.where(closed, 0.0, steady(random, sites, days))


def pallets(random: Random, sites: int, days: int) -> Floats:
    return np.asarray(500 * random.poisson(random.uniform(1, 8, (sites, 1)), (sites, days)), float)


def fortnightly(random: Random, sites: int, days: int) -> Floats:
    due = np.arange(days) % 14 == random.integers(14, size=(sites, 1))
    return np.where(due, steady(random, sites, days), 0.0)


def rare(random: Random, sites: int, days: int) -> Floats:
    chance = random.uniform(0.05, 0.4, (sites, 1))
    return steady(random, sites, days) * (random.random((sites, days)) < chance)


KINDS: dict[str, Callable[[Random, int, int], Floats]] = {
    "A weekly pattern": steady,
    "A drifting level and a season": drifting,
    "A level that halves or doubles": stepping,
    "20% gaps, 2% tenfold outliers": untidy,
    "Shut on Sundays, holidays and for 3 weeks": shut,
    "A few whole pallets": pallets,
    "An order every fortnight": fortnightly,
    "Rare orders, at random": rare,
}


def mixed(random: Random, sites: int, days: int) -> Floats:
    each = -(-sites // len(KINDS))
    return np.vstack([make(random, each, days) for make in KINDS.values()])[:sites]
