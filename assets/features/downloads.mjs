// The download buttons: images for a slide, and data as CSV.

import { all, dataOf, onAction, one } from "../core/dom.mjs";
import { without } from "../core/settings.mjs";
import { cardOf, graphOf } from "../graphs/cards.mjs";
import { imageOf } from "../graphs/images.mjs";
import { literal } from "../graphs/labels.mjs";
import { saveImage, saveTable } from "./saving.mjs";

/** @import { Notify } from "../core/notices.mjs" */
/** @import { Retry } from "../core/retry.mjs" */
/** @import { Settings } from "../core/settings.mjs" */
/** @import { Drawings } from "../graphs/drawings.mjs" */
/** @import { Simulation } from "./simulation.mjs" */
/** @typedef {ReturnType<typeof createDownloads>} Downloads */

/** @param {{ settings: Settings, drawings: Drawings, simulation: Simulation, retry: Retry,
 *   notify: Notify }} parts */
export function createDownloads({ settings, drawings, simulation, retry, notify }) {
  /** @type {Record<string, () => string>} By graph, more for its caption. */
  const captions = {};
  /** @type {Record<string, (figure: import("../core/protocol.mjs").Figure) => void>} In place of a route. */
  const ownTables = {};

  /** @param {string} id */
  function captionOf(id) {
    const mutation = dataOf(cardOf(id), "unmoved-by").split(" ").includes("mu") ? "" : `; ${settings.view().mutation}`;
    const own = id in captions ? `; ${captions[id]()}` : "";
    const runs = simulation.scope(id);
    const symbols = runs && `<br>Symbols: ${runs}, with 95% intervals`;
    const stated = literal(`${settings.view().caption}${mutation}${own}`);
    return `${stated}${symbols}`;
  }

  /** @param {HTMLButtonElement} button */
  async function saveGraph(button) {
    const format = button.value;
    const { id, figure } = await drawings.drawingBeside(button);
    const caption = [payoffsOf(id), captionOf(id)].filter(Boolean).join("; ");
    saveImage(await imageOf(figure, { title: literal(titleOf(id)), caption, format, width: 1280 }), `${id}.${format}`);
  }

  /** @param {string} route */
  async function saveRoute(route) {
    const address = new URL(`api/v1/${route}&format=csv`, location.href);
    address.searchParams.set("decimal", settings.value("decimal"));
    const { headers, body } = await retry.download(address.href);
    const name = /filename="(.+)"/.exec(headers.get("Content-Disposition") ?? "")?.[1] ?? "data.csv";
    saveTable(await body.text(), name);
  }

  /** @param {HTMLElement} button */
  async function saveData(button) {
    const { id, figure } = await drawings.drawingBeside(button);
    if (id in ownTables) return ownTables[id](figure);
    const route = dataOf(button, "route");
    // On the routes with a row for each k, naming one would leave out the rest.
    const texts = without(settings.texts(), [...settings.view().off, ...(route.startsWith("graph/") ? [] : ["k"])]);
    return saveRoute(`${route}?${new URLSearchParams({ ...texts, ...(route === "fixation" && { shown: "1" }) })}`);
  }

  /** @param {HTMLElement} button */
  async function saveRuns(button) {
    await settings.settled();
    const route = simulation.route(graphOf(button));
    if (!route) throw new Error("The settings have changed since these runs. Press Simulate first.");
    return saveRoute(route);
  }

  /** @param {string} name @param {(button: HTMLButtonElement) => Promise<void>} download */
  function offer(name, download) {
    onAction(name, async (button) => {
      if (button.getAttribute("aria-busy") === "true") return;
      button.setAttribute("aria-busy", "true");
      notify("download", "");
      await download(button).catch((error) => notify("download", `The download failed. ${error.message}`));
      button.setAttribute("aria-busy", "false");
    });
  }

  offer("image", saveGraph);
  offer("csv", saveData);
  offer("runsCsv", saveRuns);
  return {
    offer,
    captionOf,
    /** @param {string} id @param {(typeof captions)[string]} caption */
    addCaption: (id, caption) => void Object.assign(captions, { [id]: caption }),
    /** @param {string} id @param {(typeof ownTables)[string]} save */
    addOwnTable: (id, save) => void Object.assign(ownTables, { [id]: save }),
  };
}

/** @param {string} id */
export const titleOf = (id) => one("h2", cardOf(id)).textContent ?? "";

/** @param {string} id Only a panel of Figure 1 has payoffs of its own. */
export const payoffsOf = (id) =>
  all(".payoffs td:not(:empty)", cardOf(id))
    .map((cell, place) => `${"RSTP"[place]} = ${cell.textContent}`)
    .join(", ");
