import pytest

from hubroute.domain.amounts import amount_text


@pytest.mark.parametrize(
    ("unit", "one"),
    [
        *(("cages", "cage"), ("roll cages", "roll cage"), ("boxes", "box"), ("pallet", "pallet")),
        *(("m3", "m3"), ("glass", "glass"), ("dollies", "dollies"), ("ลัง", "ลัง")),
    ],
)
def test_one_of_a_unit_is_singular_where_the_plural_is_regular(unit, one):
    assert (amount_text(1, unit), amount_text(2, unit)) == (f"1 {one}", f"2 {unit}")
