// Clicks on a graph that change the settings: a start, a game, or which curves show.
"use strict";
{
  const nearest = (values, to) => values.reduce((a, b) => (Math.abs(b - to) < Math.abs(a - to) ? b : a));

  const picks = {
    "fixation-graph": (k) => ({ k: String(Math.min(Math.max(Math.round(k), 0), Number(Lab.value("N")))) }),
    "map-graph": (T, S, [map]) => ({ T: String(nearest(map.x, T)), S: String(nearest(map.y, S)) }),
  };

  const DOUBLE_CLICK_MS = 300;
  let pending = null;
  let press = null;

  // A double click only zooms out. The press is what counts, because a tap makes two clicks, and
  // one of them has no position.
  function pressed(_, event) {
    press = pending === null ? event : null;
    clearTimeout(pending);
    pending = null;
  }
  Lab.delegate("pointerdown", ".nsewdrag", pressed, { capture: true });

  // Plotly's own click event needs a hover first, so it misses a quick click and a tap.
  Lab.delegate("click", ".nsewdrag", (area) => {
    const { graph } = area.closest("[data-graph]").dataset;
    if (!press || !picks[graph] || !Lab.drawings[graph]) return;
    const { data, layout } = Lab.plot(graph);
    const { left, bottom, width, height } = area.getBoundingClientRect();
    const along = ({ range: [from, to] }, share) => from + (to - from) * share;
    const x = along(layout.xaxis, (press.clientX - left) / width);
    const y = along(layout.yaxis, (bottom - press.clientY) / height);
    const changes = picks[graph](x, y, data);
    pending ??= setTimeout(() => {
      pending = null;
      Lab.edit(changes);
    }, DOUBLE_CLICK_MS);
  });

  const listening = new WeakSet();
  Lab.delegate("pointerover", "#fixation-graph .js-plotly-plot", (plot) => {
    if (listening.has(plot) || !plot.on) return;
    listening.add(plot);
    plot.on("plotly_legendclick", ({ data, curveNumber }) => {
      const { kind } = data[curveNumber].meta;
      if (kind in Lab.config.defaults) Lab.toggle(kind, "1", "0");
      return false; // the link must bring the picture back, so only settings hide a curve
    });
    plot.on("plotly_legenddoubleclick", () => false);
  });
}
