"""What routes cost together: the stock that they draw, and trucks that are not where needed."""

from hubroute.solvers.anneal.kernels.jit import inline, kernel
from hubroute.solvers.anneal.kernels.week.layout import TIERS, WeekData, WeekState


@inline
def pool_cost(data: WeekData, state: WeekState, pool: int) -> float:
    """Goods beyond a tier's reach are bought on the day that first needs them."""
    cost = 0.0
    for day in range(data.price.shape[1]):
        cost += data.price[pool, day] * state.shipped_kg[pool, day]
    for tier in range(TIERS):
        so_far_kg = bought_kg = 0.0
        for day in range(data.price.shape[1]):
            if data.counted[pool, day]:
                so_far_kg = bought_kg = 0.0
            so_far_kg += state.shipped_kg[pool, day]
            lacking_kg = so_far_kg - data.reach_kg[tier, pool, day] - bought_kg
            if lacking_kg > 0:
                cost += data.beyond[tier, pool, day] * lacking_kg
                bought_kg += lacking_kg
    return cost


@inline
def stock_cost(data: WeekData, state: WeekState, visit: int, hub: int, day: int) -> float:
    """What serving it from that hub on that day adds."""
    if state.stock_stamps[hub, day] != state.work.stamp:
        pool, kg = data.pool[hub, data.visits[visit].product], data.delivery[visit, 0]
        before = pool_cost(data, state, pool)
        state.shipped_kg[pool, day] += kg
        state.stock_costs[hub, day] = pool_cost(data, state, pool) - before
        state.shipped_kg[pool, day] -= kg
        state.stock_stamps[hub, day] = state.work.stamp
    return float(state.stock_costs[hub, day])


@kernel
def fleet_cost(data: WeekData, state: WeekState, kind: int) -> float:
    cost, lacking = 0.0, 0
    for hub in range(state.starts.shape[1]):
        at, least = data.based[kind, hub], 0
        for day in range(state.starts.shape[2]):
            at -= state.starts[kind, hub, day]
            if at < least:
                # No empty run comes before the first day.
                cost += (least - at) * data.run_cost[kind, hub] * (1 if day else 20)
                least = at
            at += state.ends[kind, hub, day]
        lacking -= least
    return cost * max(lacking - data.kinds[kind].free, 0) / max(lacking, 1)


@kernel
def total_cost(data: WeekData, state: WeekState) -> float:
    cost = state.work.cost
    for pool in range(len(data.price)):
        cost += pool_cost(data, state, pool)
    for kind in range(len(data.kinds)):
        cost += fleet_cost(data, state, kind)
    return float(cost)
