import { offerPopulations } from "../../features/populations/buttons.mjs";

/** @param {import("../../main.mjs").Parts} parts */
export function connectPage(parts) {
  offerPopulations(parts);
}
