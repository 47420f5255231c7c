import { one } from "../../core/dom.mjs";
import { addNamePlacer } from "../../graphs/names.mjs";
import { STRATEGY_NAMES } from "../../graphs/strategy_names.mjs";
import { editMatrix } from "./editor.mjs";
import { openPairs } from "./pairs.mjs";
import { matrixTables } from "./printed_matrix.mjs";
import { connectSimplex } from "./simplex.mjs";

/** @param {import("../../main.mjs").Parts} parts */
export function connectPage(parts) {
  addNamePlacer(STRATEGY_NAMES);
  editMatrix(parts);
  openPairs(parts);
  connectSimplex(parts);
  addEventListener("beforeprint", () => {
    const { strategies } = parts.settings.view();
    if (strategies) one("#printed-matrix").replaceChildren(...matrixTables(strategies));
  });
}
