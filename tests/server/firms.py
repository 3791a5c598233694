"""A network that firms share, on one road: H1 at km 0, H2 at km 100, and the stores between."""

from hubroute.domain.plan import Tour
from tests.domain.days import on_a_line
from tests.published import publish

FIRM = "=Acme/<b>"  # which must stay text in addresses, pages and sheets
RIVAL = "Rival"


def shared_network(scale=1):
    """`scale` changes every quantity but FIRM's, and leaves FIRM's share as it is.

    The other goods on FIRM's truck are for the store at H1's gate, which bears no cost.
    """

    def order(number, site, firm, tonnes, cages, **more):
        times = 1 if firm == FIRM else scale
        goods = {"delivery": round(tonnes * times, 3), "delivery_units": {"cages": cages * times}}
        return {"id": number, "site": site, "firm": firm, "product": "milk", **goods, **more}

    document = on_a_line(
        [
            {"id": "H1", "km": 0, "stocks": {"milk": 20 * scale, "ice": scale}, "holding_cost": 10},
            {"id": "H2", "km": 100, "stock": 0},
        ],
        [
            {"id": "gate", "km": 0, "product": "milk", "delivery": 0.211 * scale},
            {"id": "R1", "km": 20, "name": "Market"},
            {"id": "R2", "km": 60},
        ],
        [{"id": "T", "capacity": 10, "limits": {"cages": 20}, "count": 2, "fixed_cost": 0.01}],
        carbon_price=100,
    )
    orders = [
        order("A1", "R1", FIRM, 2, 2),
        order("A2", "R2", FIRM, 0, 6, pickup_units={"cages": 1}),
        order("A1", "gate", RIVAL, 1.237, 3),
        order("B2", "R1", RIVAL, 2.719, 5),
        order("N1", "R2", None, 0.433, 1),
        order("<i>A3", "R1", FIRM, 5, 4, product="ice"),
        order("B3", "R1", RIVAL, 3.141, 2, product="ice"),
    ]
    products = [{"id": "milk", "name": "Fresh milk"}, {"id": "ice"}]
    return document | {"name": "Shared", "products": products, "orders": orders}


def publish_shared(context, date, network_id="north", sequence=(0, 3, 1, 2)):
    """The gate's own figures are visit 0, and the orders follow. The ice is left out."""
    tours = [Tour(0, 0, sequence, 1), Tour(0, 0, (4, 5), 0)]
    return publish(context, date, network_id=network_id, tours=tours)
