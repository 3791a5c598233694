"""Demand models: arrays of what sites took, to predictions with an 80% range."""

from hubroute.forecasting.predict import (
    HORIZON_DAYS,
    LOOKBACK_DAYS,
    STALE_DAYS,
    Prediction,
    predict,
)

__all__ = ["HORIZON_DAYS", "LOOKBACK_DAYS", "STALE_DAYS", "Prediction", "predict"]
