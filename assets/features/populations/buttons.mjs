// The buttons that play populations. Their modules load at the first press.

import { onAction } from "../../core/dom.mjs";
import { reloadPage } from "../../core/retry.mjs";

/** @param {Parameters<typeof import("./playback.mjs").createPlayback>[0]} parts */
export function offerPopulations(parts) {
  /** @type {Promise<import("./playback.mjs").Playback> | undefined} */
  let playback;
  /** @type {Promise<{ start: () => void }> | undefined} */
  let tour;
  function loadPlayback() {
    playback ??= import("./playback.mjs").then(({ createPlayback }) => createPlayback(parts), reloadPage);
    return playback;
  }
  const failed = () => parts.notify("populations", "That did not load. Reload the page to try again.");

  onAction("hundred", () => loadPlayback().then(({ play }) => play(100), failed));
  onAction("skip", () => playback?.then(({ skip }) => skip(), failed));
  onAction("tour", () => {
    tour ??= import("./tour.mjs").then(async ({ createTour }) => createTour(await loadPlayback()), reloadPage);
    tour.then(({ start }) => start(), failed);
  });
}
