// The elements around a graph, as components/widgets/cards.py makes them.

import { all, dataOf, one, write } from "../core/dom.mjs";

/** @import { Drawing } from "../core/protocol.mjs" */

export const graphIds = () => all("[data-graph]").map(graphOf);

/** @param {Element} element Anything in a card. */
export const graphOf = (element) => dataOf(element, "graph");

/** @param {string} id */
export const cardOf = (id) => one(`#${id}-card`);

/** @param {string} id Whether a table stands in place of its plot. */
export const isTable = (id) => cardOf(id).matches(".table-card");

/**
 * From 0 to 1.
 * @param {string} id
 * @param {number} [covered] The pixels at the foot of the window that do not count.
 */
export function shareInView(id, covered = 0) {
  const { top, bottom, height } = one(".plot", cardOf(id)).getBoundingClientRect();
  return height && Math.max(Math.min(bottom, innerHeight - covered) - Math.max(top, 0), 0) / height;
}

/** @param {string} id @param {Drawing} drawing One without data is told in words alone. */
export function makeRoom(id, { figure }) {
  cardOf(id).classList.toggle("in-words", figure.data.length === 0);
  cardOf(id).style.setProperty("--rows", `${figure.layout.meta?.rows ?? 0}`); // each has a name to show
}

/** @param {string} id @param {Drawing} drawing */
export function showWords(id, { summary, remark, labels, terms }) {
  for (const [part, text] of [["summary", summary], ["remark", remark], ...labels]) {
    const places = terms.filter(([where]) => where === part);
    if (places.length) writeWithTerms(one(`#${id}-${part}`), text, places);
    else write(`${id}-${part}`, text);
  }
}

/** @param {HTMLElement} holder @param {string} text @param {Drawing["terms"]} places Each becomes a button. */
function writeWithTerms(holder, text, places) {
  if (holder.childElementCount && holder.textContent === text) return; // a button may have the focus
  const letters = [...text]; // as Python counts them
  let done = 0;
  const pieces = places.flatMap(([, start, end]) => {
    const [before, term] = [letters.slice(done, start).join(""), letters.slice(start, end).join("")];
    done = end;
    return [before, Object.assign(document.createElement("button"), { className: "term", textContent: term })];
  });
  holder.replaceChildren(...pieces, letters.slice(done).join(""));
}
