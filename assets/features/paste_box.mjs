// A paste box. It shows how the server reads the text, and applies just what it has shown.

import { delegate, element, onAction, one, write } from "../core/dom.mjs";
import { storedAs } from "../core/storage.mjs";

/** @typedef {{ kind: string, notes: string[] }} AnyReading */
/**
 * @template R
 * @typedef {{ readings?: R[], error?: string, text?: string }} Reply `text` is that of a file.
 */

const PAUSE_MS = 200;
const TIMEOUT_MS = 30000;

/**
 * @template {AnyReading} R
 * @param {object} format
 * @param {string} format.route The route under api/v1 that reads the text.
 * @param {string} format.draftName Where a text that has not been applied waits, while the visitor is elsewhere.
 * @param {number} format.longest One more than a text may have, so that a cut one is refused.
 * @param {(reading: R) => HTMLElement} format.preview
 * @param {(reading: R) => void} format.apply
 */
export function createPasteBox({ route, draftName, longest, preview, apply }) {
  const box = /** @type {HTMLTextAreaElement} */ (one("#pasted"));
  const draft = storedAs("sessionStorage", draftName);
  /** @type {string | null} */
  let inForce = null;
  let timer = 0;
  /** What is on show: the readings of this text, with the chosen one first. */
  let shown = { text: "", readings: /** @type {R[]} */ ([]) };

  /** @param {boolean} isOpen */
  function open(isOpen) {
    one("#paste").hidden = !isOpen;
    one("#open-paste").setAttribute("aria-expanded", `${isOpen}`);
  }

  /** @param {string} text @param {Reply<R>} reply */
  function show(text, { readings = [], error }) {
    shown = { text, readings };
    const [chosen, other] = readings;
    one("#reading").replaceChildren(
      ...(chosen ? [preview(chosen), ...chosen.notes.map((note) => element("p", { className: "quiet" }, note))] : []),
      ...(error ? [element("p", { className: "problem" }, error)] : []),
    );
    one("#other-reading").hidden = !other;
    write("other-reading", other ? `Read as ${other.kind}` : "");
  }

  /** @param {string | Blob} body @returns {Promise<Reply<R>>} */
  async function ask(body) {
    try {
      const request = { method: "POST", body: body.slice(0, longest), signal: AbortSignal.timeout(TIMEOUT_MS) };
      return await (await fetch(`api/v1/${route}`, request)).json();
    } catch {
      return { error: `The server did not answer. Press “${one("#use-pasted").textContent}” to try again.` };
    }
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
    apply(chosen);
  });

  /** @param {string} text */
  function fill(text) {
    box.value = text;
    draft.write(text);
    open(true);
    read();
  }

  return {
    open,
    /** @param {string} text Pasted somewhere else on the page. */
    offer(text) {
      fill(text);
      box.focus();
    },
    /** @param {Blob} file Only the server can tell its encoding. */
    async offerFile(file) {
      const reply = await ask(file);
      if (reply.text !== undefined) {
        box.value = reply.text;
        draft.write(box.value);
      }
      show(box.value, reply);
    },
    /**
     * @param {string} text What is in force, as it would be pasted.
     * @param {(reading: R) => boolean} isInForce
     */
    follow(text, isInForce) {
      if (text === inForce) return;
      const waiting = inForce === null && draft.read();
      inForce = text;
      if (waiting) return fill(waiting);
      // A text that was just applied stays, with its notes and its other reading.
      if (shown.readings.length && isInForce(shown.readings[0])) return;
      box.value = text;
      draft.write(null);
      show("", {});
    },
  };
}
