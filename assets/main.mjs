// Starts the page once Dash has put its elements in place. The modules draw and wire;
// every statistic, sentence and axis limit comes from Python.

import { startCases } from "./modules/cases.mjs";
import { startCatalog } from "./modules/catalog.mjs";
import { startConnection } from "./modules/connection.mjs";
import { startControls } from "./modules/controls.mjs";
import { dash, startExchanges } from "./modules/exchange.mjs";
import { startKeyboard } from "./modules/keyboard.mjs";
import { startLayouts } from "./modules/layouts.mjs";
import { startMethod } from "./modules/method.mjs";
import { startModes } from "./modules/modes.mjs";
import { startOdds } from "./modules/odds.mjs";
import { startOffers } from "./modules/offers.mjs";
import { startPages } from "./modules/pages.mjs";
import { startPanels } from "./modules/panels.mjs";
import { startPlace } from "./modules/place.mjs";
import { startReplay } from "./modules/replay.mjs";
import { startReview } from "./modules/review.mjs";
import { startScene } from "./modules/scene.mjs";
import { startSearch } from "./modules/search.mjs";
import { readSettings } from "./modules/settings.mjs";
import { startTheme } from "./modules/theme.mjs";
import { startTimeline } from "./modules/timeline.mjs";
import { startToday } from "./modules/today.mjs";
import { startCompare } from "./modules/tools/compare.mjs";
import { startData } from "./modules/tools/data.mjs";
import { startDraft } from "./modules/tools/draft.mjs";
import { startDragging } from "./modules/tools/dragging.mjs";
import { startDrawer } from "./modules/tools/drawer.mjs";
import { startExport } from "./modules/tools/export.mjs";
import { startLasso } from "./modules/tools/lasso.mjs";
import { startRegion } from "./modules/tools/region.mjs";
import { startStormList } from "./modules/tools/storm_list.mjs";
import { startWhatIf } from "./modules/tools/what_if.mjs";
import { startWhy } from "./modules/tools/why.mjs";
import { startView } from "./modules/view.mjs";

const PARTS = [
  startTheme, startExchanges, startConnection, startScene, startCatalog, startSearch, startControls, startPages,
  startLayouts, startPanels, startCases, startTimeline, startReplay, startOdds,
  startDrawer, startStormList, startDraft, startDragging, startWhy, startWhatIf, startCompare, startLasso, startRegion,
  startPlace, startData, startExport, startMethod, startReview, startModes, startToday,
];

function startWhenMounted() {
  const root = document.getElementById("ladar");
  if (!root || !dash.set_props) return setTimeout(startWhenMounted, 10);
  readSettings(root);
  for (const start of PARTS) start();
  startView();
  startOffers(); // it may send the view at once
}

startKeyboard();
startWhenMounted();
