// What if: sliders that change the inputs, and the map's answer beside the real one.

import { byId, element, say, signed } from "../elements.mjs";
import { follow } from "../exchange.mjs";
import { belongs, onFrame, redraw, scene } from "../scene.mjs";
import { settings } from "../settings.mjs";
import { setView, view, watch } from "../view.mjs";

export function startWhatIf() {
  const keys = Object.keys(settings.levers);
  const changed = () => keys.some((key) => Number(view[key]) !== 0);
  const sliders = keys.map(slider);
  byId("levers").append(...sliders.map(({ row }) => row));

  for (const id of ["what-if-reset", "hypothesis-reset"]) {
    byId(id).addEventListener("click", () => setView(Object.fromEntries(keys.map((key) => [key, 0]))));
  }

  const exchange = follow("what-if", ["storm", "lead", "units", "threshold", "hide", ...keys], (answer, values) => {
    scene.whatIfs = answer && changed() ? { ...answer, values } : null;
    redraw();
  }, { wanted: () => changed() && view.page === "desk", showOvertaken: true });

  watch([...keys, "units"], () => {
    for (const { show } of sliders) show();
    byId("what-if-reset").disabled = !changed();
    if (changed()) return markWaiting();
    scene.whatIfs = null;
    exchange.again();
    redraw();
  });

  // An answer stays up until the next one comes, and is dimmed if that takes long.
  function markWaiting() {
    const waiting = keys.some((key) => scene.whatIfs?.values[key] !== view[key]);
    for (const id of ["hypothesis", "what-if-answer"]) byId(id).setAttribute("aria-busy", waiting);
  }

  watch(["tool"], redraw);
  onFrame(() => {
    const { frame, whatIf, whatIfs } = scene;
    markWaiting();
    byId("hypothetical").hidden = !whatIfs;
    say(byId("hypothesis"), belongs(whatIfs) && `Hypothetical: ${whatIfs.hypothesis}`);
    say(byId("hypothesis-note"), whatIf && warning(whatIf, frame.forecast));
    if (view.tool !== "what-if") return;
    say(byId("what-if-real"), frame.summary);
    say(byId("what-if-summary"), whatIf && `Hypothetical: ${whatIf.summary}`);
    say(byId("what-if-note"), whatIf?.judged ? `${whatIf.ldsText}, ${whatIf.reading}. ${whatIf.note}` : whatIf?.note);
  });
}

function warning({ judged, note }, real) {
  if (!judged) return `The map cannot judge this what-if, so it is grey. ${note}`;
  return note === real.note ? "" : note;
}

function slider(key) {
  const { label, unit, reach, step } = settings.levers[key];
  const input = element("input", { type: "range", min: -reach, max: reach, step, name: key });
  const output = element("output");
  input.addEventListener("input", () => setView({ [key]: input.value }));
  function show() {
    const amount = Number(view[key]) || 0;
    const shown = (unit === "kt" && settings.units[view.units]) || { label: unit, perKnot: 1 };
    input.value = amount;
    output.textContent = `${signed(amount * shown.perKnot, step < 1 ? 1 : 0)} ${shown.label}`;
  }
  return { row: element("label.lever", {}, element("span", {}, label), output, input), show };
}
