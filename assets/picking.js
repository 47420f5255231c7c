// Clicks on a graph that change the settings: a start, a game, or which curves show.
"use strict";
{
  const nearest = (values, to) => values.reduce((a, b) => (Math.abs(b - to) < Math.abs(a - to) ? b : a));

  const picks = {
    "fixation-graph": (k) => ({ k: String(Math.min(Math.max(Math.round(k), 0), Number(Lab.value("N")))) }),
    "map-graph": (T, S, [map]) => ({ T: String(nearest(map.x, T)), S: String(nearest(map.y, S)) }),
  };

  // Plotly's own click event needs a hover first, so it misses a quick click and a tap.
  Lab.delegate("click", ".nsewdrag", (area, { clientX, clientY }) => {
    const { graph } = area.closest("[data-graph]").dataset;
    if (!picks[graph] || !Lab.drawings[graph]) return;
    const { data, layout } = Lab.plot(graph);
    const { left, bottom, width, height } = area.getBoundingClientRect();
    const along = ({ range: [from, to] }, share) => from + (to - from) * share;
    const x = along(layout.xaxis, (clientX - left) / width);
    const y = along(layout.yaxis, (bottom - clientY) / height);
    Lab.edit(picks[graph](x, y, data));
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
