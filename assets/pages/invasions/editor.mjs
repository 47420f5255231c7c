// The editable matrix. It hands its text to the server, which alone reads numbers.

import { all, delegate, element, onAction, one } from "../../core/dom.mjs";
import { createMatrixPasteBox } from "./paste.mjs";

/** @import { Strategies } from "../../core/protocol.mjs" */

const MOST_IN_A_GRID = 8;

/** @param {string} selector */
const boxes = (selector) => /** @type {HTMLInputElement[]} */ (all(selector));
/** @param {string[][]} cells */
const asTable = (cells) => cells.map((row) => row.join("\t")).join("\n");

/** @param {{ settings: import("../../core/settings.mjs").Settings }} parts */
export function editMatrix({ settings }) {
  const inForce = () => /** @type {Strategies} */ (settings.view().strategies);
  const pasteBox = createMatrixPasteBox(send);

  /** @param {string[]} names @param {string[][]} cells */
  function send(names, cells) {
    // The names go as row labels too, so that a slip in the first cell is not taken for one.
    const labelled = cells.map((row, r) => [`s${r}`, ...row.map((cell) => cell.replace(/[\t~]/g, "?"))]);
    settings.edit({
      matrix: asTable([["", ...labelled.map(([label]) => label)], ...labelled]),
      names: names.join("~"),
    });
  }

  settings.onView(() => {
    const { names, cells, most } = inForce();
    const size = names.length > MOST_IN_A_GRID ? 0 : names.length;
    if (all("#cells .name").length !== size) buildGrid(size);
    // The box in use keeps what is being typed, and any box keeps an edit that is on its way.
    if (settings.pending().length === 0 && size) fillGrid(names, cells);
    Object.assign(one("#add-strategy"), { disabled: names.length >= most });
    Object.assign(one("#drop-strategy"), { disabled: names.length <= 2 });
    const table = asTable([["", ...names], ...cells.map((row, r) => [names[r], ...row])]);
    pasteBox.follow(table, !size);
  });

  function commit() {
    if (!all("#cells [data-typed]").length) return;
    const names = boxes("#cells .name").map(({ value }) => value);
    const values = boxes("#cells .cell").map(({ value }) => value);
    for (const box of boxes("#cells input")) delete box.dataset.typed;
    send(
      names,
      names.map((_, r) => values.slice(r * names.length, (r + 1) * names.length)),
    );
  }

  settings.onFlushTyped(commit);
  delegate("change", "#cells input", commit);
  delegate("input", "#cells input", (box) => box.setAttribute("data-typed", ""));
  delegate("paste", "#cells input", (_, event) => {
    const text = event.clipboardData?.getData("text") ?? "";
    if (!/[\n\t[;]/.test(text.trim())) return;
    event.preventDefault();
    pasteBox.offer(text);
  });
  onAction("addStrategy", async () => {
    await settings.settled();
    const { names, cells } = inForce();
    let number = names.length + 1;
    while (names.includes(`Strategy ${number}`)) number++;
    send(
      [...names, `Strategy ${number}`],
      [...cells, names.map(() => "0")].map((row) => [...row, "0"]),
    );
  });
  onAction("dropStrategy", async () => {
    await settings.settled();
    const { names, cells } = inForce();
    send(
      names.slice(0, -1),
      cells.slice(0, -1).map((row) => row.slice(0, -1)),
    );
  });
}

/** @param {number} size */
function buildGrid(size) {
  const places = Array.from({ length: size });
  const heads = size ? [element("span", {}), ...places.map(() => element("span", { className: "head" }))] : [];
  const box = (/** @type {string} */ className) => element("input", { className });
  const rows = places.flatMap(() => [box("name"), ...places.map(() => box("cell"))]);
  one("#cells").replaceChildren(...heads, ...rows);
  one("#cells").style.setProperty("--size", `${size}`);
}

/** @param {string[]} names @param {string[][]} cells */
function fillGrid(names, cells) {
  /** @param {HTMLInputElement} box @param {string} text @param {string} label */
  function fill(box, text, label) {
    if (!("typed" in box.dataset) && box.value !== text) box.value = text;
    box.setAttribute("aria-label", label);
  }
  for (const [c, head] of all("#cells .head").entries())
    Object.assign(head, { textContent: names[c], title: names[c] });
  for (const [r, box] of boxes("#cells .name").entries()) fill(box, names[r], `Name of strategy ${r + 1}`);
  for (const [at, box] of boxes("#cells .cell").entries()) {
    const [r, c] = [Math.floor(at / names.length), at % names.length];
    fill(box, cells[r][c], `${names[r]} against ${names[c]}`);
  }
}
