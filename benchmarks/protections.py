"""What each protection against load buys: curves are timed under that load, with it and without."""

import json
import random
import re
import threading
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from statistics import quantiles

from benchmarks.harness import free_port, gunicorn_command, serving
from benchmarks.serving import Client

ROUNDS, SECONDS_A_ROUND = 2, 5
Load = Callable[[Client], object]


def _own(settings: dict[str, str]) -> dict[str, str]:
    return settings | {"S": f"{random.uniform(1, 3):.6f}"}


def _arrive(client: Client) -> None:
    for path in re.findall(r'(?:src|href)="(/[^"]+)"', client.get("/").decode()):
        client.get(path)
    time.sleep(5)


def _open_map(client: Client) -> None:
    client.post("graph", {"graph": "map-graph", "settings": _own({"N": "200"})})


def _drag(settings: dict[str, str]) -> Load:
    """For a second, as the page does it. Then the release, and two seconds to look."""
    wanted = [["fixation-graph", position] for position in range(20, 40)]

    def drag(client: Client) -> None:
        body = {"page": "", "slider": "R", "wanted": wanted, "isDragging": True}
        own, release = {"settings": _own(settings)}, time.monotonic() + 1
        while time.monotonic() < release:
            reply = json.loads(client.post("preview", body | own))
            time.sleep(reply["response"]["preview-reply"]["data"]["pause"] / 1000)
        client.curve()
        time.sleep(random.uniform(1, 3))

    return drag


# The load that each is meant for, and how many clients make it.
LOADS: dict[str, tuple[Load, int]] = {
    "static_cache": (_arrive, 60),
    "monitor": (_drag({}), 60),
    "previews": (_drag({"rule": "wright-fisher", "w": "0.01", "N": "600"}), 60),
    "heavy_work": (_open_map, 60),
    "simulations": (Client.simulate_a_chunk, 200),  # more than the workers have threads
    "simulation_process": (Client.simulate_a_chunk, 60),
}


def _curve_seconds(port: int, load: Load, clients: int) -> list[float]:
    stop = threading.Event()

    def keep_up(number: int) -> None:
        client = Client(port)
        stop.wait(number / clients)
        while not stop.is_set():
            load(client)

    with ThreadPoolExecutor(clients) as pool:
        jobs, waits = [pool.submit(keep_up, number) for number in range(clients)], []
        time.sleep(3)
        deadline = time.monotonic() + SECONDS_A_ROUND
        try:
            while time.monotonic() < deadline:
                waits.append(Client(port).curve())
                time.sleep(0.05)
        finally:
            stop.set()
        for job in jobs:
            job.result()
    return waits


def each_switched_off() -> Iterator[str]:
    for protection, (load, clients) in LOADS.items():
        ports = free_port(), free_port()
        applications = "app:server", f"benchmarks.switched_off:server_without({protection!r})"
        with ExitStack() as servers:
            for port, application in zip(ports, applications, strict=True):
                servers.enter_context(serving(gunicorn_command(port, application), port))
                Client(port).curve()
            waits: dict[int, list[float]] = {port: [] for port in ports}
            for port in ports * ROUNDS:
                waits[port] += _curve_seconds(port, load, clients)
        on, off = (quantiles(waits[port], n=20, method="inclusive")[-1] for port in ports)
        yield (
            f"{protection}: a curve's 95th percentile is {on * 1e3:.0f} ms with it, "
            f"and {off / on:.1f} times that without"
        )
