"""How headings are compared, and the words that people use for hubs, retailers and trucks."""

import re
import unicodedata

HUB = "hub, depot, warehouse, dc, คลัง, คลังสินค้า, ศูนย์กระจายสินค้า"
RETAILER = "retailer, store, shop, customer, client, outlet, branch, ร้าน, ร้านค้า, สาขา, ลูกค้า"
SITE = f"site, location, {HUB}, {RETAILER}"
TRUCK = "truck, vehicle, lorry, type, truck type, vehicle type, รถ, ประเภทรถ"
DRIVER = "driver, employee, staff, คนขับ, คนขับรถ, พนักงาน, พนักงานขับรถ"
PRODUCT = "product, goods, sku, item, article, สินค้า"
NEEDS = "needs, requires, skills, required skills, skills required, skills needed, truck needs"


def key(text: str) -> str:
    """Letters and digits alone, without case or Latin accents, and with "/" read as "per"."""
    folded = unicodedata.normalize("NFKD", text.casefold()).replace("/", "per")
    return re.sub("[^a-z0-9\u0e01-\u0e3a\u0e40-\u0e59]", "", folded)


def tokens(text: str) -> list[str]:
    """The words of "maxLoad_KG" or "Fuel (l/100km)", each as `key` has it."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])|(?<=\d)(?=[^\W\d])", " ", text[:200].replace("/", " / "))
    spaced = re.sub(r"(?i)(?<=[a-z]{3})(?=\d)", " ", spaced.replace("#", " no "))
    return [word for part in re.split(r"[\s_.,:;()\[\]*'-]+", spaced) if (word := key(part))]


def words(text: str) -> list[str]:
    """The key of each word in a comma-separated list."""
    return [key(word) for word in text.split(",")]


def compounds(firsts: str, seconds: str) -> str:
    """Each word of one comma-separated list, followed by each word of the other."""
    return ",".join(first + second for first in firsts.split(",") for second in seconds.split(","))
