// What the server holds: the choices of storm, lead and season, and where the data came from.

import { element, fill } from "./elements.mjs";
import { follow } from "./exchange.mjs";
import { showControls } from "./controls.mjs";
import { listStorms } from "./search.mjs";
import { announce } from "./today.mjs";

export function startCatalog() {
  follow("catalog", [], (catalog) => {
    if (!catalog) return;
    listStorms(catalog.storms);
    announce(catalog);
    offer("lead", catalog.leads);
    offer("seasons", catalog.seasons);
    showControls();
    fill(catalog.slots);
  });
}

function offer(key, choices) {
  const options = choices.map(([value, label]) => element("option", { value }, label));
  document.querySelector(`select[data-view="${key}"]`).replaceChildren(...options);
}
