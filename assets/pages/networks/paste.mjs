// The paste box for a network, which also opens a file.

import { element, onAction, one } from "../../core/dom.mjs";
import { createPasteBox } from "../../features/paste_box.mjs";

/**
 * From `_readings` in fixation_lab/api/networks.py.
 * @typedef {{ edges: string, counts: string, kind: string, notes: string[] }} Reading
 */

/** @param {import("../../main.mjs").Parts} parts */
export function offerPasting({ settings }) {
  const box = createPasteBox({
    route: "edges",
    draftName: "pasted network",
    longest: 1000001,
    preview: (/** @type {Reading} */ { kind, counts }) => element("p", {}, `Read as ${kind}, with ${counts}.`),
    apply({ edges }) {
      settings.edit({ network: "own", edges, places: null, invaders: null });
      box.open(false);
      one("#open-paste").focus();
    },
  });
  const chooser = element("input", { type: "file", id: "network-file", hidden: true });
  one("#paste").append(chooser);

  onAction("openFile", () => chooser.click());
  chooser.addEventListener("change", async () => {
    const [file] = chooser.files ?? [];
    if (file) await box.offerFile(file);
    chooser.value = ""; // so that the same file can be opened again
  });
  settings.onView(() => {
    const edges = settings.value("edges");
    box.follow(edges, (reading) => reading.edges === edges);
  });
}
