import { offerPopulations } from "../../features/populations/buttons.mjs";
import { connectPlayer } from "../../features/watch/player.mjs";
import { addNamePlacer } from "../../graphs/names.mjs";
import { STRATEGY_NAMES } from "../../graphs/strategy_names.mjs";
import { createLessons } from "./steps.mjs";

/** @param {import("../../main.mjs").Parts} parts */
export function connectPage(parts) {
  const lessons = createLessons(parts);
  // A step may show any graph.
  addNamePlacer(STRATEGY_NAMES);
  offerPopulations(parts);
  if (document.getElementById("population")) connectPlayer(parts);
  return lessons;
}
