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
import { showExtras } from "./core/extras.mjs";
import { createMode } from "./core/mode.mjs";
import { reloadPage } from "./core/retry.mjs";
import { notify, started } from "./core/start.mjs";
import { keepBookmark } from "./features/bookmark.mjs";
import { connectSheet } from "./features/bottom_sheet.mjs";
import { offerClass } from "./features/classes.mjs";
import { offerDownloads } from "./features/downloads.mjs";
import { choosePanels } from "./pages/figure-1/panels.mjs";
import { offerPopulations } from "./features/populations/buttons.mjs";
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

// A start that fails has said why.
started.then(connect, () => {}).catch((error) => notify("start", error.message));

/** @param {Awaited<typeof started>} parts */
async function connect({ retry, dash, ask, settings }) {
  const { config } = dash;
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
  offerUndo({ settings });
  choosePanels({ settings });

  const renderer = createRenderer(createTheme({ config, mode }));
  const drawings = createDrawings({ config, ask, settings, dragState, mode, renderer });
  previewWhileDragging({ config, ask, settings, mode, sliders, boxes, dragState, drawings });
  const graphClicks = createGraphClicks({ settings });
  dragStartMarker({ dragState, sliders });
  offerZoomOut({ drawings });
  offerTables({ drawings });

  const simulation = createSimulation({ config, ask, notify, settings, address, drawings });
  const teaching = config.page === "lessons" && (await import("./pages/lessons/steps.mjs").catch(reloadPage));
  const lessons = teaching ? teaching.createLessons({ settings, mode }) : null;
  if (config.page === "invasions") {
    const [{ editMatrix }, { openPairs }] = await Promise.all([
      import("./pages/invasions/editor.mjs"),
      import("./pages/invasions/pairs.mjs"),
    ]).catch(reloadPage);
    editMatrix({ settings });
    openPairs({ settings, graphClicks });
  }
  offerPopulations({ ask, notify, settings, drawings });
  explainTerms({ config });
  const watching =
    document.getElementById("population") && (await import("./features/watch/player.mjs").catch(reloadPage));
  const player = watching ? watching.connectPlayer({ ask, settings, mode, drawings }) : null;
  offerClass({ config, settings, mode, notify });
  listenToPresenter({ settings, mode, dragState, lessons });
  offerDownloads({ settings, drawings, simulation, player, retry, notify });
  offerSharing({ config, ask, notify, settings, address });

  settings.begin();
  connectSheet({ settings, mode, sliders, dragState });
  offerPrinting({ settings, address, drawings });
  await removePrerender({ sliders });
}
