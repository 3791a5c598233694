from xml.etree import ElementTree

import pytest

from hubroute.exports.charts import chart


@pytest.mark.parametrize(
    "name",
    ["<script>alert(1)</script>", "$1 to $2", 'ร้าน & "co"', "a -- b --> c", "<style>x</style>"],
)
def test_a_name_stays_text_in_a_chart(name):
    svg = chart(lambda figure: figure.subplots().bar([name], [1]), name)
    root = ElementTree.fromstring(svg)
    assert root.get("aria-label") == name
    assert name in [element.text for element in root.findall(".//{*}text")]
    assert not root.findall(".//{*}script") + root.findall(".//{*}style")
