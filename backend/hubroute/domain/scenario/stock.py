"""Moving, changing and rationing stock, where a hub has one for all products, or one of each."""

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

from hubroute.domain.amounts import Amounts
from hubroute.domain.problem import Hub, Problem
from hubroute.domain.scenario.changed import Changed, by_text, few, find, named, refusal
from hubroute.domain.units import tonnes_text

MOST_STOCK_KG = 10**12  # as for a problem that is read
_HAULAGE = "Stock that is moved is there before the day starts. Hauling it is not counted."

Goods = Mapping[str | None, int]  # kg by product. Under None they serve any product


@dataclass(frozen=True, slots=True)
class MoveStock:
    hub: str
    to: str
    kg: int | None = None  # None is all of it
    product: str | None = None  # None is every product

    def apply(self, problem: Problem) -> Changed:
        source = find(problem.hubs, self.hub, "hub", "hub")
        target = find(problem.hubs, self.to, "hub", "to")
        if source == target:
            raise refusal("to", f"The stock is at {source.id} already. Choose another hub.")
        if self.product is not None:
            find(problem.products, self.product, "product", "product")
        goods = self._taken(source)
        if not can_receive(target, goods):
            raise refusal("product", f"{target.id} keeps its stock by product. Say which to move.")
        given = {product: -kg for product, kg in goods.items()}
        moved = {source.id: _with_more(source, given), target.id: received(target, goods)}
        return Changed(
            replace(problem, hubs=tuple(moved.get(hub.id, hub) for hub in problem.hubs)),
            f"Move {goods_text(goods)} from {named(source)} to {named(target)}.",
            tuple(moving_notes(moved[target.id], goods)),
        )

    def _taken(self, source: Hub) -> Goods:
        has_kg, what = source.stock_kg, "stock"
        if source.stocks_kg is not None:
            if self.product is None and self.kg is None:
                return stock_of(source)
            if self.product is None:
                raise refusal(
                    "product", f"{source.id} keeps its stock by product. Say which to move."
                )
            has_kg, what = source.stocks_kg.of(self.product), self.product
        if (kg := has_kg if self.kg is None else self.kg) is None:
            raise refusal("tonnes", f"{source.id} has no limit on its stock. Say how much to move.")
        if has_kg is not None and kg > has_kg:
            has, asked = tonnes_text(has_kg), tonnes_text(kg)
            raise refusal("tonnes", f"{source.id} has {has} of {what}, so {asked} cannot be moved.")
        return {self.product: kg}


@dataclass(frozen=True, slots=True)
class SetStock:
    """To some `kg` at each hub, or by a `factor`."""

    hub: str | None = None  # None is every hub
    product: str | None = None  # None is all that it has
    kg: int | None = None
    factor: float | None = None

    def apply(self, problem: Problem) -> Changed:
        if (self.kg is None) == (self.factor is None):
            raise refusal("tonnes", "Give the new stock in tonnes or a factor, and not both.")
        chosen = problem.hubs if self.hub is None else (find(problem.hubs, self.hub, "hub", "hub"),)
        what = "Stock"
        if self.product is not None:
            what += f" of {named(find(problem.products, self.product, 'product', 'product'))}"
        whys = {hub.id: why for hub in chosen if (why := self._why_not(hub))}
        if len(whys) == len(chosen):
            raise refusal("hub", next(iter(whys.values())))
        before = [hub for hub in chosen if hub.id not in whys]
        after = {hub.id: self._changed(hub) for hub in before}
        where = few([named(hub) for hub in before]) if whys or self.hub else "every hub"
        by = "" if self.factor is None else f" {by_text(self.factor)},"
        was, now = self._sum_text(before), self._sum_text(list(after.values()))
        return Changed(
            replace(problem, hubs=tuple(after.get(hub.id, hub) for hub in problem.hubs)),
            f"{what} at {where}:{by} from {was} to {now}{' in all' if before[1:] else ''}.",
            tuple(f"{why} It stays as it is." for why in whys.values()),
        )

    def _why_not(self, hub: Hub) -> str | None:
        if hub.total_stock_kg is None and self.factor is not None:
            return f"{named(hub)} has no limit on its stock, so there is no amount to change."
        if self.product is not None and hub.stocks_kg is None and hub.stock_kg != 0:
            return f"{named(hub)} has one stock for all products."
        return None

    def _changed(self, hub: Hub) -> Hub:
        if hub.stocks_kg is None and self.product is None:
            return replace(hub, stock_kg=self._new(hub.stock_kg or 0))
        stocks_kg = dict(hub.stocks_kg or {})
        if self.product is None and self.kg:
            raise refusal("product", f"{hub.id} keeps its stock by product. Say which to set.")
        for product in list(stocks_kg) if self.product is None else [self.product]:
            stocks_kg[product] = self._new(stocks_kg.get(product, 0))
        return replace(hub, stock_kg=None, stocks_kg=Amounts(stocks_kg))

    def _new(self, was_kg: int) -> int:
        kg = round(was_kg * (self.factor or 0)) if self.kg is None else self.kg
        if kg > MOST_STOCK_KG:
            raise refusal("factor", f"The stock would be over {tonnes_text(MOST_STOCK_KG)}.")
        return kg

    def _sum_text(self, hubs: list[Hub]) -> str:
        if any(hub.total_stock_kg is None for hub in hubs):
            return "no limit"
        held = (pair for hub in hubs for pair in stock_of(hub).items())
        return tonnes_text(sum(kg for product, kg in held if self.product in (None, product)))


@dataclass(frozen=True, slots=True)
class SetRationing:
    on: bool = True

    def apply(self, problem: Problem) -> Changed:
        way = "cut orders in proportion" if self.on else "leave whole orders out"
        same = ", as the base does" if self.on == problem.settings.rationing else ""
        settings = replace(problem.settings, rationing=self.on)
        return Changed(replace(problem, settings=settings), f"When stock is short, {way}{same}.")


def stock_of(hub: Hub) -> Goods:
    """Empty where it has none, or no limit."""
    held = [(None, hub.stock_kg)] if hub.stocks_kg is None else list(hub.stocks_kg.items())
    return {product: kg for product, kg in held if kg}


def goods_text(goods: Goods, noun: str = "stock") -> str:
    """Such as "8 t of stock", or "5 t of dry and 3 t of ice"."""
    held = goods or {None: 0}
    return few([f"{tonnes_text(kg)} of {product or noun}" for product, kg in held.items()])


def can_receive(hub: Hub, goods: Goods) -> bool:
    """Stock that names no product cannot join stocks that do."""
    return not (goods.get(None) and hub.stocks_kg is not None and hub.total_stock_kg)


def received(hub: Hub, goods: Goods) -> Hub:
    """An empty hub keeps its stock in the way that it comes."""
    if hub.total_stock_kg == 0 and any(goods.values()):
        pooled = None in goods
        hub = replace(hub, stock_kg=0 if pooled else None, stocks_kg=None if pooled else Amounts())
    return _with_more(hub, goods)


def moving_notes(receiver: Hub, goods: Goods) -> Iterator[str]:
    """`receiver` has them already."""
    yield _HAULAGE
    name = named(receiver)
    if receiver.total_stock_kg is None:
        yield f"{name} has no limit on its stock, so what it receives has no holding cost."
    elif receiver.stocks_kg is None and any(goods):
        yield f"{name} has one stock for all products, so what it receives serves any."


def _with_more(hub: Hub, goods: Goods) -> Hub:
    if hub.stocks_kg is not None:
        stocks_kg = Counter(dict(hub.stocks_kg))
        stocks_kg.update({product: kg for product, kg in goods.items() if product and kg})
        return replace(hub, stocks_kg=Amounts(stocks_kg))
    more_kg = sum(goods.values())
    return hub if hub.stock_kg is None else replace(hub, stock_kg=hub.stock_kg + more_kg)
