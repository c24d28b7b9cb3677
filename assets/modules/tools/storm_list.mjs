// A sortable list of storms, to find those worth replaying.

import { all, fill } from "../elements.mjs";
import { follow } from "../exchange.mjs";
import { view, watch } from "../view.mjs";

export function startStormList() {
  const wanted = () => view.tool === "storms";
  const mark = () => all("[data-storm]").forEach((row) => (row.ariaCurrent = row.dataset.storm === view.storm));
  const exchange = follow("storm-list", ["lead", "outcome", "units", "sort"], (slots) => {
    fill(slots ?? {});
    mark();
  }, { wanted, extra: () => ({ concealed: view.hide && view.storm }) });

  watch(["storm", "hide"], () => {
    mark();
    if (wanted()) return;
    // An old list would give a hidden outcome away when the tool next opens.
    fill({ "storm-rows": [] });
    exchange.again();
  });
}
