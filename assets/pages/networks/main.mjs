import { onAction } from "../../core/dom.mjs";
import { offerSpread } from "../../features/network/spread.mjs";
import { createEditor } from "./editor.mjs";
import { offerNodes } from "./nodes.mjs";
import { offerPasting } from "./paste.mjs";

/** @param {import("../../main.mjs").Parts} parts */
export function connectPage(parts) {
  const { settings } = parts;
  const spread = offerSpread(parts);
  offerNodes(parts, createEditor(parts));
  offerPasting(parts);
  onAction("editNetwork", () => spread?.stop());
  onAction("redrawNetwork", () => {
    settings.edit({ network_seed: `${(Number(settings.wanted("network_seed")) + 1) % 2 ** 32}` });
  });
}
