"""Redraws a second during a drag, against bare Plotly.react on the same graph."""

import time
from collections.abc import Iterator, Sequence
from statistics import median
from typing import Any, NamedTuple

from playwright.sync_api import Browser, Page

from benchmarks.harness import chromium, free_port, gunicorn_command, open_page, serving, slow_down
from benchmarks.input_devices import InputDevice
from fixation_lab.components.graphs import GRAPHS
from fixation_lab.components.settings import SLIDERS

SECONDS = 3
BARE_SECONDS = 1
GOAL = 0.6  # a ratio below it is measured twice more, and the median stands
LATENCY_MS = 100
VALUES_A_SECOND = 60  # a new value for every frame of the screen


_THREE = ("R", "N", "beta")  # S, T and P cost the same as R


class Case(NamedTuple):
    graph: str
    place: str
    sliders: tuple[str, ...] = _THREE
    device: str = "mouse"
    alone: bool = True  # the page's other graphs are hidden


_DYNAMICS = (*_THREE, "k")
_OF_GENERATIONS = (
    Case("fixation-graph", "?rule=wright-fisher&N=100", ("R", "w", "k")),
    Case("fixation-graph", "?game=diploid&N=100", ("w12",)),
)
CASES = (
    Case("fixation-graph", "?", (*SLIDERS, "k", "w", "noise")),
    Case("fixation-graph", "?N=20000&beta=0.00001", ("R", "beta", "k")),
    Case("fixation-graph", "?", ("R", "beta"), "keys"),
    Case("fixation-graph", "?", ("R", "beta"), "touch"),
    Case("error-graph", "games?tab=error"),
    *(Case(f"figure-1-{panel}", f"figure-1?panel={panel}") for panel in "abc"),
    Case("trajectory-graph", "dynamics?tab=watch", _DYNAMICS),
    Case("bundle-graph", "dynamics?tab=paths", _DYNAMICS),
    *(Case(f"{name}-graph", "dynamics?tab=forces", _DYNAMICS) for name in ("gradient", "fermi")),
    *(
        Case(f"{name}-graph", "dynamics?tab=times", _DYNAMICS)
        for name in ("times", "sojourn", "time-beta")
    ),
    Case("stationary-graph", "dynamics?tab=mutation", (*_THREE, "mu")),
    Case("noise-graph", "dynamics?tab=noise", (*_THREE, "noise")),
    Case("map-graph", "games?tab=map"),
    *(Case(f"chance-{name}-graph", "games?tab=sweeps") for name in ("beta", "size")),
    Case("error-size-graph", "games?tab=error"),
    *(
        Case(f"{name}-graph", "dynamics?tab=distribution", _DYNAMICS)
        for name in ("course", "fixed")
    ),
    *(Case(f"rules-{name}-graph", "games?tab=rules", _DYNAMICS) for name in ("chance", "time")),
    *(Case(f"{name}-graph", "invasions?N=100", ("N", "beta")) for name in ("invasion", "shares")),
    Case("fixation-graph", "?rule=death-birth", ("R", "N", "w")),
    *_OF_GENERATIONS,
    Case("figure-1-c", "figure-1?", ("R", "N", "beta"), alone=False),
    Case("gradient-graph", "dynamics?tab=forces", ("R", "beta"), alone=False),
    Case("chance-beta-graph", "games?tab=sweeps", ("R", "beta"), alone=False),
)

_PREPARE = """([graph, alone]) => {
  for (const card of document.querySelectorAll("[data-graph]"))
    if (alone && card.dataset.graph !== graph) card.style.display = "none";
}"""

_COUNT_REDRAWS = """([graph, slider]) => {
  let last;
  Object.assign(window, { redraws: 0, begun: performance.now() });
  document.querySelector(`#${graph} .js-plotly-plot`).on("plotly_afterplot", () => {
    const now = document.getElementById(`input-${slider}`).value;
    window.redraws += now !== last; // drawing the same value again does not count
    last = now;
  });
}"""

_BARE = """async ([graph, seconds]) => {
  const plot = document.querySelector(`#${graph} .js-plotly-plot`);
  // The figure from before the drag, which may have ended on a coarser one, or on none.
  const { data, layout } = (window.whole ??= { data: plot.data, layout: { ...plot.layout } });
  plot.closest(".card").classList.remove("in-words");
  const started = performance.now();
  let frames = 0;
  for (; performance.now() - started < 1000 * seconds; frames++) {
    const scaled = (values) => values.map((each) => each * (1 - (frames % 20) / 40));
    const moved = ({ y, z }) => (z ? { z: z.map(scaled) } : { y: scaled(y) });
    Plotly.react(plot, data.map((trace) => ({ ...trace, ...moved(trace) })), layout);
    await new Promise(requestAnimationFrame);
  }
  const rate = (1000 * frames) / (performance.now() - started);
  Plotly.react(plot, data, layout);
  return rate;
}"""


def drag_rate(page: Page, port: int, case: Case, slider: str) -> float:
    """To and fro over the middle four fifths. There is no hover first, so every wait counts."""
    device = InputDevice(page, port, case.device, slider)
    page.evaluate(_COUNT_REDRAWS, [case.graph, slider])
    low, span = 0.1 * device.last, 0.8 * device.last
    device.press()
    started, before = time.perf_counter(), device.start
    while (elapsed := time.perf_counter() - started) < SECONDS:
        travelled = (device.start - low + VALUES_A_SECOND * elapsed) % (2 * span)
        position = round(low + min(travelled, 2 * span - travelled))
        if position == before:
            time.sleep(0.002)
        else:
            device.move(before := position)
    # By the page's clock, since a busy page answers late and draws meanwhile.
    rate = float(page.evaluate("() => (1000 * redraws) / (performance.now() - begun)"))
    device.close()
    return rate


def open_case(browser: Browser, url: str, case: Case, slider: str) -> Page:
    is_phone = case.device == "touch"
    size: Any = {"width": 375, "height": 740} if is_phone else {"width": 1366, "height": 768}
    page = browser.new_page(viewport=size, has_touch=is_phone, is_mobile=is_phone)
    # With 20 individuals, k has too few values to keep a graph busy.
    open_page(
        page, url + case.place + ("&N=100" if slider == "k" and "N=" not in case.place else "")
    )
    page.evaluate(_PREPARE, [case.graph, case.alone])
    if not page.locator(f"#slider-{slider}").is_visible():
        page.click("summary")
    page.locator(f"#{case.graph}-card").scroll_into_view_if_needed()
    page.locator(f"#{case.graph}-card[aria-busy=false]").wait_for()
    page.wait_for_timeout(300)
    slow_down(page, LATENCY_MS)
    return page


def measure(browser: Browser, port: int, url: str, case: Case) -> str:
    ignored = [] if case.graph.startswith("figure-1") else GRAPHS[case.graph].unmoved_by.split()
    ratios, rates = {}, []

    def ratio(slider: str) -> float:
        with open_case(browser, url, case, slider) as page:
            # Just before and just after, because a shared machine's speed changes by the second.
            before = page.evaluate(_BARE, [case.graph, BARE_SECONDS])
            dragged = drag_rate(page, port, case, slider)
            rates.append((before + page.evaluate(_BARE, [case.graph, BARE_SECONDS])) / 2)
            return float(dragged / rates[-1])

    for slider in (name for name in case.sliders if name not in ignored or "rule=" in case.place):
        first = ratio(slider)
        ratios[slider] = first if first >= GOAL else median([first, ratio(slider), ratio(slider)])
    bare = median(rates)
    company = "" if case.alone else ", leading others"
    each = ", ".join(f"{slider} {ratio:.2f}" for slider, ratio in ratios.items())
    return f"{case.graph} at {case.place} by {case.device}{company} (bare {bare:.0f}/s): {each}"


def redraws_of_each_graph() -> Iterator[str]:
    """A quarter of the cases: the main graph under three rules or games, and each other once."""
    main = [CASES[0]._replace(sliders=_THREE), CASES[1], *_OF_GENERATIONS]
    first_of = {case.graph: case for case in reversed(CASES)}
    left_out = ("fixation-graph", "figure-1-a", "figure-1-b")
    others = [
        case._replace(sliders=("beta",))
        for graph, case in first_of.items()
        if graph not in left_out
    ]
    return redraws([*main, *others])


def redraws(cases: Sequence[Case] = CASES) -> Iterator[str]:
    port, debugging = free_port(), free_port()
    with (
        serving(gunicorn_command(port), port) as server,
        chromium(f"--remote-debugging-port={debugging}") as browser,
    ):
        for case in cases:
            yield measure(browser, debugging, server.url, case)
