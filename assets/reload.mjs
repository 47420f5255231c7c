// Loads the page again when a part of it did not arrive. It is an entry of its own and imports
// nothing, so that no single lost file can stop both it and main.mjs.

const MOST_RELOADS = 3;
const PAUSE_MS = 2000;
const TIMEOUT_MS = 30000;
const COUNT = "fixation-lab-reloads";
const TRYING = "The page did not load in full, and is trying again…";
const GIVEN_UP = "The page did not load in full. Reload it to try again: its address keeps your settings.";

const reloads = reloadsSoFar();
let hasBegun = false;

addEventListener("reload-page", reloadOnFailure);
for (const script of document.scripts) script.addEventListener("error", reloadOnFailure);
// Safari may run this script before the styles are in force, so they have until the page has loaded.
addEventListener("load", () => {
  const hasStyles = getComputedStyle(document.documentElement).getPropertyValue("--ink");
  if (!hasStyles) reloadOnFailure();
});

async function reloadOnFailure() {
  if (hasBegun) return;
  hasBegun = true;
  const mayReload = reloads < MOST_RELOADS;
  document.getElementById("message")?.replaceChildren(mayReload ? TRYING : GIVEN_UP);
  if (!mayReload) return;
  // A little longer at random, so that a class does not come back at once.
  do await new Promise((resume) => setTimeout(resume, PAUSE_MS * (1 + Math.random() / 2)));
  while (await isServerAway());
  try {
    sessionStorage.setItem(COUNT, `${reloads + 1}`);
  } catch {
    // `reloadsSoFar` does without.
  }
  location.reload();
}

/** Only our own reload hands the count on, so the visitor's starts it afresh. */
function reloadsSoFar() {
  try {
    const count = Number(sessionStorage.getItem(COUNT));
    sessionStorage.setItem(COUNT, "0");
    return count;
  } catch {
    // A sandboxed frame has no storage, so it gets one reload.
    const [visit] = /** @type {PerformanceNavigationTiming[]} */ (performance.getEntriesByType("navigation"));
    return visit?.type === "navigate" ? 0 : MOST_RELOADS;
  }
}

async function isServerAway() {
  const answer = await fetch("api/v1/health", { signal: AbortSignal.timeout(TIMEOUT_MS) }).catch(() => null);
  return !answer || answer.status >= 500;
}
