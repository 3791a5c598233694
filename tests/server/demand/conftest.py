import pytest


@pytest.fixture
def grocer(put_network, network_document):
    """The network `north`, with products, cages and a cold chain. H2 has one stock for all."""
    hubs = network_document["hubs"]
    del hubs[0]["stock"]
    hubs[0]["stocks"], hubs[1]["stock"] = {"ice": 5, "dry": 40}, 0
    network_document["products"] = [
        {"id": "ice", "name": "Ice", "needs": ["reefer"]},
        {"id": "dry"},
    ]
    network_document["trucks"][0] |= {"limits": {"cages": 30}, "skills": ["reefer"]}
    for shop in network_document["retailers"][:2]:
        shop["product"] = "dry"
    put_network("north", network_document)
    return network_document
