// Above the list of lessons, the homework that this browser has begun.

import { element, one } from "../../core/dom.mjs";
import { createMemory } from "../../core/memory.mjs";

const LISTED_MS = 45 * 24 * 3600 * 1000; // no homework is kept for longer

/** @typedef {{ code: string, title: string, begun: number }} Begun */

const memory = createMemory("homework begun", { all: /** @type {Begun[]} */ ([]) });
const recent = () => memory.read().all.filter(({ begun }) => Date.now() - begun < LISTED_MS);

/** @param {string} code @param {string} title */
export function noteBegun(code, title) {
  memory.change({ all: [{ code, title, begun: Date.now() }, ...recent().filter((each) => each.code !== code)] });
}

export function listBegunHomework() {
  const items = recent().map(({ code, title }) => {
    const lines = [element("b", {}, title), element("span", {}, `Go on with ${code}, or see your receipt.`)];
    return element("li", {}, element("a", { className: "card", href: `join/${code}` }, ...lines));
  });
  if (items.length) one("#begun-homework").append(element("h3", {}, "Your homework"), element("ol", {}, ...items));
}
