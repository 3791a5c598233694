"""Planning a day again from an earlier plan: around its locks, or with the fewest changes."""

from hubroute.solvers.replan.run import check_locks, replan

__all__ = ["check_locks", "replan"]
