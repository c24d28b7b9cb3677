// All of the odds, under Details, and the threshold that the user adds to them.

import { byId } from "./elements.mjs";
import { dash } from "./exchange.mjs";
import { notify } from "./notices.mjs";
import { settings } from "./settings.mjs";
import { onToolFrame } from "./tools/drawer.mjs";
import { setView, view, watch } from "./view.mjs";

export function startOdds() {
  // Pairs of knots, which the address holds, and the same wind as NHC writes it in the unit in view.
  const steps = () => settings.thresholds[view.units] ?? settings.thresholds.kt;
  const shown = () => (view.threshold && steps().find(([knots]) => knots >= +view.threshold)?.[1]) ?? "";
  let typing = false;

  dash.ladar.setThreshold = (value) => {
    if ((value ?? "") === shown()) return;
    if (!Number.isFinite(value)) return setView({ threshold: "" });
    const step = steps().find(([, written]) => written >= value);
    if (value < 0 || !step) {
      notify(`A threshold must be from 0 to ${steps().at(-1)[1]} ${settings.units[view.units].label}.`);
      return show();
    }
    // The field keeps what was typed, which may be the start of a longer number.
    typing = true;
    setView({ threshold: step[0] });
    typing = false;
  };

  function show() {
    if (!typing) dash.set_props("threshold", { value: shown() === "" ? null : shown() });
    byId("threshold-unit").textContent = settings.units[view.units]?.label;
  }
  watch(["threshold", "units"], show);
  onToolFrame("details");
}
