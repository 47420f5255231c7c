// Keeps the address equal to the picture.

import { lessonFragment } from "./fragment.mjs";
import { keepUnsaved } from "./unsaved.mjs";

/** @import { Texts } from "./protocol.mjs" */
/** @typedef {ReturnType<typeof createAddress>} Address */

const PAUSE_MS = 120; // Safari throws after 100 changes in 10 seconds

const LONGEST_QUERY = 7500; // servers and proxies refuse much more

/** @param {Texts} texts Chat programs read _, * and ~ as formatting, and a last full stop as the sentence's. */
const queryOf = (texts) =>
  `${new URLSearchParams(texts)}`.replace(
    /[_*]|\.(?=&|$)/g,
    (sign) => `%${sign.charCodeAt(0).toString(16).toUpperCase()}`,
  );

/** @param {Texts} texts @param {string} [path] Of another page. */
export function linkTo({ matrix, edges, ...others }, path = location.pathname) {
  const link = `${location.origin}${path}?${queryOf(others)}`;
  const lesson = path === location.pathname ? lessonFragment : "";
  // A space is shorter than an escaped _. The names of nodes, which end with ~, keep theirs.
  const spaced = { matrix: matrix?.replaceAll("_", " "), edges: edges?.replace(/_(?=[^~]*$)/g, " ") };
  const long = Object.entries(spaced).filter(([, text]) => text);
  const rest = long.length ? `&${queryOf(Object.fromEntries(long))}` : "";
  // A fragment never travels to the server.
  const isTooLong = rest && link.length + rest.length > LONGEST_QUERY;
  return isTooLong ? `${link}#${rest}${lesson.replace("#", "&")}` : link + rest + lesson;
}

/** @param {Texts} texts */
const placeOf = ({ lesson, step, recap }) => (lesson ? `${step} ${recap}` : "");

/** @param {{ settings: import("./settings.mjs").Settings }} parts */
export function createAddress({ settings }) {
  /** @type {Texts} */
  let simulated = {};
  let timer = 0;

  /** Everything that it takes to bring this picture back. */
  const picture = () => ({ ...settings.texts(), ...simulated });
  /** What the current entry of the history holds, or is about to. */
  let waiting = picture();

  /** @param {"pushState" | "replaceState"} how */
  function record(how) {
    clearTimeout(timer);
    timer = 0;
    try {
      history[how](waiting, "", linkTo(waiting));
    } catch {
      // A sandboxed frame may have no history. Share still gives the link.
    }
  }

  function update() {
    clearTimeout(timer);
    // Each step of a lesson is a place that Back returns to.
    const isNewPlace = placeOf(picture()) !== placeOf(waiting);
    if (isNewPlace) record("replaceState");
    waiting = picture();
    if (isNewPlace) record("pushState");
    else timer = setTimeout(record, PAUSE_MS, "replaceState");
  }

  addEventListener("popstate", ({ state }) => {
    if (!state) return;
    clearTimeout(timer);
    timer = 0;
    waiting = state;
    const defaults = Object.fromEntries(Object.keys(settings.texts()).map((name) => [name, null]));
    settings.edit({ ...defaults, ...state });
  });
  addEventListener("pagehide", () => {
    settings.flushTyped();
    const edits = settings.unanswered();
    keepUnsaved(timer || edits.length ? { query: queryOf(picture()), edits } : null);
  });
  settings.onView(update);
  return {
    picture,
    /** Without the usual pause. */
    recordNow: () => record("replaceState"),
    /** @param {Texts} texts What brings back the simulation on show. */
    setSimulated(texts) {
      simulated = texts;
      update();
    },
  };
}
