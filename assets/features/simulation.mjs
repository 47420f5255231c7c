// Runs an overlay chunk by chunk. Its symbols go when their curve changes, and an undo brings them back.

import { all, onAction, one, write } from "../core/dom.mjs";
import { graphOf } from "../graphs/cards.mjs";
import { withTraces } from "../graphs/starts.mjs";

/** @import { Address } from "../core/address.mjs" */
/** @import { Ask } from "../core/channels.mjs" */
/** @import { Notify } from "../core/notices.mjs" */
/** @import { Config, Progress, Texts, Trace } from "../core/protocol.mjs" */
/** @import { Settings } from "../core/settings.mjs" */
/** @import { Drawings } from "../graphs/drawings.mjs" */

/**
 * @typedef {object} Overlay
 * @property {"running" | "finished" | "cancelled"} state
 * @property {string} kind
 * @property {string} key
 * @property {Texts} texts
 * @property {AbortController} aborter
 * @property {Progress} [progress]
 * @property {string} [form] The axis and the unit that its traces are for.
 */
/** @typedef {ReturnType<typeof createSimulation>} Simulation */

const MOST_KEPT = 20;

/** @param {{ config: Config, ask: Ask, notify: Notify, settings: Settings, address: Address, drawings: Drawings }} parts */
export function createSimulation({ config, ask, notify, settings, address, drawings }) {
  /** @type {Overlay | null} */
  let overlay = null;
  /** @type {Map<string, Overlay>} Earlier ones by their keys, with the newest last. */
  const kept = new Map();

  const form = () => ({ axis: settings.value("axis"), unit: settings.value("unit") });
  const isInForm = () => overlay?.form === JSON.stringify(form());
  const isWhole = () => overlay?.key === settings.view().overlayKey;
  /** @param {Trace} trace On Figure 1, a curve keeps its symbols while another changes. */
  const holds = ({ meta }) =>
    isWhole() || (overlay?.texts.seed === settings.texts().seed && settings.view().curveKeys.includes(meta.key ?? ""));
  /** @param {string} id */
  const tracesOf = (id) => overlay?.progress?.traces[id] ?? [];
  const graphs = () => Object.keys(overlay?.progress?.traces ?? {});
  const curvesHolding = () => graphs().flatMap(tracesOf).filter(holds).length;
  /** @param {string} id Empty unless the runs are all there. */
  const route = (id) =>
    (overlay?.state === "finished" && tracesOf(id).every(holds) && overlay.progress?.downloads[id]) || "";

  function report() {
    const seed = isWhole() && overlay?.state !== "cancelled" && overlay?.progress?.seed;
    address.setSimulated(seed ? { seed, simulate: "1" } : {});
    for (const button of all("[data-action=runsCsv]")) button.hidden = !route(graphOf(button));
    if (config.overlay) showProgress(overlay, overlay && !isWhole() ? curvesHolding() : 0);
  }

  function drop() {
    const drawnOn = graphs();
    overlay?.aborter.abort();
    if (overlay?.progress && overlay.state !== "running") {
      kept.delete(overlay.key);
      kept.set(overlay.key, { ...overlay, aborter: new AbortController() });
      if (kept.size > MOST_KEPT) kept.delete([...kept.keys()][0]);
    }
    overlay = null;
    drawnOn.forEach(drawings.draw);
    report();
  }

  function bringBack() {
    const earlier = kept.get(settings.view().overlayKey);
    if (!earlier || isWhole()) return;
    drop();
    overlay = earlier;
    graphs().forEach(drawings.draw);
    report();
    keepInForm();
  }

  /** @param {Overlay} mine @param {boolean} redraw Only draw the tallies again. */
  async function advance(mine, redraw) {
    const { done, tallies, seed, traces: before } = mine.progress ?? {};
    const asked = form();
    const texts = { ...mine.texts, ...asked, ...(seed && { seed }) };
    const body = { overlay: mine.kind, settings: texts, done, tallies, redraw };
    const progress = await ask("simulate", body, mine.aborter.signal);
    Object.assign(mine, { progress, form: JSON.stringify(asked) });
    for (const [id, traces] of Object.entries(progress.traces)) {
      if (redraw || JSON.stringify(traces) !== JSON.stringify(before?.[id])) drawings.draw(id);
    }
    return progress.done < progress.total;
  }

  async function run() {
    drop();
    notify("simulate", "");
    /** @type {Overlay} */
    const mine = {
      state: "running",
      kind: settings.view().overlay,
      key: settings.view().overlayKey,
      texts: settings.texts(),
      aborter: new AbortController(),
    };
    overlay = mine;
    try {
      do report();
      while (await advance(mine, false));
    } catch (error) {
      if (!(error instanceof Error) || error.name === "AbortError") return;
      notify("simulate", error.message);
      return drop();
    }
    mine.state = "finished";
    report();
    keepInForm();
  }

  /** Traces for one axis or unit make no sense on another. */
  function keepInForm() {
    if (overlay?.progress && overlay.state !== "running" && !isInForm()) advance(overlay, true).then(report, () => {});
  }

  drawings.addLayer((id, figure) => withTraces(figure, isInForm() ? tracesOf(id).filter(holds) : []));

  settings.onView((view) => {
    notify("simulate", "");
    if (overlay && !isWhole() && (overlay.state === "running" || !curvesHolding())) drop();
    else if (overlay) report();
    if (view.settings.simulate && config.overlay) run();
    else keepInForm();
  });
  settings.onRestored(bringBack);
  onAction("simulate", async () => {
    const wasEditing = settings.isEditing();
    await settings.settled();
    // A box that was just refused shows its old value again, which is not what was asked for.
    if (!(wasEditing && Object.keys(settings.view().errors).length)) run();
  });
  onAction("cancel", () => {
    if (!overlay) return;
    overlay.aborter.abort();
    Object.assign(overlay, { state: "cancelled", aborter: new AbortController() });
    report();
  });
  onAction("reset", drop);
  report();

  return {
    route,
    /** @param {string} id What was simulated for this graph, in words. */
    scope(id) {
      const progress = overlay?.state !== "cancelled" && tracesOf(id).some(holds) && overlay?.progress;
      return progress ? `${progress.scope}, seed ${progress.seed}` : "";
    },
  };
}

/** @param {Overlay | null} overlay @param {number} part How many curves keep their symbols, if not all do. */
function showProgress(overlay, part) {
  const { state, progress } = overlay ?? {};
  const share = progress ? progress.done / progress.total : 0;
  if (state !== "running" && document.activeElement === one("#cancel")) one("#simulate").focus();
  one("#cancel").hidden = state !== "running";
  Object.assign(one("#progress"), { hidden: state !== "running", value: share });
  const partly = `Symbols remain on ${part} of the curves. Press Simulate to test them all.`;
  const agreement = part ? partly : progress?.agreement;
  const result = progress ? `${progress.scope}. ${agreement}` : "";
  const texts = {
    running: "Simulating…",
    finished: result,
    cancelled: result ? `Cancelled at ${Math.floor(100 * share)}% of ${result}` : "Cancelled.",
  };
  one("#input-seed").setAttribute("placeholder", progress?.seed ?? "random");
  write("agreement", state ? texts[state] : "");
  const claim = agreement ?? "Press Simulate to test this.";
  if (document.getElementById("claim-simulation")) write("claim-simulation", claim);
}
