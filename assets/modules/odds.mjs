// The threshold that the user adds to the odds.

import { byId } from "./elements.mjs";
import { dash } from "./exchange.mjs";
import { notify } from "./notices.mjs";
import { settings } from "./settings.mjs";
import { setView, view, watch } from "./view.mjs";

export function startOdds() {
  const perKnot = () => settings.units[view.units]?.perKnot ?? 1;
  const shown = () => (view.threshold && +view.threshold >= 0 ? Math.round(+view.threshold * perKnot()) : null);

  dash.ladar.setThreshold = (value) => {
    if ((value ?? null) === shown()) return;
    const most = Math.floor(settings.strongest * perKnot());
    if (value < 0 || value > most) {
      notify(`A threshold must be from 0 to ${most} ${settings.units[view.units].label}.`);
      return dash.set_props("threshold", { value: shown() });
    }
    setView({ threshold: Number.isFinite(value) ? Number((value / perKnot()).toFixed(2)) : "" });
  };
  watch(["threshold", "units"], () => {
    dash.set_props("threshold", { value: shown() });
    byId("threshold-unit").textContent = settings.units[view.units]?.label;
  });
}
