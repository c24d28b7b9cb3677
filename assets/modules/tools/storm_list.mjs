// A sortable list of storms, to find those worth replaying.

import { all, byId, fill } from "../elements.mjs";
import { follow } from "../exchange.mjs";
import { view, watch } from "../view.mjs";

export function startStormList() {
  const wanted = () => view.tool === "storms";
  const mark = () => all("[data-storm]").forEach((row) => (row.ariaCurrent = row.dataset.storm === view.storm));
  const concealed = () => view.hide && view.storm;
  let listed = ""; // the storm from which on the rows conceal the outcome

  // Rows from before would give a hidden outcome away, until the server's next come.
  const veil = () => byId("storm-list").classList.toggle("stale", Boolean(view.hide) && listed !== view.storm);

  follow("storm-list", ["lead", "outcome", "units", "sort"], (slots) => {
    if (slots) listed = concealed();
    fill(slots ?? {});
    mark();
    veil();
  }, { wanted, extra: () => ({ concealed: concealed() }) });

  watch(["storm", "hide"], () => {
    mark();
    veil();
  });
}
