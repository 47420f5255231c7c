"""Real servers on loopback and a real browser, for the benchmarks and the tests alike."""

import math
import os
import shutil
import signal
import socket
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any, NamedTuple

from playwright.sync_api import Browser, CDPSession, Page, sync_playwright

ROOT = Path(__file__).resolve().parents[1]
# With a debugger attached, as Playwright's is, V8 would parse plotly.js three more times to find
# line numbers. No visitor pays for that.
_NO_REPARSE = "--no-enable-lazy-source-positions"


class Server(NamedTuple):
    port: int
    process: subprocess.Popen[bytes]
    log: Path

    @property
    def url(self) -> str:
        return f"http://127.0.0.1:{self.port}/"

    def kill(self) -> None:
        """At once, workers and all, as when a machine fails."""
        if self.process.poll() is not None:
            return
        if sys.platform == "win32":
            self.process.kill()
        else:
            os.killpg(self.process.pid, signal.SIGKILL)
        self.process.wait()


def free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return int(probe.getsockname()[1])


@contextmanager
def serving(
    command: Sequence[str], port: int, env: dict[str, str] | None = None, **options: Any
) -> Iterator[Server]:
    """Run a command until the block ends. It is told its port as $PORT."""
    with tempfile.TemporaryDirectory() as folder:
        log = Path(folder, "log")
        with log.open("wb") as output:
            process = subprocess.Popen(
                command,
                env={**os.environ, "PORT": str(port), **(env or {})},
                stdout=output,
                stderr=output,
                start_new_session=True,
                **{"cwd": ROOT, **options},
            )
        server = Server(port, process, log)
        try:
            _wait_for(server)
            yield server
        finally:
            server.kill()


def _wait_for(server: Server) -> None:
    deadline = time.monotonic() + 120
    while server.process.poll() is None and time.monotonic() < deadline:
        with suppress(OSError), socket.create_connection(("127.0.0.1", server.port)):
            return
        time.sleep(0.05)
    raise RuntimeError(f"The server did not start:\n{server.log.read_text()}")


def gunicorn_command(port: int, application: str = "app:server") -> list[str]:
    return [sys.executable, "-m", "gunicorn", "--bind", f"127.0.0.1:{port}", application]


@contextmanager
def chromium(*flags: str, v8_flags: str = "") -> Iterator[Browser]:
    """$CHROMIUM, or else the system's, or else Playwright's own."""
    # The shell builds no window around each page, which saves a third of a visit's work.
    system = shutil.which("chromium-headless-shell") or shutil.which("chromium")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(
            executable_path=os.environ.get("CHROMIUM") or system,
            args=[
                "--disable-background-networking",
                "--disable-component-update",
                f"--js-flags={_NO_REPARSE} {v8_flags}",
                *flags,
            ],
        )
        yield browser
        browser.close()


def open_page(page: Page, url: str) -> None:
    page.goto(url)
    page.locator("#prerender").wait_for(state="detached")
    page.locator(".card[aria-busy=false]:visible").first.wait_for()


def slow_down(page: Page, latency: float, bytes_a_second: float = -1) -> CDPSession:
    """`latency` is in milliseconds."""
    network = page.context.new_cdp_session(page)
    network.send("Network.enable")
    rates = dict.fromkeys(("downloadThroughput", "uploadThroughput"), bytes_a_second)
    network.send(
        "Network.emulateNetworkConditions", {"offline": False, "latency": latency, **rates}
    )
    return network


def thumb_centre(page: Page, slider: str) -> tuple[float, float]:
    box = page.locator(f"#slider-{slider} [role=slider]").bounding_box()
    assert box
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def envelope(channel: str, body: object) -> dict[str, Any]:
    """What Dash posts when the page asks on a channel."""
    return {
        "output": f"{channel}-reply.data",
        "outputs": {"id": f"{channel}-reply", "property": "data"},
        "inputs": [{"id": f"{channel}-request", "property": "data", "value": body}],
        "changedPropIds": [f"{channel}-request.data"],
    }


def best_time(job: Callable[[], Any], repeats: int = 1) -> tuple[float, Any]:
    """In seconds, with the job's result."""
    best = math.inf
    for _ in range(repeats):
        started = time.perf_counter()
        result = job()
        best = min(best, time.perf_counter() - started)
    return best, result
