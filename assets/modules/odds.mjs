// The row of odds, and the threshold that the user sets.

import { byId, element, say } from "./elements.mjs";
import { setProps } from "./exchange.mjs";
import { notify } from "./notices.mjs";
import { onFrame, scene } from "./scene.mjs";
import { settings } from "./settings.mjs";
import { setView, view, watch } from "./view.mjs";

export function startOdds() {
  const perKnot = () => settings.units[view.units]?.perKnot ?? 1;
  const shown = () => (view.threshold >= 0 && view.threshold ? Math.round(view.threshold * perKnot()) : null);

  window.dash_clientside.ladar.setThreshold = (value) => {
    if ((value ?? null) === shown()) return;
    const most = Math.floor(settings.strongest * perKnot());
    if (value < 0 || value > most) {
      notify(`A threshold must be from 0 to ${most} ${settings.units[view.units].label}.`);
      return setProps("threshold", { value: shown() });
    }
    setView({ threshold: Number.isFinite(value) ? Number((value / perKnot()).toFixed(2)) : "" });
  };
  watch(["threshold", "units"], () => {
    setProps("threshold", { value: shown() });
    byId("threshold-unit").textContent = settings.units[view.units]?.label;
  });

  onFrame(() => {
    const odds = scene.frame.forecast?.odds ?? [];
    const tiles = odds.map((each, i) => tile(each, scene.whatIf?.odds[i]));
    if (!tiles.length) tiles.push(element("p.muted", {}, "No odds: this time has no case."));
    // Room for the tallest tile of any frame, so that a step never moves the panels.
    const lines = Number(Boolean(scene.whatIfs)) + (scene.storm.role === "live" ? 2 : 0);
    byId("odds").style.setProperty("--extra-lines", lines);
    byId("odds").classList.toggle("unknown", scene.frame.forecast?.judged === false);
    byId("odds").classList.toggle("unknown-what-if", scene.whatIf?.judged === false);
    say(byId("odds-title"), `Odds at ${scene.storm.lead} h`);
    byId("odds").replaceChildren(...tiles);
  });
}

function tile({ key, label, base, reshaped, guidance }, whatIf) {
  return element(
    "div.odd",
    { "data-odds": key },
    element("span.muted", {}, label),
    element(
      "span.chances",
      {},
      element("span.base", {}, base),
      " → ",
      element("b.reshaped", {}, reshaped),
    ),
    whatIf && element("b.what-if", {}, `what if ${whatIf.reshaped}`),
    ...guidance.map((text) => element("small.muted", {}, text)),
  );
}
