// Finds out when a server that was away answers again.

/** How a message begins that holds only until then. */
export const UNREACHABLE = "The server cannot be reached";

const PAUSE_MS = 2000;
const TIMEOUT_MS = 5000;

/** @type {Promise<boolean> | null} One check serves all who wait. */
let checking = null;

/** Resolves when the server answers, with whether any check failed before that. */
export function whenReachable() {
  checking ??= keepChecking().finally(() => {
    checking = null;
  });
  return checking;
}

async function keepChecking() {
  for (let hasFailed = false; ; hasFailed = true) {
    // A little longer at random, so that a class does not come back at once.
    await new Promise((resume) => setTimeout(resume, PAUSE_MS * (1 + Math.random() / 2)));
    if (await isHealthy()) return hasFailed;
  }
}

/** A proxy or a Wi-Fi login may answer with a page of its own. */
const isHealthy = () =>
  fetch("api/v1/health", { cache: "no-store", signal: AbortSignal.timeout(TIMEOUT_MS) })
    .then(async (answer) => (await answer.text()) === "OK")
    .catch(() => false);
