"""HGS-CVRP (Vidal, 2022) with its default search. It takes one depot, and deliveries alone."""

import time
from pathlib import Path

import hygese
import vrplib


def solve(file: Path, limit_s: float, seed: int) -> tuple[list[list[int]], float]:
    """Each route's customers, from 1, and the seconds taken. Legs are rounded."""
    fields = vrplib.read_instance(file, compute_edge_weights=False)
    x, y = fields["node_coord"].T
    data = {"x_coordinates": x, "y_coordinates": y, "demands": fields["demand"]}
    solver = hygese.Solver(hygese.AlgorithmParameters(timeLimit=limit_s, seed=seed), verbose=False)
    started = time.perf_counter()
    result = solver.solve_cvrp(data | {"vehicle_capacity": fields["capacity"]}, rounding=True)
    return result.routes, time.perf_counter() - started
