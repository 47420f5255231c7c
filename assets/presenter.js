// Keys for presenter mode. A slide clicker sends Page Up and Page Down.
"use strict";
{
  const inLesson = () => Boolean(Lab.value("lesson"));

  function move(by) {
    if (inLesson()) return Lab.actions[by > 0 ? "forward" : "back"]();
    const presets = Lab.all(".preset");
    const isWanted = ({ dataset }) =>
      Object.entries(JSON.parse(dataset.set)).every(([name, text]) => Lab.wanted(name) === text);
    const at = presets.findIndex(isWanted);
    return presets.at(at < 0 ? Math.min(by, 0) : (at + by) % presets.length)?.click();
  }

  const keys = {
    ArrowRight: () => move(1),
    PageDown: () => move(1),
    ArrowLeft: () => move(-1),
    PageUp: () => move(-1),
    s: () => document.getElementById("simulate")?.click(),
    l: () => Lab.toggle("axis", "log", "linear"),
    q: () => Lab.actions.qr(),
    f: () => (document.fullscreenElement ? document.exitFullscreen() : document.documentElement.requestFullscreen()),
    "?": () => Lab.actions.help(),
    Escape: () => Lab.edit({ present: null }),
  };
  for (let n = 1; n <= 6; n++) {
    keys[n] = () => Lab.all(inLesson() ? "#lesson-choices button" : ".preset")[n - 1]?.click();
  }

  function handle(event) {
    if (!Lab.view || Lab.value("present") !== "1" || document.querySelector("dialog[open]")) return;
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const { key, target } = event;
    // A box keeps its typing and a slider its arrows, but the clicker works wherever the focus is.
    if (target.matches("input") && !/^Page|^Escape/.test(key)) return;
    if (target.matches("[role=slider]") && key.startsWith("Arrow")) return;
    const run = keys[key.length === 1 ? key.toLowerCase() : key];
    if (!run) return;
    event.preventDefault();
    event.stopPropagation();
    run();
  }

  document.addEventListener("keydown", handle, { capture: true });
}
