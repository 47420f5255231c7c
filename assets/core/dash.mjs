// The one module that touches Dash's globals and class names: it starts the renderer and runs callbacks.

import { awaitPlotly } from "./plotly.mjs";
import { fetchWhole, isRefusal, refusal, reloadPage } from "./retry.mjs";
import { createSignal } from "./signal.mjs";

/** @import { Attempt, Retry } from "./retry.mjs" */
/** @import { Config } from "./protocol.mjs" */
/** @typedef {Awaited<ReturnType<typeof startDash>>} Dash */

/** The selectors of what a dcc.Slider and a dcc.Graph make. */
export const [RAIL, GRAPH] = ["[data-slider] .dash-slider-root", ".dash-graph"];

const START_MS = 15000;

/**
 * @param {string} id
 * @param {object} props
 */
export const setProps = (id, props) => window.dash_clientside.set_props(id, props);

/**
 * Runs a channel's callback once, without Dash's renderer. That would not say which request a reply
 * belongs to, nor that one was cut short, and each of its timers waits behind a redraw.
 * @param {string} channel
 * @param {object} value
 * @param {AbortSignal} signal
 * @returns {Promise<Attempt<any>>}
 */
export function runCallback(channel, value, signal) {
  const [request, reply] = [`${channel}-request`, `${channel}-reply`];
  const body = JSON.stringify({
    output: `${reply}.data`,
    outputs: { id: reply, property: "data" },
    inputs: [{ id: request, property: "data", value }],
  });
  const options = { method: "POST", headers: { "Content-Type": "application/json" }, body, signal };
  return fetchWhole("_dash-update-component", options, async (answer) => (await answer.json()).response[reply].data);
}

/**
 * Resolves once the page's layout stands. Dash itself would retry no part of the start.
 * @param {Retry} retry
 */
export async function startDash(retry) {
  const slid = /** @type {import("./signal.mjs").Signal<{ name: string, position: number }>} */ (createSignal());
  awaitPlotly();
  retryChunks(retry);
  const stopWatching = watchTheStart();
  /** @type {Config} */
  const config = await new Promise((started, refused) => {
    window.dash_clientside.lab = {
      started: (/** @type {Config} */ config) => void started(config),
      slid(/** @type {number} */ position) {
        const [{ prop_id: source }] = window.dash_clientside.callback_context.triggered;
        slid.emit({ name: source.replace(/^slider-|\.value$/g, ""), position });
      },
    };
    new window.DashRenderer({
      callback_resolved({ output }, result) {
        const { error } = result;
        if (!error || output !== "page.children") return;
        Object.assign(result, { error: undefined, data: {} }); // left in place, it would only be logged
        if (isRefusal(error)) refused(new Error(`The page cannot start. ${refusal(error).message}`));
        else reloadPage();
      },
    });
  }).finally(stopWatching);
  return { config, onSlid: slid.on };
}

/** If a reply is cut short or never comes, Dash says nothing at all. */
function watchTheStart() {
  let deadline = Infinity;
  addEventListener("load", () => {
    deadline = performance.now() + START_MS;
  });
  const hasFailed = () => document.querySelector("._dash-error") || performance.now() > deadline;
  const watchdog = setInterval(() => hasFailed() && reloadPage(), 1000);
  addEventListener("unhandledrejection", reloadPage);
  return () => {
    clearInterval(watchdog);
    removeEventListener("unhandledrejection", reloadPage);
  };
}

/**
 * Dash loads a component's code on demand, and one failure would leave the component out for good.
 * So the failure is kept from its loader, which is content with a second script for the same chunk.
 * @param {Retry} retry
 */
function retryChunks(retry) {
  /** @param {Event} event */
  function failed(event) {
    const chunk = event.target;
    if (!(chunk instanceof HTMLScriptElement && chunk.dataset.webpack)) return;
    event.stopPropagation();
    // After two minutes the loader gives up, and takes its script away.
    retry.persist(async () => (chunk.isConnected ? loadScript(chunk.src) : { value: void reloadPage() }));
  }
  addEventListener("error", failed, { capture: true });
}

/** @param {string} src @returns {Promise<Attempt<void>>} */
function loadScript(src) {
  const script = Object.assign(document.createElement("script"), { src });
  return new Promise((settle) => {
    script.onload = () => settle({ value: undefined });
    script.onerror = () => settle({ failure: null });
    document.head.append(script);
  }).finally(() => script.remove());
}
