"""Opening every page that a person can reach, by its links and by what its scripts would fetch."""

import io
import re
from collections import deque
from html.parser import HTMLParser
from urllib.parse import parse_qsl, urlencode, urljoin, urlsplit

import openpyxl

from hubroute.formats.schema import FIELDS

FETCHED = ("data-source", "data-dialog", "data-whole-list", "data-follows", "data-waits")
# A link that differs only in another parameter's value is the same page with other figures.
CHOOSES_A_PAGE = ("format", "kind", "part", "show", "plan", "add", "code")
FIELD_NAMES = {name for part in FIELDS.values() for name in part if "_" in name}
FIELD_NAMES |= {"time_limit", "margin_percent", "fewest_changes", "distances_km", "durations_min"}
# With spaces for its underscores, a name that ends in a unit is no plainer.
FIELD_NAMES |= {"speed kmh", "split oversize", "fuel l per km", "co2 g per"}
JARGON = re.compile(rf"\b(?:{'|'.join(FIELD_NAMES)})\b|\w@H\d|\w@any|\bCO2\b")


class Page(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.links, self.words, self._unread, self._base = [], [], None, {}
        self.feed(html)

    @property
    def text(self):
        return " ".join(" ".join(self.words).split())

    def handle_starttag(self, tag, attributes):
        has = dict(attributes)
        if tag in ("script", "style", "code", "pre"):  # code is shown as such, for programmers
            self._unread = tag
        self.words += [has[name] for name in ("title", "placeholder") if has.get(name)]
        if tag == "a" and "href" in has:
            self.links.append(has["href"])
        if has.get("id") == "route-list":
            self._base["stops"] = has["data-source"]
        elif has.get("data-plan", "").startswith("/"):
            self._base["move"] = f"{has['data-plan']}/move"
        else:
            self.links += [has[name] for name in FETCHED if has.get(name, "").startswith("/")]
        if "data-route" in has and "stops" in self._base:
            self.links.append(f"{self._base['stops']}?{urlencode({'route': has['data-route']})}")
        if "data-stop" in has:
            query = {"stop": has["data-stop"], "source": has.get("data-source")}
            query = urlencode({name: value for name, value in query.items() if value})
            self.links.append(f"{self._base.get('move', 'move')}?{query}")

    def handle_endtag(self, tag):
        if tag == self._unread:
            self._unread = None

    def handle_data(self, data):
        if not self._unread:
            self.words.append(data)


def words_of(reply):
    """What a person would read in it."""
    kind = reply.headers.get("content-type", "")
    if "text/html" in kind:
        return Page(reply.text).text
    if "spreadsheet" in kind and "/plans/" in reply.url.path:
        book = openpyxl.load_workbook(io.BytesIO(reply.content), read_only=True)
        cells = (cell for sheet in book for row in sheet.values for cell in row if cell)
        return " ".join(map(str, cells)).replace("CO2 (kg)", "")  # programs look for this heading
    if reply.url.path.endswith("/map"):
        shapes = (feature["properties"] for feature in reply.json()["plan"]["features"])
        return " ".join(shape.get(name, "") for shape in shapes for name in ("truck", "message"))
    return ""


def crawl(browser, starts, wanted=lambda url: True):
    """Returns the addresses that were opened, and what was wrong with them."""
    waiting, seen, opened, faults = deque((url, "") for url in starts), set(), [], []
    while waiting:
        url, origin = waiting.popleft()
        if (shape := shape_of(url)) in seen or not wanted(url):
            continue
        seen.add(shape)
        opened.append(url)
        reply = browser.get(url)
        if reply.status_code != 200:
            faults.append(f"{url}, from {origin}: {reply.status_code}")
            continue
        words = words_of(reply)
        for found in JARGON.finditer(words):
            faults.append(f"{url} shows {words[max(0, found.start() - 40) : found.end() + 20]!r}")
        if "text/html" in reply.headers["content-type"] and "/export" not in url:
            for link in Page(reply.text).links:
                to = urlsplit(urljoin(str(reply.url), link))
                if to.netloc == reply.url.netloc.decode():
                    waiting.append((f"{to.path}?{to.query}".rstrip("?"), url))
    return opened, faults


def shape_of(url):
    parts = urlsplit(url)
    query = parse_qsl(parts.query)
    chosen = sorted((name, value if name in CHOOSES_A_PAGE else "") for name, value in query)
    return parts.path, tuple(chosen)
