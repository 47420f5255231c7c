// A question's words and its game, for a phone and for the projector alike.

import { element } from "../../core/dom.mjs";

/** @import { AskedGame } from "../../core/protocol.mjs" */

/** @param {string} text */
export const paragraphs = (text) =>
  text
    .split("\n\n")
    .filter(Boolean)
    .map((paragraph) => element("p", {}, paragraph));

/** @param {AskedGame} game */
export function gameShown({ story, caption, columns, rows, payoffs, facts, network }) {
  const table = element(
    "table",
    {},
    element("caption", {}, caption),
    element("tr", {}, element("td", {}), ...columns.map((name) => element("th", { scope: "col" }, name))),
    ...payoffs.map((cells, row) =>
      element("tr", {}, element("th", { scope: "row" }, rows[row]), ...cells.map((cell) => element("td", {}, cell))),
    ),
  );
  return [
    ...paragraphs(story),
    ...(network ? [element("img", { src: network, alt: "The network" })] : []),
    table,
    element("p", { className: "quiet" }, facts.map((fact) => fact.replaceAll(" ", "\u00a0")).join(" · ")),
  ];
}

/** @param {number} seconds Since 1970. */
export const dayAndTime = (seconds) =>
  new Date(1000 * seconds).toLocaleString("en-GB", { dateStyle: "long", timeStyle: "short" });
