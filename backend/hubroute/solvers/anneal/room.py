"""How much of a day its trucks and its stock can hold, whatever the routes."""

import numpy as np

from hubroute.domain.travel import Floats
from hubroute.solvers.instance import Instance, Ints, Mask


def loads(instance: Instance) -> tuple[Floats, Floats]:
    """Deliveries and pickups, by visit and measure: kg, and then the steps of each unit."""
    return (
        np.column_stack([instance.delivery_kg, instance.delivery_units]).astype(float),
        np.column_stack([instance.pickup_kg, instance.pickup_units]).astype(float),
    )


def sizes(instance: Instance) -> Floats:
    """The room that each visit takes, by measure."""
    return np.asarray(np.maximum(*loads(instance)))


def limits(instance: Instance) -> Floats:
    """By vehicle type and measure."""
    return np.array([(each.capacity_kg, *each.limits) for each in instance.vehicle_types], float)


def carriers(instance: Instance) -> Mask:
    """By vehicle type and visit: it has the skills, and room for that visit alone."""
    size = sizes(instance)
    return np.asarray(instance.suits & [(size <= most).all(axis=1) for most in limits(instance)])


def has_calls(instance: Instance) -> bool:
    """Two visits to one site might share a route, as the parts of a heavy order cannot."""
    sites = instance.site_rows[instance.hub_count :]
    most_kg = max(vtype.capacity_kg for vtype in instance.vehicle_types)

    def shared(kg: Ints) -> Ints:
        order = np.lexsort((kg, sites))
        pairs_kg = kg[order[:-1]] + kg[order[1:]]
        return np.asarray(sites[order[1:]][(np.diff(sites[order]) == 0) & (pairs_kg <= most_kg)])

    return bool(np.intersect1d(shared(instance.delivery_kg), shared(instance.pickup_kg)).size)


def visits_per_site(instance: Instance) -> float:
    """On average, where they may make a call together."""
    sites = np.unique(instance.site_rows[instance.hub_count :])
    return instance.visit_count / len(sites) if has_calls(instance) else 1.0


def has_room(instance: Instance, visits: Mask, share: float = 1.0) -> bool:
    """False only if the trucks cannot hold these visits: all, or those that need some skills.

    With a share below 1, only that much of the deliveries counts, and no pickups.
    """
    counts = np.array([len(each.trucks) * each.max_trips for each in instance.vehicle_types])
    room = counts[:, None] * limits(instance)
    out, back = (load[visits] for load in loads(instance))
    out, back = share * out, (share == 1) * back
    suits = instance.suits[:, visits]
    groups = [np.ones(len(counts), bool), *([] if suits.all() else np.unique(suits.T, axis=0))]
    for types in groups:
        theirs = ~suits[~types].any(axis=0)
        needed = np.maximum(out[theirs].sum(axis=0), back[theirs].sum(axis=0))
        if (needed > room[types].sum(axis=0)).any():
            return False
    return True


def stocked_kg(instance: Instance, visits: Mask) -> int:
    """The most of these visits' deliveries that the hubs' stock could cover."""
    products = len(instance.products)
    asked_kg = np.bincount(instance.product[visits], instance.delivery_kg[visits], products)
    by_product_kg = np.minimum(asked_kg, instance.product_stock_kg.sum(axis=0)).sum()
    return int(min(by_product_kg, instance.stock_kg.sum()))


def in_stock(instance: Instance, visits: slice) -> Mask:
    """By visit and hub: it has that delivery."""
    has_kg = instance.stock_kg
    if instance.keeps_products_apart:
        has_kg = np.minimum(has_kg, instance.product_stock_kg.T[instance.product[visits]])
    return np.asarray(instance.delivery_kg[visits, None] <= has_kg)
