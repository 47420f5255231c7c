"""How soon a first visit shows a curve on a slow line, with each bundle of plotly.js."""

from collections.abc import Iterator
from statistics import median
from urllib.request import urlopen

from playwright.sync_api import Browser

from benchmarks.bundle import cartesian_bundle
from benchmarks.harness import chromium, free_port, gunicorn_command, serving, slow_down
from fixation_lab.static.plotly_bundle import VARIABLE

BYTES_A_SECOND = 1_600_000 / 8
LATENCY_MS = 150

_NOTE_TIMES = """new MutationObserver(() => {
  if (document.querySelector("#page .trace") && !document.getElementById("prerender"))
    window.live ??= performance.now();
}).observe(document, { childList: true, subtree: true })"""
_TIMES = "[performance.getEntriesByName('first-contentful-paint')[0].startTime, window.live]"


def _visit(browser: Browser, url: str, encodings: str) -> tuple[float, float, int]:
    """Seconds to the prerendered curve and to the live one, and the bytes."""
    sizes: list[int] = []
    with browser.new_page(viewport={"width": 1366, "height": 768}) as page:
        network = slow_down(page, LATENCY_MS, BYTES_A_SECOND)
        network.send("Network.setExtraHTTPHeaders", {"headers": {"Accept-Encoding": encodings}})
        network.on(
            "Network.loadingFinished", lambda event: sizes.append(event["encodedDataLength"])
        )
        page.add_init_script(_NOTE_TIMES)
        page.goto(url, wait_until="commit")
        page.locator("#prerender .picture").first.wait_for()
        page.locator("#prerender").wait_for(state="detached")
        painted, live = page.evaluate(_TIMES)
    return painted / 1000, live / 1000, sum(sizes)


def first_curve() -> Iterator[str]:
    ports, bundle = (free_port(), free_port()), str(cartesian_bundle())
    with (
        serving(gunicorn_command(ports[0]), ports[0], {VARIABLE: ""}) as whole,
        serving(gunicorn_command(ports[1]), ports[1], {VARIABLE: bundle}) as cartesian,
        chromium() as browser,
    ):
        servers = {"whole": whole, "cartesian": cartesian}
        for server in servers.values():
            urlopen(f"{server.url}healthz").close()  # it answers once its files are compressed
        for place, encodings in (("", "br, gzip"), ("", "gzip"), ("figure-1", "br, gzip")):
            rounds = [
                {
                    name: _visit(browser, each.url + place, encodings)
                    for name, each in servers.items()
                }
                for _ in range(3)
            ]
            yield f"/{place} with {encodings}:"
            live = {}
            for name in servers:
                visits = (each[name] for each in rounds)
                painted, live[name], size = map(median, zip(*visits, strict=True))
                yield (
                    f"  {name}: prerendered curve at {painted:.1f} s, live at {live[name]:.1f} s; "
                    f"{size / 1e6:.3f} MB need {size / BYTES_A_SECOND:.1f} s"
                )
            yield f"  cartesian over whole: {live['cartesian'] / live['whole']:.2f}"
