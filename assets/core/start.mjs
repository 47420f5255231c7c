// Starts Dash and asks for the first view. The document runs this before main.mjs, so that these
// round trips pass while the other modules are still on their way.

import { createChannels } from "./channels.mjs";
import { startDash } from "./dash.mjs";
import { createNotices } from "./notices.mjs";
import { createRetry } from "./retry.mjs";
import { openSettings } from "./settings.mjs";

export const notify = createNotices();
export const started = start();
started.catch((error) => notify("start", error.message));

async function start() {
  const retry = createRetry(notify);
  const dash = await startDash(retry);
  const ask = createChannels(retry);
  const settings = await openSettings({ config: dash.config, ask, notify });
  return { retry, dash, ask, settings };
}
