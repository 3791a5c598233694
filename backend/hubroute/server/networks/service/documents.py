"""Packing and opening problems, for the features that store their own."""

from hubroute.server.networks.store.documents import pack_problem, pack_problem_text, read_problem

__all__ = ["pack_problem", "pack_problem_text", "read_problem"]
