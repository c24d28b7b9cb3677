// What if: sliders that change the inputs.

import { byId, onClick } from "../elements.mjs";
import { settings } from "../settings.mjs";
import { amend, setView, view, watch } from "../view.mjs";
import { changesStorm, onToolFrame } from "./drawer.mjs";

export function startWhatIf() {
  const { levers, defaults } = settings;
  const unchanged = Object.fromEntries(levers.map((key) => [key, defaults[key]]));
  byId("levers").addEventListener("input", ({ target }) => setView({ [target.name]: target.value }));
  for (const id of ["what-if-reset", "hypothesis-reset"]) onClick(id, () => setView(unchanged));
  amend((changes) => (changesStorm(changes) ? unchanged : {}));
  watch(levers, () => {
    for (const key of levers) byId(`lever-${key}`).value = view[key];
    byId("what-if-reset").disabled = levers.every((key) => Number(view[key]) === 0);
  });
  onToolFrame("what-if");
}
