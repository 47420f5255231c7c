// The download buttons: images for a slide, and data as CSV.

import { all, dataOf, onAction, one } from "../core/dom.mjs";
import { without } from "../core/settings.mjs";
import { cardOf, graphIds, graphOf } from "../graphs/cards.mjs";
import { imageOf, sideBySide } from "../graphs/images.mjs";
import { literal } from "../graphs/labels.mjs";
import { saveImage, saveTable } from "./saving.mjs";

/** @import { Notify } from "../core/notices.mjs" */
/** @import { Retry } from "../core/retry.mjs" */
/** @import { Settings } from "../core/settings.mjs" */
/** @import { Drawings } from "../graphs/drawings.mjs" */
/** @import { Simulation } from "./simulation.mjs" */
/** @import { Player } from "./watch/player.mjs" */

const FIGURE_1 = "Fixation in three games, after Traulsen, Nowak and Pacheco (2006), Figure 1";

/** @param {{ settings: Settings, drawings: Drawings, simulation: Simulation, player: Player | null, retry: Retry,
 *   notify: Notify }} parts */
export function offerDownloads({ settings, drawings, simulation, player, retry, notify }) {
  /** @param {string} id */
  function captionOf(id) {
    const mutation = dataOf(cardOf(id), "ignores").split(" ").includes("mu") ? "" : `; ${settings.view().mutation}`;
    const seeds = {
      "trajectory-graph": `; seed ${player?.seed()}`,
      "bundle-graph": `; sample ${settings.value("sample")}`,
    };
    const seed = Object.entries(seeds).find(([graph]) => graph === id)?.[1] ?? "";
    const runs = simulation.scope(id);
    const symbols = runs && `<br>Symbols: ${runs}, with 95% intervals`;
    const stated = literal(`${settings.view().caption}${mutation}${seed}`);
    return `${stated}${symbols}`;
  }

  /** @param {HTMLButtonElement} button */
  async function saveGraph(button) {
    const format = button.value;
    const { id, figure } = await drawings.drawingBeside(button);
    const caption = [payoffsOf(id), captionOf(id)].filter(Boolean).join("; ");
    saveImage(await imageOf(figure, { title: literal(titleOf(id)), caption, format, width: 1280 }), `${id}.${format}`);
  }

  /** @param {HTMLButtonElement} button */
  async function saveWholeFigure({ value: format }) {
    await settings.settled();
    const panels = graphIds().map((id) => ({
      figure: drawings.figure(id),
      heading: `<b>${titleOf(id)}</b><br>${payoffsOf(id)}`,
    }));
    const options = { title: FIGURE_1, caption: captionOf(graphIds()[0]), format, width: 1680 };
    saveImage(await imageOf(sideBySide(panels), options), `figure-1.${format}`);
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
    if (id === "trajectory-graph") {
      // Only the browser holds the path that it has played.
      const [{ x, y }] = figure.data;
      const lines = ["generations,cooperators", ...x.map((at, i) => `${at},${y[i]}`), ""];
      const text = lines.join("\r\n");
      const commas = settings.value("decimal") === "comma";
      return saveTable(commas ? text.replaceAll(",", ";").replaceAll(".", ",") : text, "trajectory.csv");
    }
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
  offer("wholeFigure", saveWholeFigure);
}

/** @param {string} id */
const titleOf = (id) => one("h2", cardOf(id)).textContent ?? "";

/** @param {string} id Only a panel of Figure 1 has payoffs of its own. */
const payoffsOf = (id) =>
  all(".payoffs td:not(:empty)", cardOf(id))
    .map((cell, place) => `${"RSTP"[place]} = ${cell.textContent}`)
    .join(", ");
