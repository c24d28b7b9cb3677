// What if: sliders that change the inputs, and the map's answer beside the real one.

import { byId, element, say } from "../elements.mjs";
import { scene } from "../scene.mjs";
import { settings } from "../settings.mjs";
import { amend, setView, view, watch } from "../view.mjs";
import { changesStorm, onToolFrame } from "./drawer.mjs";

export function startWhatIf() {
  const keys = Object.keys(settings.levers);
  const unchanged = Object.fromEntries(keys.map((key) => [key, settings.defaults[key]]));
  const sliders = keys.map(slider);
  byId("levers").append(...sliders.map(({ row }) => row));

  for (const id of ["what-if-reset", "hypothesis-reset"]) byId(id).addEventListener("click", () => setView(unchanged));
  amend((changes) => (changesStorm(changes) ? unchanged : {}));
  watch(keys, () => {
    for (const { key, input } of sliders) input.value = view[key];
    byId("what-if-reset").disabled = keys.every((key) => Number(view[key]) === 0);
  });

  onToolFrame("what-if", () => {
    const { levers, gap, summary, note, table = [] } = scene.frame.tools.whatIf;
    for (const { key, input, output } of sliders) {
      input.disabled = !levers[key];
      output.textContent = input.ariaValueText = levers[key] ?? (gap ? "" : "no input here");
    }
    for (const [name, text] of Object.entries({ gap, summary, note })) say(byId(`what-if-${name}`), text);
    const row = (cells, i) => element("tr", {}, ...cells.map((text) => element(i ? "td" : "th", {}, text)));
    byId("what-if-table").replaceChildren(...table.map(row));
  });
}

function slider(key) {
  const { label, reach, step } = settings.levers[key];
  const input = element("input", { type: "range", min: -reach, max: reach, step, name: key, "aria-label": label });
  const output = element("output");
  input.addEventListener("input", () => setView({ [key]: input.value }));
  return { key, input, output, row: element("div.lever", {}, element("span", {}, label), output, input) };
}
