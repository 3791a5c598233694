"""Simulated annealing over ruin and recreate moves, compiled with Numba."""

from hubroute.solvers.anneal.budget import Budget
from hubroute.solvers.anneal.stages import anneal
from hubroute.solvers.anneal.warmup import ensure_compiled

__all__ = ["Budget", "anneal", "ensure_compiled"]
