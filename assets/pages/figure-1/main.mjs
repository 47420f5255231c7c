import { payoffsOf, titleOf } from "../../features/downloads.mjs";
import { saveImage } from "../../features/saving.mjs";
import { graphIds } from "../../graphs/cards.mjs";
import { imageOf, sideBySide } from "../../graphs/images.mjs";
import { choosePanels } from "./panels.mjs";

const FIGURE_1 = "Fixation in three games, after Traulsen, Nowak and Pacheco (2006), Figure 1";

/** @param {import("../../main.mjs").Parts} parts */
export function connectPage({ settings, drawings, downloads }) {
  /** @param {HTMLButtonElement} button */
  async function saveWholeFigure({ value: format }) {
    await settings.settled();
    const panels = graphIds().map((id) => ({
      figure: drawings.figure(id),
      heading: `<b>${titleOf(id)}</b><br>${payoffsOf(id)}`,
    }));
    const options = { title: FIGURE_1, caption: downloads.captionOf(graphIds()[0]), format, width: 1680 };
    saveImage(await imageOf(sideBySide(panels), options), `figure-1.${format}`);
  }

  choosePanels({ settings });
  downloads.offer("wholeFigure", saveWholeFigure);
}
