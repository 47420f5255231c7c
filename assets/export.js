// Downloads: images for a slide, with the settings in their caption, and data as CSV.
"use strict";
{
  const SLIDE = { width: 1280, height: 720 };
  const WIDE = { width: 1680, height: 720 };
  const SLIDE_SCALES = { size: 1.4, width: 1.3 };
  const FONT = "Arial, Helvetica, sans-serif";

  const graphOf = (button) => button.closest("[data-graph]").dataset.graph;
  const titleOf = (id) => Lab.card(id).querySelector("h2").textContent;

  function save(href, name) {
    Object.assign(document.createElement("a"), { href, download: name }).click();
  }

  function saveBlob(blob, name) {
    const href = URL.createObjectURL(blob);
    save(href, name);
    setTimeout(() => URL.revokeObjectURL(href), 60000);
  }

  async function saveImage(figure, title, id, name, format, size) {
    const { data, layout } = Lab.restyled(figure, {}, SLIDE_SCALES);
    const extra = Lab.card(id).dataset.route === "stationary" ? `; μ = ${Lab.value("mu")}` : "";
    const runs = Lab.overlayCaption(id);
    const caption = {
      text: `${Lab.drawings[id].caption}${extra}${runs && `<br>Symbols: ${runs}, with 95% intervals`}`,
      font: { size: 17 },
      align: "left",
      showarrow: false,
      ...{ xref: "paper", x: 0, xanchor: "left", yref: "paper", y: 0, yanchor: "top", yshift: -78 },
    };
    Object.assign(layout, {
      title: { text: title, x: 0.5, y: 0.97, font: { size: 26 } },
      font: { ...layout.font, family: FONT },
      margin: { l: 100, r: 40, t: 115, b: 140 },
      annotations: [...(layout.annotations ?? []), caption],
      paper_bgcolor: "white",
      plot_bgcolor: "white",
    });
    // Above the plot, the long names of pins would wrap into the title.
    if (data.some(({ meta }) => meta.kind === "pinned")) layout.legend = { font: { size: 15 } };
    const scale = format === "png" ? 1.5 : 1;
    save(await window.Plotly.toImage({ data, layout }, { format, scale, ...size }), `${name}.${format}`);
  }

  async function saveGraph(button, format) {
    const id = graphOf(button);
    await Lab.drawn(id);
    await saveImage(Lab.figure(id), titleOf(id), id, id, format, SLIDE);
  }

  function sideBySide(ids) {
    const whole = { data: [], layout: { font: Lab.figure(ids[0]).layout.font, annotations: [] } };
    ids.forEach((id, place) => {
      const { data, layout } = Lab.figure(id);
      const n = place ? place + 1 : "";
      const [left, width] = [place * 0.35, 0.3];
      const [R, S, T, P] = Lab.all(".payoffs td:not(:empty)", Lab.card(id)).map((cell) => cell.textContent);
      whole.data.push(...data.map((trace) => ({ ...trace, xaxis: `x${n}`, yaxis: `y${n}`, legend: `legend${n}` })));
      Object.assign(whole.layout, {
        [`xaxis${n}`]: { ...layout.xaxis, domain: [left, left + width], anchor: `y${n}` },
        [`yaxis${n}`]: { ...layout.yaxis, anchor: `x${n}`, ...(place && { title: { text: "" } }) },
        [`legend${n}`]: { ...layout.legend, x: left + 0.01, xanchor: "left" },
      });
      whole.layout.annotations.push({
        text: `<b>${titleOf(id)}</b><br>R = ${R}, S = ${S}, T = ${T}, P = ${P}`,
        showarrow: false,
        ...{ xref: "paper", x: left + width / 2, xanchor: "center", yref: "paper", y: 1.015, yanchor: "bottom" },
      });
    });
    return whole;
  }

  async function saveRoute(route) {
    const response = await Lab.fetchPatiently(`api/v1/${route}&format=csv`);
    const name = /filename="(.+)"/.exec(response.headers.get("Content-Disposition"))[1];
    saveBlob(await response.blob(), name);
  }

  async function saveData(button) {
    const { graph, route } = button.closest("[data-graph]").dataset;
    await Lab.drawn(graph);
    if (graph === "trajectory-graph") {
      // Only the browser holds the path that it has played.
      const [{ x, y }] = Lab.figure(graph).data;
      const lines = ["generations,cooperators", ...x.map((at, i) => `${at},${y[i]}`), ""];
      return saveBlob(new Blob([lines.join("\r\n")], { type: "text/csv" }), "trajectory.csv");
    }
    // On the routes with a row for each k, naming one would leave out the rest.
    const settings = route.startsWith("graph/") ? Lab.settings : Lab.without(Lab.settings, ["k"]);
    return saveRoute(`${route}?${new URLSearchParams(settings)}`);
  }

  const downloads = {
    svg: (button) => saveGraph(button, "svg"),
    png: (button) => saveGraph(button, "png"),
    csv: saveData,
    runsCsv: (button) => saveRoute(Lab.overlayDownload(graphOf(button))),
    wholeFigure({ value: format }) {
      const ids = Lab.all("[data-graph]").map((card) => card.dataset.graph);
      const title = "Fixation in three games, after Traulsen, Nowak and Pacheco (2006), Figure 1";
      return saveImage(sideBySide(ids), title, ids[0], "figure-1", format, WIDE);
    },
  };
  for (const [name, download] of Object.entries(downloads)) {
    Lab.actions[name] = async (button) => {
      if (button.ariaBusy === "true") return;
      button.ariaBusy = true;
      Lab.notify("download", "");
      await download(button).catch((error) => Lab.notify("download", `The download failed. ${error.message}`));
      button.ariaBusy = false;
    };
  }
}
