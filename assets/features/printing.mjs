// Makes any page a handout. styles/print.css lays it out.
//
// A graph on the screen has the window's size and the theme's colours, so paper gets a copy of its own.

import { linkTo } from "../core/address.mjs";
import { all, onAction, one, write } from "../core/dom.mjs";
import { drawScalable, erase } from "../core/plotly.mjs";
import { cardOf, graphIds } from "../graphs/cards.mjs";
import { withNamesOnPaper } from "../graphs/names.mjs";
import { forPaper } from "../graphs/images.mjs";

/** @import { Address } from "../core/address.mjs" */
/** @import { Settings } from "../core/settings.mjs" */
/** @import { Gallery } from "../graphs/gallery.mjs" */

const LONGEST_LINK = 400; // nobody types more from paper

/** @param {{ settings: Settings, address: Address, gallery: Gallery }} parts */
export function offerPrinting({ settings, address, gallery }) {
  // A phone shows one panel of Figure 1 at a time, and paper all three.
  const onShow = () => graphIds().filter((id) => cardOf(id).offsetParent || cardOf(id).matches(".panel-card"));

  /** @param {string} id */
  function copy(id) {
    const holder = Object.assign(document.createElement("div"), { className: "printed" });
    one(".plot", cardOf(id)).append(holder);
    const [width, height] = ["--across", "--up"].map((name) => Number(getComputedStyle(holder).getPropertyValue(name)));
    const { data, layout } = structuredClone(gallery.figure(id));
    const font = { ...layout.font, family: getComputedStyle(holder).fontFamily };
    const white = { paper_bgcolor: "white", plot_bgcolor: "white" };
    const figure = { data: forPaper(data), layout: { ...layout, ...white, font, width, height } };
    drawScalable(holder, withNamesOnPaper(figure));
  }

  /** The browser does not wait, so a graph that was never asked for is left out. */
  function prepare() {
    if (all(".printed").length) return;
    for (const id of onShow()) {
      if (gallery.isCurrent(id)) copy(id);
      else cardOf(id).classList.add("unprinted");
    }
    const link = linkTo(address.picture());
    const { caption, mutation } = settings.view();
    write("handout-settings", onShow().includes("stationary-graph") ? `${caption}; ${mutation}` : caption);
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
    for (const id of onShow()) await gallery.drawingBeside(cardOf(id));
    clear();
    print();
  }

  addEventListener("beforeprint", prepare);
  addEventListener("afterprint", clear);
  onAction("print", printWhole);
  addEventListener("keydown", (event) => {
    if (event.key !== "p" || !(event.ctrlKey || event.metaKey) || onShow().every(gallery.isCurrent)) return;
    event.preventDefault();
    printWhole();
  });
}
