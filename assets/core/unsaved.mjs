// What the address did not hold yet when a page was left. A reload or Back picks it up.

import { storedAs } from "./storage.mjs";

/** @typedef {{ query: string, edits: import("./protocol.mjs").Changes[] }} Unsaved */

const stored = () => storedAs("sessionStorage", `unsaved ${location.pathname}`);

/** @param {Unsaved | null} unsaved */
export const keepUnsaved = (unsaved) => stored().write(unsaved && { ...unsaved, href: location.href });

/** @returns {Unsaved | null} A link that is followed anew shows what it says, and so gets none. */
export function takeUnsaved() {
  const [unsaved, [arrival]] = [stored().read(), performance.getEntriesByType("navigation")];
  const isReturn = arrival instanceof PerformanceNavigationTiming && arrival.type !== "navigate";
  if (!isReturn || unsaved?.href !== location.href) return null;
  keepUnsaved(null);
  return unsaved;
}
