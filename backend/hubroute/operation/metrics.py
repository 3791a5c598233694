"""Prometheus metrics.

Job figures are read from the database, so they cover every worker and any server gives the same.
Request figures are one process's own, and carry its name, so two servers' counts never mix.
"""

import os
import socket
from collections.abc import Iterator
from typing import Annotated

from fastapi import APIRouter, Depends, Request
from fastapi.responses import PlainTextResponse
from prometheus_client import CollectorRegistry, Counter, Histogram, generate_latest
from prometheus_client.core import GaugeMetricFamily, Metric
from prometheus_client.registry import Collector

from hubroute.server.core.access import Action, Caller
from hubroute.server.core.api import errors
from hubroute.server.core.api.inputs import AppContext, Permit
from hubroute.server.core.service import job_queue

MEDIA_TYPE = "text/plain; version=0.0.4"
BUCKETS_S = (0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, 30)

router = APIRouter(tags=["Service"])


class Metrics:
    def __init__(self) -> None:
        self.registry = CollectorRegistry()
        self._process = f"{socket.gethostname()}:{os.getpid()}"
        labels = ("process", "method", "route")
        self._requests = Counter(
            "hubroute_requests", "Requests answered.", (*labels, "status"), registry=self.registry
        )
        self._seconds = Histogram(
            "hubroute_request_seconds",
            "Time taken to answer.",
            labels,
            buckets=BUCKETS_S,
            registry=self.registry,
        )

    def count(self, method: str, route: str, status: int, took_s: float) -> None:
        self._requests.labels(self._process, method, route, status).inc()
        self._seconds.labels(self._process, method, route).observe(took_s)


class _Queue(Collector):
    def __init__(self, figures: job_queue.QueueFigures) -> None:
        self._figures = figures

    def collect(self) -> Iterator[Metric]:
        figures = self._figures
        by_state = GaugeMetricFamily("hubroute_jobs", "Jobs in each state.", labels=["state"])
        for state, count in figures.counts.items():
            by_state.add_metric([state], count)
        yield by_state
        yield GaugeMetricFamily(
            "hubroute_jobs_retried", "Jobs that needed more than one attempt.", figures.retried
        )
        yield GaugeMetricFamily(
            "hubroute_oldest_queued_job_seconds",
            "The age of the oldest queued job.",
            figures.oldest_queued_s,
        )
        yield GaugeMetricFamily(
            "hubroute_oldest_heartbeat_seconds",
            "The longest that a running job has been silent.",
            figures.oldest_heartbeat_s,
        )


@router.get("/metrics", response_class=PlainTextResponse, responses=errors.responses(401, 403, 503))
def metrics(
    request: Request,
    context: AppContext,
    caller: Annotated[Caller, Depends(Permit(Action.READ_PLANS))],
) -> PlainTextResponse:
    """Figures for Prometheus. A key that is limited to some networks sees only their jobs."""
    queue = generate_latest(_Queue(job_queue.queue_figures(context, caller)))
    own = generate_latest(request.app.state.metrics.registry) if caller.networks is None else b""
    return PlainTextResponse(queue + own, media_type=MEDIA_TYPE)
