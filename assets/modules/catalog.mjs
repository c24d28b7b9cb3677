// What the server holds: the choices of storm, lead and season, and where the data came from.

import { byId, element, fill, on } from "./elements.mjs";
import { dash, follow } from "./exchange.mjs";
import { showControls } from "./controls.mjs";
import { openFrame } from "./scene.mjs";
import { announce } from "./today.mjs";
import { view, watch } from "./view.mjs";

export function startCatalog() {
  let listed = false;
  dash.ladar.pickStorm = (storm) => {
    if (!storm || storm === view.storm) return;
    openFrame(storm);
    setTimeout(() => byId("timeline").focus({ preventScroll: true }), 50);
  };

  // The list opens on the storm in view, but whoever opens it most likely wants to type.
  on("focusin", ({ target, relatedTarget }) => {
    const list = target.closest?.('[role="dialog"]');
    if (list && !list.contains(relatedTarget)) list.querySelector('[type="search"]')?.focus();
  });

  follow("catalog", [], (catalog) => {
    if (!catalog) return;
    dash.set_props("storm-search", { options: catalog.storms, value: view.storm || null });
    listed = true;
    announce(catalog);
    offer("lead", catalog.leads);
    offer("seasons", catalog.seasons);
    showControls();
    fill(catalog.slots);
  });

  watch(["storm"], () => listed && dash.set_props("storm-search", { value: view.storm || null }));
}

function offer(key, choices) {
  const options = choices.map(([value, label]) => element("option", { value }, label));
  document.querySelector(`select[data-view="${key}"]`).replaceChildren(...options);
}
