// The paste box for a matrix.

import { element } from "../../core/dom.mjs";
import { createPasteBox } from "../../features/paste_box.mjs";

/**
 * From `matrix_readings` in fixation_lab/api/routes.py.
 * @typedef {{ cells: string[][], names: string[], kind: string, notes: string[] }} Reading
 */

/** @param {(names: string[], cells: string[][]) => void} apply */
export function createMatrixPasteBox(apply) {
  const box = createPasteBox({
    route: "matrix",
    draftName: "pasted",
    longest: 12001,
    preview,
    apply: ({ names, cells }) => apply(names, cells),
  });
  let inForce = "";

  return {
    offer: box.offer,
    /** @param {string} table The matrix in force. @param {boolean} hasNoGrid */
    follow(table, hasNoGrid) {
      if (hasNoGrid && table !== inForce) box.open(true);
      inForce = table;
      box.follow(table, ({ names, cells }) =>
        table.endsWith(cells.map((row, r) => [names[r], ...row].join("\t")).join("\n")),
      );
    },
  };
}

/** @param {Reading} reading */
function preview({ names, cells }) {
  const table = element("table", {});
  const corner = element("td", { className: "quiet" }, "Read as");
  table.insertRow().append(corner, ...names.map((name) => element("th", {}, name)));
  for (const [r, row] of cells.entries()) {
    table.insertRow().append(element("th", {}, names[r]), ...row.map((cell) => element("td", {}, cell)));
  }
  return element("div", { className: "table", tabIndex: 0 }, table);
}
