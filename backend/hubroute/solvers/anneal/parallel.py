"""Run a search on several threads.

On a large day the threads share one plan: before each batch its routes are partitioned by region,
each part with a share of the stock and the idle trucks, so that any plans for the parts fit
together. On a small day each thread has the whole plan, and the best one wins.
"""

import math
from concurrent.futures import Executor

import numpy as np

from hubroute.domain.travel import Floats
from hubroute.solvers.anneal.chain import Chain, Insertion, Objective
from hubroute.solvers.anneal.kernels.layout import BALANCED, Records
from hubroute.solvers.anneal.packed import NO_NODES, CostedRoutes, Indexes, Nodes, Packed
from hubroute.solvers.anneal.prepare import Setup
from hubroute.solvers.instance import Instance

MIN_PART_VISITS = 120
MIN_PART_ROUTES = 6
# Of the iterations, after which the whole plan should be feasible.
FEASIBLE_SHARE = 0.3

_SHARED_PENALTIES = ("overload_per_kg", "excess_per_min", "imbalance_per_truck", "allowed_share")


class ParallelSearch:
    def __init__(
        self,
        instance: Instance,
        setup: Setup,
        seed: int,
        threads: int,
        executor: Executor,
        pool_rows: int,
        timed: bool,
    ) -> None:
        self.instance, self.setup, self.executor = instance, setup, executor
        own, *seeds = np.random.SeedSequence(seed % 2**64).spawn(1 + threads)
        self.random = np.random.default_rng(own)
        self.chains = [Chain(setup, seed, pool_rows) for seed in seeds]
        self.busy = self.chains[:1]
        self.shared, self.timed = False, timed

    def load(
        self,
        plan: Packed,
        missing: Nodes,
        *,
        strict: bool,
        insert: Insertion | None = None,
    ) -> None:
        for chain in self.chains:
            chain.set_strict(strict)
        self.restart(plan, missing, insert=insert)

    def restart(
        self,
        plan: Packed,
        missing: Nodes = NO_NODES,
        *,
        insert: Insertion | None = None,
        independent: bool = False,
    ) -> None:
        """Load a plan, and keep the adapted penalties. If `independent`, each thread gets all of
        it, however large."""
        first = self.chains[0]
        first.load(plan, missing, insert=insert)
        plan, missing = first.current(), first.unserved()
        parts = min(len(plan.nodes) // MIN_PART_VISITS, len(plan.firsts()) // MIN_PART_ROUTES)
        self.shared = not independent and min(parts, len(self.chains)) > 1
        self.busy = self.chains[:parts] if self.shared else self.chains
        self._shipped_kg = np.zeros((len(self.busy), len(self.setup.hubs)))
        for chain in self.busy[1:]:
            if self.shared:
                self._idle(chain)
            else:
                chain.load(plan, missing)

    @property
    def parts(self) -> int:
        """How many threads work on one plan."""
        return len(self.busy) if self.shared else 1

    def run(
        self,
        iterations: int,
        temperature: float,
        unserved_per_kg: float,
        traded_level: int,
        tolerated_kg: float,
        boost: bool,
    ) -> None:
        """Run this many iterations on each thread; under a time limit, on the quickest."""
        for chain in self.busy:
            chain.state.work["interrupted"] = chain.state.penalties["was_feasible"] = False
            chain.state.penalties["feasible_share"] = FEASIBLE_SHARE ** (1 / self.parts)
            chain.state.penalties["boosting"] = boost
            chain.state.penalties["tolerated_kg"] = tolerated_kg / self.parts
            chain.state.penalties["unserved_per_kg"] = unserved_per_kg
            chain.state.penalties["traded_level"] = traded_level
        if self.shared:
            self._partition()

        def work(chain: Chain) -> None:
            if chain.run(iterations, temperature) and self.timed:
                for other in self.busy:  # parts differ in speed, and waiting would waste a core
                    other.state.work["interrupted"] = True

        others = [self.executor.submit(work, chain) for chain in self.busy[1:]]
        work(self.busy[0])
        for other in others:
            other.result()

    def was_feasible(self) -> bool:
        """At some time in the last batch."""
        return (all if self.shared else any)(c.state.penalties["was_feasible"] for c in self.busy)

    def best_objective(self) -> Objective:
        objective = [chain.best_objective() for chain in self.busy]
        if not self.shared:
            return min(objective)
        return tuple(map(math.fsum, zip(*objective, strict=True)))

    def best(self) -> Packed:
        if self.shared:
            return Packed.joined([chain.best() for chain in self.busy])
        return min(self.busy, key=Chain.best_objective).best()

    def currents(self) -> list[CostedRoutes]:
        plans = [chain.current_with_costs() for chain in self.busy]
        return [CostedRoutes.joined(plans)] if self.shared else plans

    def _idle(self, chain: Chain) -> None:
        """Give a chain an empty plan and no stock, until the first partition."""
        hubs = np.zeros_like(self.setup.hubs)
        chain.load(Packed.of([], 0), hubs=hubs)

    def _partition(self) -> None:
        setup, chains = self.setup, self.busy
        plan = Packed.joined([chain.current() for chain in chains])
        missing = np.concatenate([chain.unserved() for chain in chains])
        # A vehicle's routes stay together. An unserved visit is treated as a vehicle of one stop.
        begins = plan.offsets()[plan.firsts()]
        stops = np.diff(begins, append=len(plan.nodes))
        middles = np.concatenate([plan.nodes[begins + stops // 2], missing])
        sizes = np.concatenate([stops, np.ones(len(missing))])
        groups = self._regions(middles, sizes, np.arange(len(sizes)), len(chains))
        count = len(begins)
        parts = [plan.take_vehicles(group[group < count]) for group in groups]
        unserved = [missing[group[group >= count] - count] for group in groups]

        self._average_penalties()
        hubs, product_stock_kg = self._share_hubs(parts, unserved)
        used = np.array(
            [
                np.bincount(p.heads["vehicle_type"][p.firsts()], minlength=len(setup.vehicle_types))
                for p in parts
            ]
        )
        idle = setup.vehicle_types["idle"] - used.sum(axis=0)
        offsets = self.random.permutation(len(chains))
        for index, chain in enumerate(chains):
            vehicle_types = setup.vehicle_types.copy()
            vehicle_types["idle"] = used[index] + (idle + offsets[index]) // len(chains)
            chain.load(
                parts[index],
                unserved[index],
                hubs=hubs[index],
                product_stock_kg=product_stock_kg[index],
                vehicle_types=vehicle_types,
            )

    def _regions(self, nodes: Nodes, sizes: Records, group: Indexes, count: int) -> list[Indexes]:
        """Bisect a group recursively, by which of two random stops is the nearer."""
        if count == 1 or len(group) < 2:
            return [group] + [group[:0]] * (count - 1)
        poles = nodes[self.random.choice(group, 2, replace=False)]
        km = np.minimum(self.instance.legs(poles[:, None], nodes[group])[0], 1e9)
        group = group[np.argsort(km[0] ** 2 - km[1] ** 2, kind="stable")]
        weight = sizes[group].cumsum() - sizes[group] / 2
        cut = np.searchsorted(weight, sizes[group].sum() * (count // 2) / count)
        return [
            *self._regions(nodes, sizes, group[:cut], count // 2),
            *self._regions(nodes, sizes, group[cut:], count - count // 2),
        ]

    def _share_hubs(self, parts: list[Packed], unserved: list[Nodes]) -> tuple[Records, Floats]:
        """Each part's hubs, and its stock of each product."""
        setup, count = self.setup, self.setup.data.hub_count
        nodes, products = setup.data.nodes, setup.product_stock_kg.shape[1]
        hubs = np.tile(setup.hubs, (len(parts), 1))
        shipped_kg = np.zeros((len(parts), count, max(products, 1)))
        wanted_kg = np.zeros((len(parts), 1, max(products, 1)))
        for index, (part, waiting) in enumerate(zip(parts, unserved, strict=True)):
            starts, served = part.heads["start_hub"], nodes[part.nodes]
            sources = np.repeat(starts, part.heads["size"]), served["product"]
            np.add.at(shipped_kg[index], sources, served["delivery_kg"])
            np.add.at(wanted_kg[index, 0], nodes["product"][waiting], nodes["delivery_kg"][waiting])
            out, back = (np.bincount(h, minlength=count) for h in (starts, part.heads["end_hub"]))
            hubs["surplus"][index] = (out - back) * (setup.data.network == BALANCED)
        wanted_kg += shipped_kg.sum(axis=1, keepdims=True)
        self._shipped_kg = in_all_kg = shipped_kg.sum(axis=2)
        turns = np.argsort(self.random.exponential(size=in_all_kg.shape) / (in_all_kg + 1), axis=0)
        hubs["spare_kg"] = _shares(setup.hubs["spare_kg"], in_all_kg, wanted_kg.sum(axis=2), turns)
        unbalanced = setup.hubs["surplus"] - hubs["surplus"].sum(axis=0)
        hubs["surplus"][self.random.integers(len(parts))] += unbalanced
        by_product = shipped_kg[..., :products], wanted_kg[..., :products]
        return hubs, _shares(setup.product_stock_kg, *by_product, turns)

    def _average_penalties(self) -> None:
        states = [chain.state for chain in self.busy]
        for name in _SHARED_PENALTIES:
            mean = math.exp(sum(math.log(s.penalties[name]) for s in states) / len(states))
            for s in states:
                s.penalties[name] = mean
        # A hub's penalty is weighted by the stock that each part has shipped from there.
        logs = np.log([s.hubs["penalty_per_kg"] for s in states])
        per_kg = np.exp(np.average(logs, axis=0, weights=self._shipped_kg + 1))
        for s in states:
            s.hubs["penalty_per_kg"] = per_kg


def _shares(stock_kg: Floats, shipped_kg: Floats, wanted_kg: Floats, turns: Indexes) -> Floats:
    """Each part keeps what it ships. A hub's spare stock, or its shortage, goes to the parts in
    turn, as much as each could use, since halves would be too small to load a truck."""
    shares_kg, hubs = shipped_kg.copy(), np.arange(len(stock_kg))
    spare_kg = stock_kg - shipped_kg.sum(axis=0)
    for part_of in turns:
        has_kg = shipped_kg[part_of, hubs]
        given_kg = np.clip(spare_kg, -has_kg, wanted_kg[part_of, 0] - has_kg)
        shares_kg[part_of, hubs] += given_kg
        spare_kg -= given_kg
    return shares_kg
