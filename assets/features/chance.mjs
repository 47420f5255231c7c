// The buttons that play populations. Their modules load at the first press.

import { onAction } from "../core/dom.mjs";
import { startAgain } from "../core/patience.mjs";

/** @param {Parameters<typeof import("./populations/stage.mjs").createStage>[0]} parts */
export function offerPopulations(parts) {
  /** @type {Promise<import("./populations/stage.mjs").Stage> | undefined} */
  let stage;
  /** @type {Promise<{ start: () => void }> | undefined} */
  let walk;
  function staged() {
    stage ??= import("./populations/stage.mjs").then(({ createStage }) => createStage(parts), startAgain);
    return stage;
  }
  const failed = () => parts.notify("populations", "That did not load. Reload the page to try again.");

  onAction("hundred", () => staged().then(({ play }) => play(100), failed));
  onAction("skip", () => stage?.then(({ skip }) => skip(), failed));
  onAction("walk", () => {
    walk ??= import("./populations/walk.mjs").then(async ({ createWalk }) => createWalk(await staged()), startAgain);
    walk.then(({ start }) => start(), failed);
  });
}
