"""What the visits take of a truck's room and of a hub's stock, as both exact models count it."""

from typing import NamedTuple

import numpy as np

from hubroute.solvers.instance import Instance, Ints

KG = 0  # the first measure


class Loads(NamedTuple):
    """A column for each measure: kg, and then each unit in which some truck could be filled."""

    delivery: Ints  # by visit
    pickup: Ints
    limit: Ints  # by vehicle type


class Pool(NamedTuple):
    """A hub's whole stock, or its stock of one product."""

    hub: int
    stock_kg: int
    drawn_kg: Ints  # by visit; 0 for an order of another product


def loads_of(instance: Instance) -> Loads:
    types = instance.vehicle_types
    delivery = np.column_stack([instance.delivery_kg, instance.delivery_units])
    pickup = np.column_stack([instance.pickup_kg, instance.pickup_units])
    limit = np.array([(vtype.capacity_kg, *vtype.limits) for vtype in types], dtype=np.int64)
    limit = limit.reshape(len(types), delivery.shape[1])
    binds = (limit < np.maximum(delivery, pickup).sum(axis=0)).any(axis=0)
    binds[KG] = True
    return Loads(delivery[:, binds], pickup[:, binds], limit[:, binds])


def peak_after(peak: Ints, picked_up: Ints, delivery: Ints, pickup: Ints) -> Ints:
    """With a new last stop. Its delivery rides through every earlier one; its pickup joins last."""
    return np.asarray(np.maximum(peak + delivery, picked_up + pickup))


def short_pools(instance: Instance) -> list[Pool]:
    """The stocks that could run out, or that other days need too."""
    pools = []
    for index, hub in enumerate(instance.problem.hubs):
        if hub.stocks_kg is None:
            pools.append(Pool(index, int(instance.stock_kg[index]), instance.delivery_kg))
        else:
            pools += [
                Pool(index, stock_kg, instance.delivery_kg * (instance.product == product))
                for product, stock_kg in enumerate(instance.product_stock_kg[index].tolist())
            ]
    return [it for it in pools if instance.all_stock_counts or it.stock_kg < it.drawn_kg.sum()]
