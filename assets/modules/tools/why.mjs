// Why the map corrects this frame as it does, and the past cases most like it.

import { byId, element, frameLink, say, signed } from "../elements.mjs";
import { follow } from "../exchange.mjs";
import { belongs, onFrame, redraw, scene } from "../scene.mjs";
import { view, watch } from "../view.mjs";

export function startWhy() {
  let why = null;
  const wanted = () => view.tool === "why" && view.page === "desk" && view.storm !== "";
  follow("why", ["storm", "lead", "units"], (answer, values) => {
    why = answer && { ...answer, values };
    redraw();
  }, { wanted });
  watch(["tool"], redraw);

  onFrame(() => {
    if (!wanted()) return;
    const ready = belongs(why);
    const reasons = ready ? why.frames[scene.storm.stamps[scene.index]] : null;
    say(byId("why-message"), reasons ? "" : ready ? "This time has no case." : "Working it out…");
    byId("why").hidden = !reasons;
    if (!reasons) return;
    const { unit } = scene.storm;
    const pushes = [...reasons.centre.parts, ...reasons.spread.parts];
    const largest = Math.max(2, ...pushes.map(([, amount]) => Math.abs(amount)));
    for (const key of ["centre", "spread"]) {
      byId(`why-${key}`).replaceChildren(...bars(reasons[key], largest, unit));
    }
    byId("analogues").tBodies[0].replaceChildren(...reasons.analogues.map(analogue));
    byId("analogues").hidden = !reasons.analogues.length;
    byId("no-analogues").hidden = reasons.analogues.length > 0;
    byId("analogue-unit").textContent = unit;
  });
}

function bars({ parts, total }, largest, unit) {
  const row = (kind, name, amount, bar) => element(
    `div.${kind}`,
    {},
    element("span", {}, name),
    element("span.bar", {}, bar),
    element("span.amount", {}, `${signed(amount, 1)} ${unit}`),
  );
  const bar = (amount) => {
    const width = (50 * Math.abs(amount)) / largest;
    const style = `width: ${width}%; margin-left: ${amount < 0 ? 50 - width : 50}%`;
    return element(amount < 0 ? "i.down" : "i.up", { style });
  };
  return [
    ...parts.map(([name, amount]) => row("push", name, amount, bar(amount))),
    row("push.total", "Whole correction", total),
  ];
}

function analogue({ storm, time, title, when, figures }) {
  return element(
    "tr",
    {},
    element("td", {}, frameLink(title, storm, time), element("br"), element("small.muted", {}, when)),
    ...figures.map((text) => element("td", {}, text)),
  );
}
