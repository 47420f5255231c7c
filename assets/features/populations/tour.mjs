// "Start here": four short steps on Explore's own controls.

import { all, dataOf, onAction, one, write } from "../../core/dom.mjs";

/** @param {import("./playback.mjs").Playback} playback */
export function createTour(playback) {
  const texts = all("#tour .tour-step");
  let step = 0; // counted from 1

  /** @param {number} to Past the last step, the tour ends. */
  function go(to) {
    step = to > texts.length ? 0 : to;
    one("main").dataset.tour = `${step}`;
    one("#tour").hidden = !step;
    for (const [i, text] of texts.entries()) text.hidden = i + 1 !== step;
    write("tour-next", step === texts.length ? "Done" : "Next");
    one(step ? "#tour-next" : "#start-here").focus();
    play();
    if (step === 4) playback.close();
    if (step >= 3) offerSlider(step === 3 ? "k" : dataOf(one("main"), "intensity"));
    if (step) one("#tour").scrollIntoView(); // its margin takes the header along, where there is room
  }

  function play() {
    if (step !== 1 && step !== 2) return;
    one("main").dataset.tour = `${step}`;
    playback.play(step === 1 ? 1 : 100);
  }

  // The first two steps hide the graph, so without populations they would be empty.
  playback.onOutdated(play);
  playback.onRefused(() => {
    if (step === 1 || step === 2) one("main").dataset.tour = "refused";
  });
  onAction("tourOn", () => go(step + 1));
  onAction("walkAgain", play);
  onAction("walkOff", () => go(0));
  return { start: () => go(1) };
}

/** @param {string} name A phone shows only the slider that is picked from its row of values. */
function offerSlider(name) {
  all(`[data-pick=${name}]`)[0]?.click();
  one(`[data-slider=${name}]`).scrollIntoView({ block: "nearest" });
}
