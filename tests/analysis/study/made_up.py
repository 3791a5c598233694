"""A full study's runs with figures that a test chooses."""

from hubroute.analysis.study.design import design
from hubroute.analysis.study.runs import Run


def runs(figures=lambda trial: {}):
    plain = {
        "status": "feasible",
        "unserved_t": 0.0,
        "total_cost": 100.0,
        "transport_cost": 60.0,
        "holding_cost": 40.0,
        "lower_bound": None,
        "distance_km": 1.0,
        "co2_kg": 1.0,
        "trucks": 1,
        "seconds": 0.5,
        "jobs": 1,
        "routes": "",
        "reason": "",
    }
    return [Run(*trial, **plain | figures(trial)) for trial in design().trials()]
