// The entry. It makes the parts, and hands each what it needs.

import { createBoxes } from "./controls/boxes.mjs";
import { connectButtons } from "./controls/buttons.mjs";
import { ignoreSecondClicks } from "./controls/double_clicks.mjs";
import { connectGameMenu } from "./controls/game_menu.mjs";
import { createHand } from "./controls/hand.mjs";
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
import { startAgain } from "./core/patience.mjs";
import { notify, started } from "./core/start.mjs";
import { keepBookmark } from "./features/bookmark.mjs";
import { offerPopulations } from "./features/chance.mjs";
import { offerClass } from "./features/classes.mjs";
import { offerDownloads } from "./features/downloads.mjs";
import { choosePanels } from "./features/panels.mjs";
import { listenToPresenter } from "./features/presenter.mjs";
import { offerPrinting } from "./features/printing.mjs";
import { offerSharing } from "./features/share.mjs";
import { connectSheet } from "./features/sheet.mjs";
import { createSimulation } from "./features/simulation.mjs";
import { removePrerender } from "./features/prerender.mjs";
import { explainTerms } from "./features/terms.mjs";
import { createDress } from "./graphs/dress.mjs";
import { followTheHand } from "./graphs/follow.mjs";
import { createGallery } from "./graphs/gallery.mjs";
import { createPainter } from "./graphs/painter.mjs";
import { pickOnGraphs } from "./graphs/picking.mjs";
import { dragTheRing } from "./graphs/ring.mjs";
import { offerTables } from "./graphs/table.mjs";
import { offerZoomOut } from "./graphs/zoom.mjs";

// A start that fails has said why.
started.then(connect, () => {}).catch((error) => notify("start", error.message));

/** @param {Awaited<typeof started>} parts */
async function connect({ patience, dash, ask, settings }) {
  const { config } = dash;
  const address = createAddress({ settings });
  const mode = createMode({ settings });
  showExtras({ settings });

  ignoreSecondClicks();
  const boxes = createBoxes({ config, settings });
  const sliders = createSliders({ dash, settings });
  const hand = createHand({ settings, sliders, boxes });
  slideByPointer({ hand, sliders });
  slideByKeys({ hand, sliders });
  connectButtons({ config, settings });
  connectMenus();
  connectLinks({ settings, address });
  connectTopBar({ config, settings });
  if (document.getElementById("game")) connectGameMenu({ config, settings });
  keepBookmark({ config, settings });
  offerUndo({ settings });
  choosePanels({ settings });

  const painter = createPainter(createDress({ config, mode }));
  const gallery = createGallery({ config, ask, settings, hand, mode, painter });
  followTheHand({ config, ask, settings, mode, sliders, boxes, hand, gallery });
  const picking = pickOnGraphs({ settings });
  dragTheRing({ hand, sliders });
  offerZoomOut({ gallery });
  offerTables({ gallery });

  const simulation = createSimulation({ config, ask, notify, settings, address, gallery });
  const teaching = config.page === "lessons" && (await import("./features/lessons/steps.mjs").catch(startAgain));
  const lessons = teaching ? teaching.createLessons({ settings, mode }) : null;
  if (config.page === "invasions") {
    const [{ editMatrix }, { openPairs }] = await Promise.all([
      import("./features/invasions/editor.mjs"),
      import("./features/invasions/pairs.mjs"),
    ]).catch(startAgain);
    editMatrix({ settings });
    openPairs({ settings, picking });
  }
  offerPopulations({ ask, notify, settings, gallery });
  explainTerms({ config });
  const watching =
    document.getElementById("population") && (await import("./features/watch/player.mjs").catch(startAgain));
  const player = watching ? watching.connectPlayer({ ask, settings, mode, gallery }) : null;
  offerClass({ config, settings, mode, notify });
  listenToPresenter({ settings, mode, hand, lessons });
  offerDownloads({ settings, gallery, simulation, player, patience, notify });
  offerSharing({ config, ask, notify, settings, address });

  settings.begin();
  connectSheet({ settings, mode, sliders, hand });
  offerPrinting({ settings, address, gallery });
  await removePrerender({ sliders });
}
