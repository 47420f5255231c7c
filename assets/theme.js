// Light and dark, presenting and embedding: the page's mode, and figures dressed to match it.
"use strict";
{
  const THEMES = { auto: "Theme: system", light: "Theme: light", dark: "Theme: dark" };
  const PRESENTING = { size: 1.45, width: 1.7 };
  const CLEAR = "rgba(0,0,0,0)";
  const root = document.documentElement;
  const systemDark = matchMedia("(prefers-color-scheme: dark)");
  const touch = matchMedia("(pointer: coarse)");
  const narrow = matchMedia("(max-width: 860px)");

  Lab.isNarrow = () => narrow.matches;

  const isDark = () => (root.dataset.theme === "auto" ? systemDark.matches : root.dataset.theme === "dark");

  /** A deep copy, with colours swapped and with sizes and line widths scaled. */
  Lab.restyled = (part, colors, scales, key) => {
    if (typeof part === "string") return key?.endsWith("color") ? (colors[part] ?? part) : part;
    if (typeof part === "number") return part * (scales[key] ?? 1);
    if (part === null || typeof part !== "object") return part;
    if (Array.isArray(part)) {
      const isData = ["x", "y", "z", "text"].includes(key);
      return isData ? part : part.map((item) => Lab.restyled(item, colors, scales));
    }
    const copy = {};
    for (const name in part) copy[name] = Lab.restyled(part[name], colors, scales, name);
    return copy;
  };

  Lab.themed = (figure) => {
    const presenting = root.dataset.present === "1" && !narrow.matches;
    const scales = presenting ? PRESENTING : narrow.matches ? { size: 0.82 } : {};
    const { data, layout } = Lab.restyled(figure, isDark() ? Lab.config.darkColors : {}, scales);
    layout.font = { ...layout.font, family: getComputedStyle(document.body).fontFamily };
    if (narrow.matches) {
      layout.margin = { ...layout.margin, l: 44, r: 8, b: 36 };
      if (layout.legend?.orientation === "h") layout.legend.maxheight = 76; // pins scroll
    }
    // A finger on the graph should scroll the page, and not zoom.
    const dragmode = touch.matches ? false : "zoom";
    return { data, layout: { ...layout, autosize: true, dragmode, paper_bgcolor: CLEAR, plot_bgcolor: CLEAR } };
  };

  function setMode(read) {
    const mode = {
      theme: read("theme") in THEMES ? read("theme") : "auto",
      present: read("present") ?? "0",
      embed: read("embed") ?? "0",
    };
    const changed = Object.keys(mode).some((name) => root.dataset[name] !== mode[name]);
    Object.assign(root.dataset, mode);
    Lab.write("theme", THEMES[mode.theme]);
    if (changed) Lab.emit("theme");
  }

  // From the address at first, so that the page does not flash in the wrong mode.
  const query = new URLSearchParams(location.search);
  setMode((name) => query.get(name));
  Lab.on("view", () => setMode(Lab.value));
  for (const media of [systemDark, narrow]) media.addEventListener("change", () => Lab.emit("theme"));

  Lab.actions.theme = () => {
    const opposite = systemDark.matches ? "light" : "dark";
    const order = ["auto", opposite, opposite === "dark" ? "light" : "dark"];
    Lab.edit({ theme: order[(order.indexOf(Lab.wanted("theme")) + 1) % 3] });
  };
}
