"""Requests to one OSRM server. Nothing that it answers is believed until it has been checked."""

import json
import time
from base64 import b64encode
from typing import Any, NamedTuple
from urllib.parse import unquote_to_bytes, urlsplit

import numpy as np
import urllib3
from numpy.typing import NDArray

from hubroute.config import ServiceSettings
from hubroute.domain.errors import Fault, InputError
from hubroute.domain.travel import Floats

REQUESTS_AT_ONCE = 4
RETRY_WAITS_S = (0.25, 1.0)
LONGEST_ANSWER_BYTES = 32_000_000
LARGEST_FIGURE = 1e9  # metres or seconds

# A row of longitude and latitude for each place, in millionths of a degree, as OSRM keeps them.
Points = NDArray[np.int32]


class RoadsUnavailable(InputError):
    def __init__(self, message: str) -> None:
        super().__init__(Fault(str(message), field="distances"))


class TooBig(RoadsUnavailable):
    """The server would take a smaller table."""


class _Passing(RoadsUnavailable):
    """A failure that may be over in a moment."""


class Block(NamedTuple):
    metres: Floats  # NaN is no road
    seconds: Floats
    source_snap_m: Floats
    destination_snap_m: Floats


class Osrm:
    def __init__(self, url: str, timeout_s: float, *, retry: bool = True) -> None:
        self._url, login = split_login(url)
        headers = urllib3.make_headers(accept_encoding=True, user_agent="hubroute")
        if login:
            headers["authorization"] = f"Basic {b64encode(unquote_to_bytes(login)).decode()}"
        self._pool = urllib3.PoolManager(maxsize=REQUESTS_AT_ONCE, headers=headers, retries=False)
        self._timeout_s, self._waits_s = timeout_s, RETRY_WAITS_S if retry else ()
        self._closed = False

    @classmethod
    def named_by(cls, settings: ServiceSettings) -> "Osrm | None":
        return cls(settings.osrm_url, settings.osrm_timeout_s) if settings.osrm_url else None

    def close(self) -> None:
        self._closed = True
        self._pool.clear()

    def table(self, sources: Points, destinations: Points, anchor: Points) -> Block:
        """`anchor` is a point that costs no cells, and is the same for every block of a day.

        OSRM keeps points on a stray scrap of road only if all in the request lie on that scrap.
        Without an anchor, a small block could thus snap them elsewhere than a large one does.
        """
        shape = len(sources), len(destinations)
        starts, ends = range(shape[0]), range(shape[0], sum(shape))
        answer = self._ask(
            f"table/v1/driving/{_path(np.vstack([sources, destinations, anchor]))}"
            f"?sources={';'.join(map(str, starts))}&destinations={';'.join(map(str, ends))}"
            "&annotations=duration,distance&generate_hints=false"
        )
        try:
            return Block(
                _figures(answer["distances"], shape),
                _figures(answer["durations"], shape),
                _figures([point["distance"] for point in answer["sources"]], shape[:1]),
                _figures([point["distance"] for point in answer["destinations"]], shape[1:]),
            )
        except (LookupError, TypeError, ValueError, OverflowError):
            raise RoadsUnavailable("OSRM's answer is not the table that was asked for.") from None

    def line(self, ends: Points) -> Floats:
        """The way from one point to the other, in degrees. It is empty where there is no road."""
        query = "overview=full&geometries=geojson&generate_hints=false"
        answer = self._ask(f"route/v1/driving/{_path(ends)}?{query}", "NoRoute")
        if answer["code"] == "NoRoute":
            return np.empty((0, 2))
        try:
            line = np.array(answer["routes"][0]["geometry"]["coordinates"], dtype=float)
            if line.ndim == 2 and line.shape[1] == 2 and (np.abs(line) <= (180, 90)).all():
                return line
        except (LookupError, TypeError, ValueError, OverflowError):
            pass
        raise RoadsUnavailable("OSRM's answer is not the route that was asked for.")

    def _ask(self, path: str, *also_fine: str) -> dict[str, Any]:
        for wait_s in self._waits_s:
            try:
                return self._ask_once(path, also_fine)
            except _Passing:
                time.sleep(wait_s)
                if self._closed:  # nobody waits for this answer any more
                    raise
        return self._ask_once(path, also_fine)

    def _ask_once(self, path: str, also_fine: tuple[str, ...]) -> dict[str, Any]:
        status, body = self._get(path)
        try:
            answer = json.loads(body)
        except (ValueError, RecursionError):
            answer = None
        answer = answer if isinstance(answer, dict) else {}
        code = answer.get("code")
        if (status == 200 and code == "Ok") or code in also_fine:
            return answer
        said = "".join(filter(str.isprintable, f"{code}: {answer.get('message', '')}"[:200]))
        detail = f" ({said.strip(' :.')})" if code else ""
        if code == "TooBig" or status in (413, 414, 431):
            raise TooBig(f"OSRM refuses even the smallest table{detail}.")
        if status == 200 and not code:
            raise _Passing("The server at HUBROUTE_OSRM_URL does not answer as OSRM does.")
        kind = _Passing if status >= 500 or status in (408, 429) else RoadsUnavailable
        raise kind(f"OSRM answered with HTTP {status}{detail}.")

    def _get(self, path: str) -> tuple[int, bytes]:
        slow = _Passing(f"OSRM did not answer within {self._timeout_s:g} s.")
        give_up_s = time.monotonic() + self._timeout_s
        try:
            response = self._pool.request(
                "GET",
                f"{self._url}/{path}",
                timeout=self._timeout_s,
                redirect=False,
                preload_content=False,
            )
            body = bytearray()
            # The timeout above is for each read, so alone it would let an answer drip for ever.
            while piece := response.read1(1 << 16, decode_content=True):
                body += piece
                if len(body) > LONGEST_ANSWER_BYTES or time.monotonic() > give_up_s:
                    response.close()
                    response.release_conn()
                    if len(body) > LONGEST_ANSWER_BYTES:
                        raise RoadsUnavailable("OSRM's answer is far too long.")
                    raise slow
            response.release_conn()
        except urllib3.exceptions.ReadTimeoutError:
            raise slow from None
        except (urllib3.exceptions.HTTPError, OSError):
            # The error's own text is left out: it holds an address that is the operator's to know.
            raise _Passing("OSRM cannot be reached at HUBROUTE_OSRM_URL.") from None
        return response.status, bytes(body)


def split_login(url: str) -> tuple[str, str]:
    """The server's address, and apart from it any user:password."""
    parts = urlsplit(url)
    login, _, host = parts.netloc.rpartition("@")
    return parts._replace(netloc=host).geturl().rstrip("/"), login


def _path(points: Points) -> str:
    # Fixed notation: OSRM refuses 1e-05.
    return ";".join(f"{lon / 1e6:.6f},{lat / 1e6:.6f}" for lon, lat in points.tolist())


def _figures(cells: object, shape: tuple[int, ...]) -> Floats:
    figures = np.array(cells, dtype=float)  # null becomes NaN
    # Two points on one stretch of road can come out a little below 0 apart.
    if figures.shape != shape or ((figures < -100) | (figures > LARGEST_FIGURE)).any():
        raise ValueError
    return np.asarray(np.maximum(figures, 0))
