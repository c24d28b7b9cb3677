// The Desk, Verification and Method pages, and links within the app.

import { byId } from "./elements.mjs";
import { follow } from "./exchange.mjs";
import { notify } from "./notices.mjs";
import { settings } from "./settings.mjs";
import { setView, view, watch } from "./view.mjs";

export function startPages() {
  const tabs = [...document.querySelectorAll("[data-page]")];

  watch(["page"], () => {
    if (!tabs.some((tab) => tab.dataset.page === view.page)) {
      notify("There is no such page, so this is the Desk.");
      return setView({ page: "desk" });
    }
    byId("ladar").dataset.showing = view.page;
    byId("desk").hidden = view.page !== "desk";
    byId("article").hidden = view.page === "desk";
    for (const tab of tabs) tab.ariaCurrent = tab.dataset.page === view.page ? "page" : null;
    scrollTo(0, 0);
  });

  const reading = () => view.page !== "desk";
  const done = () => byId("article").setAttribute("aria-busy", false);
  follow("article", ["page", "lead", "basin"], done, { wanted: reading });
  // The same question gets no second answer, so only a new one marks the page as waiting.
  let shown = null;
  watch(["page", "lead", "basin"], () => {
    const wanted = [view.page, view.lead, view.basin].join();
    if (!reading() || wanted === shown) return;
    shown = wanted;
    byId("article").setAttribute("aria-busy", true);
  });

  document.addEventListener("click", (event) => {
    const link = event.target.closest('a[href^="?"]');
    if (!link || event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    const query = [...new URL(link.href).searchParams].filter(([key]) => key in settings.defaults);
    setView({ page: "desk", ...Object.fromEntries(query) }, { remember: true });
  });
}
