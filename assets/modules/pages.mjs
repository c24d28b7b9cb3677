// The pages, and links within the app.

import { all, byId, element, fill, on } from "./elements.mjs";
import { dash, follow } from "./exchange.mjs";
import { notify, report } from "./notices.mjs";
import { route } from "./requests.mjs";
import { followLink, setView, view, watch } from "./view.mjs";

const ARTICLE_KEYS = ["page", "lead", "basin", "outcome", "verify", "review", "called"];
const UNLOADED = { namespace: "dash_html_components", type: "P", props: { className: "article", children: "This page could not be loaded." } };

export function startPages() {
  const tabs = all("[data-page]");
  const reading = () => !["desk", "today", "modes"].includes(view.page);

  watch(["page"], () => {
    if (!tabs.some((tab) => tab.dataset.page === view.page)) {
      notify("There is no such page, so this is the Desk.");
      return setView({ page: "desk" });
    }
    byId("ladar").dataset.showing = view.page;
    fill({ desk: view.page === "desk", today: view.page === "today", article: reading() });
    for (const tab of tabs) tab.ariaCurrent = tab.dataset.page === view.page ? "page" : null;
    scrollTo(0, 0);
  });

  const showBusy = (busy) => byId("article").setAttribute("aria-busy", busy);
  // A callback puts the page in place, since only then does Dash start those of its controls.
  dash.ladar.showArticle = (page) => page;
  const exchange = follow("article", ARTICLE_KEYS, (page) => {
    // What was there would pass for the page that was asked for.
    dash.set_props("article-sent", { data: page ?? UNLOADED });
    showBusy(false);
  }, { wanted: () => reading() && "Plotly" in window });

  // Only these pages need Plotly, so the Desk starts without it.
  let plotly = null;
  function loadPlotly() {
    report("plotly", []);
    if (!reading() || plotly?.isConnected) return;
    plotly = element("script", { src: route("plotly.js") });
    plotly.addEventListener("load", exchange.update);
    plotly.addEventListener("error", () => {
      plotly.remove();
      report("plotly", ["The script for this page's figures could not be loaded."], loadPlotly);
    });
    document.head.append(plotly);
  }
  watch(["page"], loadPlotly);
  // The same question gets no second answer, so only a new one marks the page as waiting.
  let shown = null;
  watch(ARTICLE_KEYS, () => {
    const wanted = ARTICLE_KEYS.map((key) => view[key]).join();
    if (!reading() || wanted === shown) return;
    shown = wanted;
    showBusy(true);
  });

  on("click", (event) => {
    const link = event.target.closest('a[href^="?"]');
    if (!link || event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    followLink(new URL(link.href).search);
  });
}
