"""What can be wrong with a receipt, in a post or in a week."""

from collections.abc import Iterator, Mapping, Sequence

from hubroute.domain.orders import Product
from hubroute.domain.problem import Hub
from hubroute.domain.stock.receipts import Receipt
from hubroute.formats.wording import did_you_mean, shown


def receipt_faults(
    receipt: Receipt, hubs: Mapping[str, Hub], products: Sequence[Product]
) -> Iterator[tuple[str, str]]:
    """Each field at fault, and the cause."""
    name, product, known = receipt.hub, receipt.product, [product.id for product in products]
    if name not in hubs:
        yield "hub", f"there is no hub {shown(name)}.{did_you_mean(name, hubs)}"
    elif product is None and hubs[name].stocks_kg is not None:
        yield "product", f"{name} keeps its stock by product, so name one."
    if product is not None and product not in known:
        yield "product", f"there is no product {shown(product)}.{did_you_mean(product, known)}"
