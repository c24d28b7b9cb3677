// The row of odds, and the threshold that the user sets.

import { byId, element, say } from "./elements.mjs";
import { setProps } from "./exchange.mjs";
import { notify } from "./notices.mjs";
import { onFrame, scene } from "./scene.mjs";
import { settings } from "./settings.mjs";
import { setView, view, watch } from "./view.mjs";

export function startOdds() {
  const perKnot = () => settings.units[view.units]?.perKnot ?? 1;
  const shown = () => (view.threshold && +view.threshold >= 0 ? Math.round(+view.threshold * perKnot()) : null);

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
    const { table, remark, message } = scene.frame.pictures.odds;
    // Room for the tallest tile of any frame, so that a step never moves the panels.
    const lines = Number(Boolean(scene.storm.hypothesis)) + (scene.storm.hasBulletins ? 2 : 0);
    byId("odds").style.setProperty("--extra-lines", lines);
    say(byId("odds-title"), `Odds ${remark}`);
    byId("odds").replaceChildren(...(table?.rows.map((row) => tile(row, table.head)) ?? [element("p.muted", {}, message)]));
  });
}

/** @param {import("./painter/marks.js").Row} row @param {string[]} head */
function tile({ key, role, note, cells: [label, base, reshaped, whatIf] }, head) {
  return element(
    "div.odd",
    { "data-odds": key, "data-role": role },
    element("span.muted", {}, label),
    element("span.chances", {}, element("span.base", {}, base), " → ", element("b.reshaped", {}, reshaped)),
    whatIf && element("b.what-if", {}, `${head[3].toLowerCase()} ${whatIf}`),
    ...note.split(" · ").map((text) => text && element("small.muted", {}, text)),
  );
}
