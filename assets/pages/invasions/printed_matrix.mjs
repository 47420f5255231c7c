// The matrix of Invasions as tables for paper. The editor's boxes cut what is long, and a large matrix has none.

import { element } from "../../core/dom.mjs";

/** @import { Strategies } from "../../core/protocol.mjs" */

// In letters, at the size that print.css gives these tables.
const SHEET_WIDTH = 106;
const GAP = 1.6;
const MOST_NAMED_COLUMNS = 8; // as in the graph

/** @param {string[]} texts */
const widthOf = (texts) => GAP + Math.max(...texts.map(({ length }) => length));

/**
 * As many tables as it takes to give each column its width.
 * @param {Strategies} strategies
 */
export function matrixTables({ names, cells }) {
  const words = names.flatMap((name) => name.split(" "));
  const namedWidth = widthOf(names) + names.length * widthOf([...cells.flat(), ...words]);
  const isNumbered = names.length > MOST_NAMED_COLUMNS || namedWidth > SHEET_WIDTH;
  const rowHeads = isNumbered ? names.map((name, at) => `${name} (${at + 1})`) : names;
  const columnHeads = isNumbered ? names.map((_, at) => `${at + 1}`) : names;
  const columnWidth = widthOf([...cells.flat(), `${names.length}`]);
  const count = Math.ceil(names.length / Math.floor((SHEET_WIDTH - widthOf(rowHeads)) / columnWidth));
  const columns = Math.ceil(names.length / count);
  return Array.from({ length: count }, (_, part) => {
    /** @param {string[]} row */
    const share = (row) => row.slice(part * columns, (part + 1) * columns);
    return tableOf([["", ...share(columnHeads)], ...cells.map((row, at) => [rowHeads[at], ...share(row)])]);
  });
}

/** @param {string[][]} rows The first row and the first column are headings. */
function tableOf(rows) {
  const table = element("table", { className: "printed-matrix" });
  for (const [row, texts] of rows.entries()) {
    table.insertRow().append(...texts.map((text, column) => element(row && column ? "td" : "th", {}, text)));
  }
  return table;
}
