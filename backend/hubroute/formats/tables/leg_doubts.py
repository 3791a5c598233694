"""Distances and driving times that the coordinates, or each other, speak against."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from hubroute.domain.problem import Matrix, Problem
from hubroute.domain.travel import Travel
from hubroute.formats.tables.kinds import LegKind
from hubroute.formats.tables.leg_headings import LEG_UNITS
from hubroute.formats.tables.matrix import MATRIX_NAMES, NO_ROAD, Legs
from hubroute.formats.tables.options import Choice, Question, Reading, TableOptions
from hubroute.formats.wording import bare

Mask = NDArray[np.bool_]

# Bounds on a table's median. Roads are 1.2 to 1.5 times the straight line, so miles are 0.75 to
# 0.95 times. Seconds taken for minutes turn 110 km/h into 1.8, and hours turn 5 km/h into 300.
MOST_DETOUR, LEAST_DETOUR_IN_MILES = 20, 0.6
SLOWEST_KMH, FASTEST_KMH = 2, 250
SHORT_MIN = 45  # a leg across a yard or a market may be slower than any road
# Bounds on one leg, which leave room for a ferry or a way round a fjord.
LONG_LEG_KM, MOST_LEG_DETOUR = 1000, 100
LONG_LEG_MIN, SLOWEST_LEG_KMH = 600, 1.5
JSON_SITES_JUDGED = 100
APART_KM = 1  # nearer than this, a leg may have been rounded to 0


def judged(problem: Problem, found: Sequence[Legs], options: TableOptions) -> list[Reading]:
    """The readings of tables that `problem` now holds, each with its doubts."""
    if not found:
        return []
    judge = _Judge(problem, options)
    return [
        replace(
            legs.reading,
            notes=(*legs.reading.notes, *judge.free_legs(legs)),
            doubts=(*legs.reading.doubts, *judge.doubts(legs)),
        )
        for legs in found
    ]


def json_leg_doubts(problem: Problem, kinds: Sequence[LegKind], source: str) -> Iterator[Question]:
    """About matrices whose unit JSON fixes. A large one is judged by its first sites."""
    first = slice(JSON_SITES_JUDGED)
    hubs = problem.hubs[first]
    km, minutes = (
        None if whole is None else whole[first, first]
        for whole in (problem.distances_km, problem.durations_min)
    )
    shops = problem.retailers[: JSON_SITES_JUDGED - len(hubs)]
    part = Problem(hubs, shops, (), problem.settings, distances_km=km, durations_min=minutes)
    judge = _Judge(part, TableOptions())
    for kind in kinds:
        matrix = km if kind == "distances" else minutes
        if matrix is not None and (units := judge.likelier_units(kind, matrix)):
            name, (own, *_) = MATRIX_NAMES[kind], LEG_UNITS[kind].values()
            message = (
                f"{source}: in {name}, {judge.leg(kind, matrix, *_typical_leg(matrix))}. "
                f"Correct the file if its figures are {LEG_UNITS[kind][units[0]][0]}."
            )
            yield Question("confirm", message, (Choice(name, f"they are {own[0]}"),))


class _Judge:
    def __init__(self, problem: Problem, options: TableOptions) -> None:
        self.problem, self.options = problem, options
        rows = np.arange(len(problem.sites))
        self.straight_km = Travel(problem).great_circle_km(rows[:, None], rows)  # NaN if unplaced
        km, minutes = problem.distances_km, problem.durations_min
        self.detour = None if km is None else _median(km, self.straight_km, self.straight_km > 0.1)
        # With no coordinates, only the times can show that distances are metres.
        self.km_too_long = (self.detour or 0) > MOST_DETOUR
        if self.detour is None and km is not None and minutes is not None:
            too_fast = 60 * (_median(km, minutes) or 0) > FASTEST_KMH
            self.km_too_long = too_fast and _typical(km) > LONG_LEG_KM
        estimated = problem.settings.detour_factor * self.straight_km
        self.km = estimated if km is None or self.km_too_long else km

    def doubts(self, legs: Legs) -> Iterator[Question]:
        is_km, figures = legs.kind == "distances", legs.matrix
        if units := self.likelier_units(legs.kind, figures, legs.unit, legs.unit_named):
            if not legs.unit_chosen:
                yield self._unit_question(legs, units)
            return
        if is_km:
            odd = figures > np.maximum(LONG_LEG_KM, MOST_LEG_DETOUR * self.straight_km)
        else:
            odd = figures > np.maximum(LONG_LEG_MIN, 60 * self.km / SLOWEST_LEG_KMH)
        odd &= np.isfinite(figures)
        np.fill_diagonal(odd, False)
        name = f"long-{legs.kind}"
        if odd.any() and name not in self.options.confirmed:
            a, b = np.argwhere(odd)[0]
            message = (
                f"{legs.source}: {self.leg(legs.kind, figures, a, b)}{_in_all(odd)}. Correct the "
                f'file if that is a slip, or write "{NO_ROAD}" if there is none.'
            )
            yield Question("confirm", message, (Choice(name, "it is right"),), table=legs.kind)

    def free_legs(self, legs: Legs) -> Iterator[str]:
        """Other tools write 0 for a leg that they lack, and a plan would seek those legs out."""
        free = (legs.matrix == 0) & (self.straight_km > APART_KM)
        if legs.kind == "distances" and free.any():
            yield (
                f"{self._ends(*np.argwhere(free)[0])} is 0 km, though they lie apart{_in_all(free)}"
                f'. Plans will take that as free. Where there is no road, write "{NO_ROAD}".'
            )

    def likelier_units(
        self, kind: LegKind, matrix: Matrix, unit: str = "", is_named: bool = True
    ) -> list[str]:
        """Than the `unit` that it was read in."""
        if kind == "durations":
            return self._likelier_time(matrix)
        if self.km_too_long:
            return ["m", "km"]
        if self.detour is not None and self.detour < 1 / MOST_DETOUR and unit == "m":
            return ["km", "miles"]
        apart = (self.straight_km > 2 * APART_KM) & np.isfinite(matrix)
        if is_named or not apart.any():
            return []
        ratios = matrix[apart] / self.straight_km[apart]
        in_miles = np.mean((ratios > LEAST_DETOUR_IN_MILES) & (ratios < 0.98)) >= 0.8
        return ["miles"] if in_miles else []

    def _likelier_time(self, matrix: Matrix) -> list[str]:
        if (km_per_min := _median(self.km, matrix)) is None:
            return []
        if 60 * km_per_min < SLOWEST_KMH and _typical(matrix) > SHORT_MIN:
            return ["s", "min"]
        return ["h", "min"] if 60 * km_per_min > FASTEST_KMH else []

    def _unit_question(self, legs: Legs, likelier: list[str]) -> Question:
        units = LEG_UNITS[legs.kind]
        a, b = _typical_leg(legs.matrix)
        figure = legs.matrix[a, b] / units[legs.unit][1]
        own = "km" if legs.kind == "distances" else "minutes"
        choices = tuple(
            Choice(unit, f"{units[unit][0]}: that leg is {_rounded(figure * units[unit][1])} {own}")
            for unit in dict.fromkeys([*likelier, legs.unit])
        )
        message = (
            f"{legs.source} was read in {units[legs.unit][0]}, so "
            f"{self.leg(legs.kind, legs.matrix, a, b)}. Which unit is it in?"
        )
        return Question("unit", message, choices, table=legs.kind)

    def leg(self, kind: LegKind, matrix: Matrix, a: int, b: int) -> str:
        ends, figure = self._ends(a, b), _rounded(matrix[a, b])
        if kind == "durations":
            km = self.km[a, b]
            length = f" for about {_rounded(km)} km" if np.isfinite(km) else ""
            return f"{ends} takes {figure} minutes{length}"
        straight_km = self.straight_km[a, b]
        apart = f", though they lie {_rounded(straight_km)} km apart" if straight_km >= 0 else ""
        return f"{ends} is {figure} km{apart}"

    def _ends(self, a: int, b: int) -> str:
        return f"{bare(self.problem.sites[a].id)} to {bare(self.problem.sites[b].id)}"


def _median(above: Matrix, below: Matrix, among: Mask | bool = True) -> float | None:
    usable = among & np.isfinite(above) & np.isfinite(below) & (above > 0) & (below > 0)
    return float(np.median(above[usable] / below[usable])) if usable.any() else None


def _typical(matrix: Matrix) -> float:
    figures = matrix[np.isfinite(matrix) & (matrix > 0)]
    return float(np.median(figures)) if figures.size else 0


def _typical_leg(matrix: Matrix) -> tuple[int, int]:
    a, b = np.argwhere(np.isfinite(matrix) & (matrix > 0) & (matrix >= _typical(matrix)))[0]
    return int(a), int(b)


def _rounded(figure: float) -> str:
    return f"{figure:,.0f}" if figure >= 100 else f"{figure:.3g}"


def _in_all(legs: Mask) -> str:
    return f" ({count:,} such legs in all)" if (count := int(legs.sum())) > 1 else ""
