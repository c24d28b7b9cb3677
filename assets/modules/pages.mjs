// The pages, and links within the app.

import { all, byId, element, fill, on } from "./elements.mjs";
import { follow, route } from "./exchange.mjs";
import { notify } from "./notices.mjs";
import { followLink, setView, view, watch } from "./view.mjs";

const ARTICLE_KEYS = ["page", "lead", "basin", "outcome"];

export function startPages() {
  const tabs = all("[data-page]");
  const reading = () => !["desk", "today"].includes(view.page);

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
  // Only these pages need Plotly, so the Desk starts without it.
  const plotly = element("script", { src: route("plotly.js") });
  const exchange = follow("article", ARTICLE_KEYS, () => showBusy(false), { wanted: () => reading() && "Plotly" in window });
  plotly.addEventListener("load", exchange.update);
  watch(["page"], () => reading() && !plotly.isConnected && document.head.append(plotly));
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
