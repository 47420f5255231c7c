"""What the sliders' callback costs, alone and while others simulate."""

import gzip
import json
import threading
import time
from collections import Counter
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from http.client import HTTPConnection
from itertools import count
from statistics import median, quantiles
from typing import Any

from benchmarks.harness import envelope, free_port, gunicorn_command, serving
from fixation_lab.components.settings import DEFAULTS

SIMULATING_CLIENTS = 30


class Client:
    def __init__(self, port: int) -> None:
        self._connection = HTTPConnection("127.0.0.1", port, timeout=60)
        self._serial = count()
        self.statuses: Counter[int] = Counter()

    def post(self, channel: str, body: dict[str, Any]) -> bytes:
        """Like the page, it waits and asks again while the server is busy."""
        headers = {"Content-Type": "application/json", "Accept-Encoding": "gzip"}
        while True:
            data = json.dumps(envelope(channel, body)).encode()
            self._connection.request("POST", "/_dash-update-component", data, headers)
            response = self._connection.getresponse()
            content = response.read()
            self.statuses[response.status] += 1
            if response.status == 200:
                return (
                    gzip.decompress(content) if "Content-Encoding" in response.headers else content
                )
            if response.status != 503:
                raise RuntimeError(f"{response.status}: {content!r}")
            time.sleep(float(response.headers["Retry-After"]))

    def get(self, path: str) -> bytes:
        self._connection.request("GET", path, headers={"Accept-Encoding": "br"})
        return self._connection.getresponse().read()

    def curve(self) -> float:
        """Seconds to get the picture for a value that was not asked for before."""
        started, edits = time.perf_counter(), {"R": f"3.{next(self._serial)}"}
        self.post("view", {"page": "", "settings": DEFAULTS.texts(), "edits": edits})
        return time.perf_counter() - started

    def simulate_a_chunk(self) -> None:
        self.post("simulate", {"overlay": "fixation", "settings": {"beta": "0.1"}})

    def simulate(self) -> float:
        """Seconds to simulate Figure 1's Snowdrift curve at beta = 0.1."""
        started, reply = time.perf_counter(), {"done": 0, "total": 1, "tallies": None}
        while reply["done"] != reply["total"]:
            body = {"overlay": "fixation", "settings": {"beta": "0.1", "seed": "1"}}
            content = self.post("simulate", body | {k: reply[k] for k in ("done", "tallies")})
            reply = json.loads(content)["response"]["simulate-reply"]["data"]
        return time.perf_counter() - started


def _requests_a_second(port: int, duration: float = 3) -> float:
    def busy(_: int) -> int:
        client, deadline = Client(port), time.perf_counter() + duration
        while time.perf_counter() < deadline:
            client.curve()
        return client.statuses[200]

    with ThreadPoolExecutor(4) as pool:
        return sum(pool.map(busy, range(4))) / duration


def slider_callback() -> Iterator[str]:
    ours, floor, one = free_port(), free_port(), {"WEB_CONCURRENCY": "1"}
    with (
        serving(gunicorn_command(ours), ours, one),
        serving(gunicorn_command(floor, "benchmarks.do_nothing:server"), floor, one),
    ):
        rounds = [(_requests_a_second(ours), _requests_a_second(floor)) for _ in range(6)][1:]
    slider, nothing = map(median, zip(*rounds, strict=True))
    yield f"{slider:.0f} requests/s against {nothing:.0f} for doing nothing: {slider / nothing:.2f}"


def curves_under_simulations() -> Iterator[str]:
    port, stop = free_port(), threading.Event()

    def keep_simulating(client: Client) -> None:
        while not stop.is_set():
            client.simulate()

    with serving(gunicorn_command(port), port), ThreadPoolExecutor(SIMULATING_CLIENTS) as pool:
        alone = median(Client(port).simulate() for _ in range(7))
        clients = [Client(port) for _ in range(SIMULATING_CLIENTS)]
        jobs, waits = [pool.submit(keep_simulating, client) for client in clients], []
        try:
            for _ in range(200):
                time.sleep(0.1)
                waits.append(Client(port).curve())
        finally:
            stop.set()
        for job in jobs:
            job.result()
    slow = quantiles(waits, n=20)[-1]
    yield f"one curve simulated alone: {alone * 1e3:.0f} ms"
    yield (
        f"a curve request beside {SIMULATING_CLIENTS} simulating clients, as a share of that: "
        f"median {median(waits) / alone:.2f}, 95th percentile {slow / alone:.2f}, "
        f"worst {max(waits) / alone:.2f}"
    )
    yield f"their answers by status: {dict(sum((c.statuses for c in clients), Counter()))}"
