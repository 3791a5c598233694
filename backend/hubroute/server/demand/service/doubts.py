"""Figures that look too large to be meant."""

import datetime as dt
import statistics
from collections import defaultdict
from collections.abc import Collection, Iterable

from hubroute.domain.problem import Hub, Retailer
from hubroute.domain.units import tonnes_text
from hubroute.formats.forecasts import ForecastRow
from hubroute.server.core.access import Caller
from hubroute.server.core.database import Connection
from hubroute.server.demand.service.figures import SiteDay
from hubroute.server.demand.store import board as stored

# Half of ten, so that a slipped digit still shows on a quiet day.
TIMES_USUAL = 5
# Sites differ in size, so one with no past of its own must stand out further from the others.
TIMES_OTHERS = 10
FEWEST_OTHERS = 5
USUAL_DAYS = 14


class Doubts:
    """Judges a figure by its site's recent ones, prediction or standing one, else by others'."""

    def __init__(
        self,
        db: Connection,
        caller: Caller,
        network_id: str,
        date: dt.date,
        sites: Collection[SiteDay],
        incoming: Iterable[ForecastRow] = (),
    ) -> None:
        first = dt.date.fromordinal(max(1, date.toordinal() - USUAL_DAYS))
        self._usual_kg = stored.mean_kg(db, network_id, first, date, caller.sites)
        self._predicted_kg = {
            (s.site.id, name): f.predicted.kg
            for s in sites
            for name, f in s.figures.items()
            if f.predicted
        }
        day_kg = {(s.site.id, name): f.kg for s in sites for name, f in s.figures.items()}
        day_kg |= {(row.site, name): kg for row in incoming for name, kg in row.figures_kg.items()}
        by_name = defaultdict(list)
        for (_, name), kg in day_kg.items():
            if kg:
                by_name[name].append(kg)
        self._typical_kg = {
            name: statistics.median(kgs)
            for name, kgs in by_name.items()
            if len(kgs) > FEWEST_OTHERS
        }

    def about(self, site: Hub | Retailer, name: str, kg: int | None) -> str | None:
        for base_kg, times, what in (
            (self._usual_kg.get((site.id, name)), TIMES_USUAL, "its usual"),
            (self._predicted_kg.get((site.id, name)), TIMES_USUAL, "the predicted"),
            (standing_figure_kg(site, name), TIMES_USUAL, "its standing"),
            (self._typical_kg.get(name), TIMES_OTHERS, "a typical site's"),
        ):
            if base_kg and kg:
                if kg < times * base_kg:
                    return None
                return f"{kg / base_kg:,.0f} times {what} {tonnes_text(round(base_kg))}"
        return None


def standing_figure_kg(site: Hub | Retailer, name: str) -> int | None:
    """A retailer's standing 0 is the default, and says nothing. A hub's is an empty hub."""
    kg: int | None = getattr(site, f"{name}_kg")
    return kg if name == "stock" else kg or None
