"""The names beside the main graph's curves, as the browser has laid them out."""

from itertools import pairwise
from urllib.parse import urlencode

import numpy as np

# Each seeded figure goes through the page's own module and Plotly, at the size of the page's plot.
LAID_OUT = """async (figures) => {
  const main = document.querySelector("script[src$='main.mjs']");
  const { withCurveNames } = (await import(main.src)).modules["graphs/curve_names.mjs"];
  const plot = plotOf("fixation-graph");
  const { font, margin } = plot.layout;
  const area = () => plot.querySelector(".nsewdrag").getBoundingClientRect();
  const found = [];
  for (const { data, layout } of figures) {
    const figure = { data, layout: { ...layout, font, margin } };
    await Plotly.react(plot, figure);
    await Plotly.react(plot, withCurveNames(figure, area()));
    found.push(window.namesAndCurves());
  }
  return found;
}"""
MEASURE = """() => { window.namesAndCurves = () => {
  const plot = plotOf("fixation-graph");
  const { left, top, width, height } = plot.querySelector(".nsewdrag").getBoundingClientRect();
  const boxOf = (element) => {
    const box = element.getBoundingClientRect();
    return [box.left - left, box.top - top, box.right - left, box.bottom - top];
  };
  const names = [...plot.querySelectorAll(".annotation")].map((element) => ({
    ...plot.layout.annotations[element.dataset.index],
    text: element.textContent,
    box: boxOf(element.querySelector("text")),
  }));
  const curves = plot.data.filter(({ mode, visible }) => mode === "lines" && visible !== false);
  const ranges = [plot.layout.xaxis.range, plot.layout.yaxis.range];
  const labelled = ({ x, y, meta }) => ({ x, y, meta, label: plot.layout.meta.labels[meta.kind] });
  return { names, curves: curves.map(labelled), ranges, width, height };
} }"""


def seeded_addresses(count):
    rng = np.random.default_rng(18)
    for _ in range(count):
        N = int(rng.choice([5, 20, 100, 1000]))
        yield urlencode(
            dict(zip("RSTP", rng.integers(0, 7, 4).tolist(), strict=True))
            | {"N": N, "k": rng.integers(N + 1), "beta": f"{10 ** rng.uniform(-1, 2) / N**2:.2g}"}
            | {"axis": rng.choice(["linear", "linear", "log", "ratio"]), "moran": rng.integers(2)}
        )


def pixels(x, y, screen):
    (left, right), (low, high) = screen["ranges"]
    across = (np.array(x, dtype=float) - left) / (right - left) * screen["width"]
    return np.stack(
        [across, (high - np.array(y, dtype=float)) / (high - low) * screen["height"]], -1
    )


def along(curve, screen):
    corners = pixels(curve["x"], curve["y"], screen)
    pieces = [
        np.linspace(a, b, 2 + int(min(np.hypot(*(b - a)), 2000)))
        for a, b in pairwise(corners)
        if np.isfinite(a + b).all()
    ]
    return np.concatenate(pieces)


def distance(box, points):
    outside = np.maximum(np.maximum(np.subtract(box[:2], points), points - box[2:]), 0)
    return np.hypot(*outside.T).min()


def assert_readable(screen):
    lines = {each.get("label"): along(each, screen) for each in screen["curves"]}
    names = [each for each in screen["names"] if each["text"] in lines]
    assert {each["text"] for each in names} == lines.keys() - {None}
    for name in names:
        box, own = np.array(name["box"]), lines[name["text"]]
        assert min(*box[:2], *([screen["width"], screen["height"]] - box[2:])) > -1
        for other in (each["box"] for each in screen["names"] if each is not name):
            assert max(*(box[:2] - other[2:]), *(other[:2] - box[2:])) > -1
        assert all(distance(box, line) > 0 for line in lines.values())
        if name["showarrow"]:
            assert distance(np.tile(pixels(name["x"], name["y"], screen), 2), own) < 1
            continue
        assert distance(box, own) < 14
        for line in lines.values():
            is_one_line = all(distance(np.tile(point, 2), line) < 9 for point in own[::20])
            assert is_one_line or distance(box, line) > distance(box, own)


def test_names_never_overlap_or_sit_against_the_wrong_curve(visit, site, ask):
    figures = [
        ask("view", page="", address=address)["graphs"]["fixation-graph"]["figure"]
        for address in seeded_addresses(14)
    ]
    visitor = visit(f"{site}?moran=1")
    visitor.page.evaluate(MEASURE)
    for width in (1366, 900, 375):
        visitor.page.set_viewport_size({"width": width, "height": 768})
        visitor.type("k", "9").until(
            "() => plotOf('fixation-graph').querySelector('svg').clientWidth < innerWidth"
        )
        assert_readable(visitor.page.evaluate("namesAndCurves()"))
        for screen in visitor.page.evaluate(LAID_OUT, figures):
            assert_readable(screen)
