import { connectPlayer } from "../../features/watch/player.mjs";

/** @param {import("../../main.mjs").Parts} parts */
export function connectPage(parts) {
  connectPlayer(parts);
  parts.downloads.addCaption("bundle-graph", () => `sample ${parts.settings.value("sample")}`);
}
