// The drawing of each graph for the settings in force. Only those in view are asked for.

import { all } from "../core/dom.mjs";
import { without } from "../core/settings.mjs";
import { createSignal } from "../core/signal.mjs";
import { cardOf, graphIds, graphOf, makeRoom, shareInView, showWords } from "./cards.mjs";

/** @import { DragState } from "../controls/drag_state.mjs" */
/** @import { Ask } from "../core/channels.mjs" */
/** @import { Mode } from "../core/mode.mjs" */
/** @import { Config, Drawing, Figure } from "../core/protocol.mjs" */
/** @import { Settings } from "../core/settings.mjs" */
/** @import { Signal } from "../core/signal.mjs" */
/** @import { Renderer } from "./renderer.mjs" */

/** @typedef {(id: string, figure: Figure) => Figure} Layer Adds what the browser holds to a figure. */
/** @typedef {Drawing & { key: string, caption: string }} Stored */
/** @typedef {ReturnType<typeof createDrawings>} Drawings */

/** @param {{ config: Config, ask: Ask, settings: Settings, dragState: DragState, mode: Mode, renderer: Renderer }} parts */
export function createDrawings({ config, ask, settings, dragState, mode, renderer }) {
  const received = /** @type {Signal<string>} */ (createSignal());
  const shown = /** @type {Signal<string>} */ (createSignal());
  const drawn = /** @type {Signal<string>} */ (createSignal());
  const previewing = /** @type {Signal<{ id: string, figure: Figure }>} */ (createSignal());
  /** @type {Record<string, Stored>} */
  const byId = {};
  /** @type {Layer[]} */
  const layers = [];
  /** @type {Set<string>} These show a preview, and keep it until the drag ends. */
  const previewed = new Set();
  let isRefreshing = false;
  let zoomsEnded = 0;

  const origin = () => ({
    key: JSON.stringify(without(settings.texts(), config.undrawn)),
    caption: settings.view().caption,
  });
  /** @param {string} id */
  const isCurrent = (id) => byId[id]?.key === origin().key;
  /** @param {string} id @param {boolean} busy */
  const markBusy = (id, busy) => cardOf(id).setAttribute("aria-busy", `${busy}`);

  /** @param {string} id As it is on show, but in the light theme. */
  const figure = (id) =>
    isCurrent(id) ? layers.reduce((below, layer) => layer(id, below), byId[id].figure) : byId[id].figure;

  /** @param {string} id */
  async function draw(id) {
    if (!byId[id] || previewed.has(id)) return;
    markBusy(id, true);
    makeRoom(id, byId[id]);
    showWords(id, byId[id]);
    drawn.emit(id);
    await renderer.render(id, figure(id), `${byId[id].key} ${zoomsEnded}`).then((isLast) => {
      if (!isLast) return;
      shown.emit(id);
      markBusy(id, !isCurrent(id));
    });
  }

  const drawAll = () => Object.keys(byId).forEach(draw);

  /** @param {string} id @param {Stored} drawing */
  function store(id, drawing) {
    byId[id] = drawing;
    received.emit(id);
    draw(id);
  }

  /** @param {string} id */
  async function fetchDrawing(id) {
    const from = origin();
    const drawing = await ask("graph", { graph: id, settings: settings.texts() }).catch(inWords);
    store(id, { ...drawing, ...from });
  }

  async function refresh() {
    if (isRefreshing) return;
    isRefreshing = true;
    while (!dragState.slider() && !settings.isEditing()) {
      const id = graphIds().find((id) => !isCurrent(id) && shareInView(id) > 0);
      if (!id) break;
      await fetchDrawing(id);
    }
    isRefreshing = false;
  }

  settings.onView(({ graphs }) => {
    for (const [id, drawing] of Object.entries(graphs)) store(id, { ...drawing, ...origin() });
    for (const id of graphIds()) if (!isCurrent(id)) markBusy(id, true);
    // Settings may also come back to those that a graph out of view was drawn for.
    for (const id of graphIds()) if (isCurrent(id) && !(id in graphs) && isBusy(id)) draw(id);
  });
  dragState.onIdle(() => {
    const ended = [...previewed];
    previewed.clear();
    // One that is out of date keeps its preview, which is nearer the truth, until its turn comes.
    ended.filter(isCurrent).forEach(draw);
    refresh();
  });
  mode.onChange(drawAll);
  const observer = new IntersectionObserver(refresh, { threshold: [0, 0.01] });
  for (const plot of all(".plot")) observer.observe(plot);

  return {
    figure,
    draw,
    isCurrent,
    zoomOut() {
      zoomsEnded++;
      drawAll();
    },
    /** @param {string} id */
    drawQuickly(id) {
      if (!byId[id] || previewed.has(id)) return;
      renderer.renderDirectly(id, figure(id));
      markBusy(id, !isCurrent(id));
    },
    /** @param {string} id @param {Drawing} preview @param {string} slider */
    preview(id, preview, slider) {
      if (!previewed.has(id)) markBusy(id, true); // which also spares a screen reader each sentence
      previewed.add(id);
      makeRoom(id, preview);
      renderer.renderDirectly(id, preview.figure, slider === "N");
      showWords(id, preview); // last, or Plotly's measuring would lay out the whole page
      previewing.emit({ id, figure: preview.figure });
    },
    /**
     * A keyboard can reach a card's buttons before its graph has been asked for.
     * @param {Element} button
     */
    async drawingBeside(button) {
      const id = graphOf(button);
      await settings.settled();
      if (!isCurrent(id)) await fetchDrawing(id);
      return { id, ...byId[id], figure: figure(id) };
    },
    /** @param {Layer} layer */
    addLayer: (layer) => void layers.push(layer),
    onReceived: received.on,
    onDrawn: drawn.on,
    onPreview: previewing.on,
    /** Once Plotly has put it on the page. */
    onShown: shown.on,
  };
}

/** @param {string} id */
const isBusy = (id) => cardOf(id).getAttribute("aria-busy") === "true";

/** @param {Error} refusal @returns {Drawing} */
const inWords = ({ message }) => ({
  figure: { data: [], layout: { meta: { columns: ["x", "y"] } } },
  summary: message,
  remark: "",
  labels: [],
  terms: [],
});
