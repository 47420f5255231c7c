// Makes any page a handout. styles/print.css lays it out.
//
// A graph on the screen has the window's size and the theme's colours, so paper gets a copy of its own.

import { linkTo } from "../core/address.mjs";
import { all, dataOf, onAction, one, write } from "../core/dom.mjs";
import { drawScalable, erase } from "../core/plotly.mjs";
import { without } from "../core/settings.mjs";
import { cardOf, graphIds, isTable } from "../graphs/cards.mjs";
import { asQuestion } from "../graphs/hiding.mjs";
import { forPaper } from "../graphs/images.mjs";
import { withNamesOnPaper } from "../graphs/names.mjs";

/** @import { Address } from "../core/address.mjs" */
/** @import { Settings } from "../core/settings.mjs" */
/** @import { Drawings } from "../graphs/drawings.mjs" */

const LONGEST_LINK = 400; // nobody types more from paper
const OF_THE_SCREEN = ["present", "hide", "embed", "theme"]; // the reader's link opens the ordinary page
const ROW_HEIGHT = 13;
const AROUND_ROWS = 90;

/** @param {{ settings: Settings, address: Address, drawings: Drawings }} parts */
export function offerPrinting({ settings, address, drawings }) {
  // A phone shows one panel of Figure 1 at a time, and paper all three.
  const onShow = () => graphIds().filter((id) => cardOf(id).offsetParent || cardOf(id).matches(".panel-card"));

  /** @param {string} id */
  function copy(id) {
    const holder = Object.assign(document.createElement("div"), { className: "printed" });
    one(".plot", cardOf(id)).append(holder);
    const [width, usualHeight] = ["--across", "--up"].map((name) =>
      Number(getComputedStyle(holder).getPropertyValue(name)),
    );
    const shown = structuredClone(drawings.figure(id));
    const { data, layout } = settings.value("hide") === "1" ? asQuestion(shown) : shown;
    const height = Math.max(usualHeight, (layout.meta.rows ?? 0) * ROW_HEIGHT + AROUND_ROWS);
    holder.style.setProperty("--up", `${height}`);
    const legend = { ...layout.legend, maxheight: height }; // paper does not scroll
    const font = { ...layout.font, family: getComputedStyle(holder).fontFamily };
    const white = { paper_bgcolor: "white", plot_bgcolor: "white" };
    const figure = { data: forPaper(data), layout: { ...layout, ...white, font, legend, width, height } };
    drawScalable(holder, withNamesOnPaper(figure));
  }

  /** The browser does not wait, so a graph that was never asked for is left out. */
  function prepare() {
    if (all(".printed").length) return;
    for (const id of onShow()) {
      if (!drawings.isCurrent(id)) cardOf(id).classList.add("unprinted");
      else if (!isTable(id)) copy(id);
    }
    const link = linkTo(without(address.picture(), OF_THE_SCREEN));
    const { caption, mutation } = settings.view();
    const mutates = onShow().some((id) => !dataOf(cardOf(id), "unmoved-by").split(" ").includes("mu"));
    write("handout-settings", mutates ? `${caption}; ${mutation}` : caption);
    write("handout-link", link.length <= LONGEST_LINK ? link : "");
  }

  function clear() {
    for (const holder of all(".printed")) {
      erase(holder);
      holder.remove();
    }
    for (const card of all(".unprinted")) card.classList.remove("unprinted");
  }

  async function printWhole() {
    for (const id of onShow()) await drawings.drawingBeside(cardOf(id));
    clear();
    print();
  }

  addEventListener("beforeprint", prepare);
  addEventListener("afterprint", clear);
  onAction("print", printWhole);
  addEventListener("keydown", (event) => {
    if (event.key !== "p" || !(event.ctrlKey || event.metaKey) || onShow().every(drawings.isCurrent)) return;
    event.preventDefault();
    printWhole();
  });
}
