// The entry. It makes the parts, and hands each what it needs.

import { createBoxes } from "./controls/boxes.mjs";
import { connectButtons } from "./controls/buttons.mjs";
import { ignoreSecondClicks } from "./controls/double_clicks.mjs";
import { createDragState } from "./controls/drag_state.mjs";
import { connectGameMenu } from "./controls/game_menu.mjs";
import { slideByKeys } from "./controls/keys.mjs";
import { connectLinks } from "./controls/links.mjs";
import { connectMenus } from "./controls/menus.mjs";
import { slideByPointer } from "./controls/pointer.mjs";
import { createSliders } from "./controls/sliders.mjs";
import { connectTopBar } from "./controls/top_bar.mjs";
import { offerUndo } from "./controls/undo.mjs";
import { createAddress } from "./core/address.mjs";
import { createChannels } from "./core/channels.mjs";
import { startDash } from "./core/dash.mjs";
import { addCards, showExtras } from "./core/extras.mjs";
import { createMode } from "./core/mode.mjs";
import { createNotices } from "./core/notices.mjs";
import { createRetry, reloadPage } from "./core/retry.mjs";
import { openSettings } from "./core/settings.mjs";
import { keepBookmark } from "./features/bookmark.mjs";
import { connectSheet } from "./features/bottom_sheet.mjs";
import { offerClass } from "./features/classes.mjs";
import { createDownloads } from "./features/downloads.mjs";
import { removePrerender } from "./features/prerender.mjs";
import { listenToPresenter } from "./features/presenter.mjs";
import { offerPrinting } from "./features/printing.mjs";
import { offerSharing } from "./features/share.mjs";
import { createSimulation } from "./features/simulation.mjs";
import { explainTerms } from "./features/terms.mjs";
import { createGraphClicks } from "./graphs/clicks.mjs";
import { createDrawings } from "./graphs/drawings.mjs";
import { previewWhileDragging } from "./graphs/previews.mjs";
import { createRenderer } from "./graphs/renderer.mjs";
import { dragStartMarker } from "./graphs/start_marker.mjs";
import { offerTables } from "./graphs/table.mjs";
import { createTheme } from "./graphs/theme.mjs";
import { offerZoomOut } from "./graphs/zoom.mjs";

/**
 * What a page's script, pages/NAME/main.mjs, is given. Its `connectPage` may return steps for the presenter's keys.
 * @typedef {Awaited<ReturnType<typeof createParts>>} Parts
 */

const notify = createNotices();
start().catch((error) => notify("start", error.message));

async function start() {
  const parts = await createParts();
  const { script } = parts.config;
  const page = script && (await import(`./pages/${script}/main.mjs`).catch(reloadPage));
  const lessons = page ? page.connectPage(parts) : null;
  offerClass(parts);
  listenToPresenter({ ...parts, lessons });

  parts.settings.begin();
  connectSheet(parts);
  offerPrinting(parts);
  await removePrerender(parts);
}

async function createParts() {
  const retry = createRetry(notify);
  const dash = await startDash(retry);
  const { config } = dash;
  const ask = createChannels(retry);
  const settings = await openSettings({ config, ask, notify });
  await addCards(settings.view());
  const address = createAddress({ settings });
  const mode = createMode({ settings });
  showExtras({ settings });

  ignoreSecondClicks();
  const boxes = createBoxes({ config, settings });
  const sliders = createSliders({ dash, settings });
  const dragState = createDragState({ settings, sliders, boxes });
  slideByPointer({ dragState, sliders });
  slideByKeys({ dragState, sliders });
  connectButtons({ config, settings });
  connectMenus();
  connectLinks({ settings, address });
  connectTopBar({ config, settings });
  if (document.getElementById("game")) connectGameMenu({ config, settings });
  keepBookmark({ config, settings });
  if (config.page !== "write") offerUndo({ settings }); // the editor undoes more than settings

  const renderer = createRenderer(createTheme({ config, mode }));
  const drawings = createDrawings({ config, ask, settings, dragState, mode, renderer });
  previewWhileDragging({ config, ask, settings, mode, sliders, boxes, dragState, drawings });
  const graphClicks = createGraphClicks({ settings });
  dragStartMarker({ dragState, sliders });
  offerZoomOut({ drawings });
  offerTables({ drawings });

  const simulation = createSimulation({ config, ask, notify, settings, address, drawings });
  const downloads = createDownloads({ settings, drawings, simulation, retry, notify });
  const sharing = offerSharing({ config, ask, notify, settings, address });
  explainTerms({ config });
  return {
    config,
    ask,
    notify,
    settings,
    address,
    mode,
    sliders,
    dragState,
    drawings,
    graphClicks,
    downloads,
    sharing,
  };
}
