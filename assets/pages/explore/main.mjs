import { offerPopulations } from "../../features/populations/buttons.mjs";
import { offerWhy } from "./why.mjs";

/** @param {import("../../main.mjs").Parts} parts */
export function connectPage(parts) {
  offerPopulations(parts);
  offerWhy(parts);
}
