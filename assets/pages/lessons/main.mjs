import { onAction } from "../../core/dom.mjs";
import { lessonFragment, packedLesson, reloadForAnotherLesson } from "../../core/fragment.mjs";
import { openEditor } from "../../features/editor_handoff.mjs";
import { offerHomework } from "../../features/homework.mjs";
import { offerSpread } from "../../features/network/spread.mjs";
import { offerPopulations } from "../../features/populations/buttons.mjs";
import { connectPlayer } from "../../features/watch/player.mjs";
import { addNamePlacer } from "../../graphs/names.mjs";
import { STRATEGY_NAMES } from "../../graphs/strategy_names.mjs";
import { collectHomework } from "./homework.mjs";
import { listBegunHomework } from "./homework_list.mjs";
import { createLessons } from "./steps.mjs";

/** @param {import("../../main.mjs").Parts} parts */
export function connectPage(parts) {
  const lessons = createLessons(parts);
  // A step may show any graph.
  addNamePlacer(STRATEGY_NAMES);
  offerPopulations(parts);
  connectPlayer(parts);
  offerSpread(parts);
  reloadForAnotherLesson();
  listBegunHomework();

  const { settings } = parts;
  const name = settings.value("lesson");
  if (name && settings.value("homework")) collectHomework({ settings, lessons });
  offerHomework(parts, async () => ({
    link: `lessons?${new URLSearchParams({ lesson: name })}${lessonFragment}`,
    title: settings.view().lesson?.title ?? "",
  }));
  onAction("editCopy", () => openEditor({ copy: packedLesson ? { packed: packedLesson } : { name } }, settings));
  return lessons;
}
