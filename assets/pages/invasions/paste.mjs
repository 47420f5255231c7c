// The paste box. It shows how the server reads the text, and applies just what it has shown.

import { delegate, element, onAction, one, write } from "../../core/dom.mjs";
import { storedAs } from "../../core/storage.mjs";

/**
 * From `matrix_readings` in fixation_lab/routes.py.
 * @typedef {{ cells: string[][], names: string[], kind: string, notes: string[] }} Reading
 * @typedef {{ readings?: Reading[], error?: string }} Reply
 */

const PAUSE_MS = 200;
const TIMEOUT_MS = 30000;
const LONGEST_TEXT = 12001; // one more than a matrix may have, so that a cut one is refused

/** @param {(names: string[], cells: string[][]) => void} apply */
export function createPasteBox(apply) {
  const box = /** @type {HTMLTextAreaElement} */ (one("#pasted"));
  /** A text that has not been applied waits here while the visitor is elsewhere. */
  const draft = storedAs("sessionStorage", "pasted");
  let inForce = "";
  let timer = 0;
  /** What is on show: the readings of this text, with the chosen one first. */
  let shown = { text: "", readings: /** @type {Reading[]} */ ([]) };

  /** @param {boolean} isOpen */
  function open(isOpen) {
    one("#paste").hidden = !isOpen;
    one("#open-paste").setAttribute("aria-expanded", `${isOpen}`);
  }

  /** @param {string} text @param {Reply} reply */
  function show(text, { readings = [], error }) {
    shown = { text, readings };
    const [chosen, other] = readings;
    one("#reading").replaceChildren(
      ...(chosen ? preview(chosen) : []),
      ...(error ? [element("p", { className: "problem" }, error)] : []),
    );
    one("#other-reading").hidden = !other;
    write("other-reading", other ? `Read as ${other.kind}` : "");
  }

  async function read() {
    clearTimeout(timer);
    const text = box.value;
    const reply = await ask(text);
    const isShown = shown.text === text && shown.readings.length > 0;
    if (box.value === text && !isShown) show(text, reply);
  }

  delegate("input", "#pasted", () => {
    clearTimeout(timer);
    draft.write(box.value.trim() ? box.value : null);
    if (box.value.trim()) timer = setTimeout(read, PAUSE_MS);
    else show("", {});
  });
  onAction("openPaste", () => open(Boolean(one("#paste").hidden)));
  onAction("otherReading", () => show(shown.text, { readings: [...shown.readings].reverse() }));
  onAction("usePasted", async () => {
    if (shown.text !== box.value || !shown.readings.length) await read();
    const [chosen] = shown.readings;
    if (!chosen || shown.text !== box.value) return;
    draft.write(null);
    apply(chosen.names, chosen.cells);
  });

  /** @param {string} text */
  function fill(text) {
    box.value = text;
    draft.write(text);
    open(true);
    read();
  }

  return {
    /** @param {string} text Pasted somewhere else on the page. */
    offer(text) {
      fill(text);
      box.focus();
    },
    /** @param {string} table The matrix in force. @param {boolean} hasNoGrid */
    follow(table, hasNoGrid) {
      if (table === inForce) return;
      const waiting = inForce ? null : draft.read();
      inForce = table;
      if (waiting) return fill(waiting);
      if (hasNoGrid) open(true);
      // A text that was just applied stays, with its notes and its other reading.
      const [chosen] = shown.readings;
      if (chosen && table.endsWith(chosen.cells.map((row, r) => [chosen.names[r], ...row].join("\t")).join("\n")))
        return;
      box.value = table;
      draft.write(null);
      show("", {});
    },
  };
}

/** @param {string} text @returns {Promise<Reply>} */
async function ask(text) {
  try {
    const request = { method: "POST", body: text.slice(0, LONGEST_TEXT), signal: AbortSignal.timeout(TIMEOUT_MS) };
    return await (await fetch("api/v1/matrix", request)).json();
  } catch {
    return { error: "The server did not answer. Press “Use this matrix” to try again." };
  }
}

/** @param {Reading} reading */
function preview({ names, cells, notes }) {
  const table = element("table", {});
  const corner = element("td", { className: "quiet" }, "Read as");
  table.insertRow().append(corner, ...names.map((name) => element("th", {}, name)));
  for (const [r, row] of cells.entries()) {
    table.insertRow().append(element("th", {}, names[r]), ...row.map((cell) => element("td", {}, cell)));
  }
  const frame = element("div", { className: "table", tabIndex: 0 }, table);
  return [frame, ...notes.map((note) => element("p", { className: "quiet" }, note))];
}
