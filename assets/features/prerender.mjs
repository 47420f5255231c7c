// Takes away the prerendered copy that came with the document, once the live page looks the same.

import { all, until } from "../core/dom.mjs";
import { plotOf } from "../core/plotly.mjs";
import { graphOf, shareInView } from "../graphs/cards.mjs";

/** @param {{ sliders: import("../controls/sliders.mjs").Sliders }} parts */
export async function removePrerender({ sliders }) {
  const copy = document.getElementById("prerender");
  const pictured = all(".picture", copy).map(graphOf);
  await sliders.ready;
  await until(() => pictured.every((id) => !shareInView(id) || plotOf(id)?.layout.meta));
  copy?.remove();
}
