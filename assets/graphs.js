// Puts the server's figures on the page, and asks only for those that are in view.
"use strict";
{
  const NOT_DRAWN = ["tab", "theme", "present", "embed", "formulas", "choice", "runs", "seed"];
  const inView = new Set();
  let refreshing = false;
  let resets = 0;

  Lab.drawings = {};
  Lab.card = (id) => document.querySelector(`[data-graph=${id}]`);
  Lab.plot = (id) => document.querySelector(`#${id} .js-plotly-plot`);
  Lab.graphsInView = () => Lab.all("[data-graph]").map(graphOf).filter((id) => inView.has(id));
  /** Traces for one axis or unit make no sense on another. */
  Lab.form = () => `${Lab.value("axis")} ${Lab.value("unit")}`;

  const graphOf = (card) => card.dataset.graph;
  const settingsKey = () => JSON.stringify(Lab.without(Lab.settings, NOT_DRAWN));
  const origin = () => ({ key: settingsKey(), form: Lab.form(), caption: Lab.view.caption });
  const isCurrent = (id) => Lab.drawings[id]?.key === settingsKey();

  /** The figure as it is on show, in the light theme. */
  Lab.figure = (id) => {
    const { figure, form } = Lab.drawings[id];
    const overlay = isCurrent(id) ? Lab.overlayTraces(id, form) : [];
    return { data: [...figure.data, ...overlay], layout: figure.layout };
  };

  Lab.draw = (id) => {
    if (!Lab.drawings[id] || Lab.previewed === id) return;
    const figure = Lab.themed(Lab.figure(id));
    figure.layout.uirevision = `${Lab.drawings[id].key} ${resets}`; // a zoom lasts until the settings change
    Lab.setProps(id, { figure });
    Lab.emit("drawn", id);
  };

  Lab.unzoom = () => {
    resets++;
    Object.keys(Lab.drawings).forEach(Lab.draw);
  };

  /** Straight to Plotly, for animation: going through Dash costs as much again. */
  Lab.drawQuickly = (id, figure) => {
    const { data, layout } = Lab.themed(figure);
    return Lab.plot(id) && window.Plotly.react(Lab.plot(id), data, layout);
  };

  function receive(id, drawing, from) {
    Lab.drawings[id] = { ...drawing, ...from };
    Lab.card(id).classList.toggle("in-words", drawing.figure.data.length === 0);
    Lab.card(id).ariaBusy = !isCurrent(id);
    Lab.write(`${id}-summary`, drawing.summary);
    Lab.write(`${id}-remark`, drawing.remark);
    Lab.emit("received", id);
    Lab.draw(id);
  }

  async function refresh() {
    if (refreshing || !Lab.view) return;
    refreshing = true;
    const next = () => Lab.graphsInView().find((id) => !isCurrent(id));
    for (let id; (id = next()) && !Lab.dragging && !Lab.isEditing(); ) {
      const from = origin();
      try {
        receive(id, await Lab.ask("graph", { graph: id, settings: Lab.settings }), from);
      } catch (error) {
        const figure = { data: [], layout: { meta: { columns: ["x", "y"] } } };
        receive(id, { figure, summary: error.message, remark: "" }, from);
      }
    }
    refreshing = false;
  }

  Lab.on("view", (view) => {
    for (const [id, drawing] of Object.entries(view.graphs)) receive(id, drawing, origin());
    for (const card of Lab.all("[data-graph]")) card.ariaBusy = !isCurrent(graphOf(card));
  });
  Lab.on("settled", refresh);
  Lab.on("released", refresh);
  Lab.on("theme", () => Object.keys(Lab.drawings).forEach(Lab.draw));

  Lab.on("start", () => {
    const observer = new IntersectionObserver((entries) => {
      for (const { target, isIntersecting } of entries) {
        inView[isIntersecting ? "add" : "delete"](graphOf(target.closest("[data-graph]")));
      }
      refresh();
    });
    for (const plot of Lab.all(".plot")) observer.observe(plot);
  });

  // A keyboard can reach a card's buttons before its graph has been asked for.
  Lab.drawn = async (id) => {
    await Lab.settled();
    if (isCurrent(id)) return;
    const from = origin();
    receive(id, await Lab.ask("graph", { graph: id, settings: Lab.settings }), from);
  };
}
