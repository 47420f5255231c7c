// Any graph as a table of what it shows.
"use strict";
{
  const MOST_ROWS = 260;
  const MAP_COLUMNS = 11;

  function cellText(value, isPower) {
    if (value === null || value === undefined) return "–";
    if (!isPower) return String(Number(value.toPrecision(6)));
    if (Math.abs(value) < 300) return String(Number((10 ** value).toPrecision(4))).replace("e+", "e");
    if (Math.abs(value) > 1e11) return `10^(${value.toPrecision(6)})`;
    return `${(10 ** (value - Math.floor(value))).toFixed(3)}e${Math.floor(value)}`;
  }

  /** At most `most` evenly spaced indices, with both ends. */
  function sample(length, most) {
    const count = Math.min(length, most);
    return Array.from({ length: count }, (_, i) => Math.round((i * (length - 1)) / (count - 1 || 1)));
  }

  function mapRows({ x, y, z }, isPower) {
    const columns = sample(x.length, MAP_COLUMNS);
    const rows = sample(y.length, MAP_COLUMNS).reverse();
    return [
      ["S \\ T", ...columns.map((column) => cellText(x[column]))],
      ...rows.map((row) => [cellText(y[row]), ...columns.map((column) => cellText(z[row][column], isPower))]),
    ];
  }

  function curveRows(traces, xTitle, isPower) {
    const columns = traces.map(
      ({ x, y, text }) => new Map(x.map((at, i) => [at, text?.[i] || cellText(y[i], isPower)])),
    );
    const places = [...new Set(traces.flatMap(({ x }) => x))].sort((a, b) => a - b);
    const rows = sample(places.length, MOST_ROWS).map((i) => places[i]);
    return [
      [xTitle, ...traces.map(({ name }) => name)],
      ...rows.map((at) => [cellText(at), ...columns.map((column) => column.get(at) ?? "–")]),
    ];
  }

  function fill(id) {
    const holder = Lab.card(id).querySelector(".table");
    if (holder.hidden) return;
    const { data, layout } = Lab.figure(id);
    const traces = data.filter(({ meta }) => meta.kind !== "chosen");
    if (!traces.length) return holder.replaceChildren(Lab.drawings[id].summary);
    const isMap = traces[0].type === "heatmap";
    const isPower = layout.meta.columns.at(-1).startsWith("log10_");
    const rows = isMap ? mapRows(traces[0], isPower) : curveRows(traces, layout.xaxis.title.text, isPower);
    const table = document.createElement("table");
    const title = isMap ? traces[0].name : layout.yaxis.title.text.replace(/<\/?sub>/g, "");
    table.createCaption().textContent = holder.ariaLabel = title;
    rows.forEach((texts, row) => {
      const line = table.insertRow();
      texts.forEach((text, column) => {
        const cell = line.appendChild(document.createElement(row && column ? "td" : "th"));
        if (!row || !column) cell.scope = row ? "row" : "col";
        cell.textContent = text;
      });
    });
    Object.assign(holder, { tabIndex: 0, role: "region" }).replaceChildren(table);
  }

  Lab.actions.table = async (button) => {
    const card = button.closest("[data-graph]");
    const holder = card.querySelector(".table");
    await Lab.drawn(card.dataset.graph);
    holder.hidden = !holder.hidden;
    button.ariaExpanded = !holder.hidden;
    fill(card.dataset.graph);
    if (!holder.hidden) holder.scrollIntoView({ block: "nearest" });
  };
  Lab.on("drawn", fill);
}
