// Why the map corrects this frame as it does, and the past cases most like it.

import { byId, element, frameLink, say } from "../elements.mjs";
import { follow } from "../exchange.mjs";
import { belongs, redraw, scene } from "../scene.mjs";
import { view } from "../view.mjs";
import { onToolFrame } from "./drawer.mjs";

export function startWhy() {
  let why = null;
  let failed = false;
  follow("why", ["storm", "lead", "outcome", "units", "draft"], (answer, values) => {
    [why, failed] = [answer && { ...answer, values }, !answer];
    redraw();
  }, {
    wanted: () => view.tool === "why" && view.page === "desk" && view.storm !== "",
    extra: () => ({ drafted: view.draft && view.time }),
    keep: () => !view.draft,
  });

  onToolFrame("why", () => {
    const subject = scene.frame.tools.why;
    const reasons = subject && belongs(why) && why.frames[scene.storm.stamps[scene.index]];
    const waiting = failed ? "The reasons could not be worked out." : "Working it out…";
    say(byId("why-message"), !reasons && (subject ? waiting : "This time has no case."));
    byId("why").hidden = !reasons;
    if (!reasons) return;
    say(byId("why-subject"), subject);
    say(byId("why-note"), reasons.note);
    for (const key of ["centre", "spread"]) byId(`why-${key}`).replaceChildren(...reasons[key].map(push));
    const table = byId("analogues");
    table.tHead.replaceChildren(element("tr", {}, ...why.headings.map((text) => element("th", { scope: "col" }, text))));
    table.tBodies[0].replaceChildren(...reasons.analogues.map(analogue));
    table.hidden = !reasons.analogues.length;
    byId("no-analogues").hidden = !table.hidden;
  });
}

/** The last row is the sum of the others, and has no bar. */
function push({ name, amount, share }, row, rows) {
  const isTotal = row === rows.length - 1;
  const style = `width: ${50 * Math.abs(share)}%; margin-left: ${50 + 50 * Math.min(share, 0)}%`;
  return element(
    isTotal ? "div.push.total" : "div.push",
    {},
    element("span", {}, name),
    element("span.bar", {}, !isTotal && element(share < 0 ? "i.down" : "i.up", { style })),
    element("span.amount", {}, amount),
  );
}

function analogue({ storm, time, title, when, figures }) {
  return element(
    "tr",
    {},
    element("td", {}, frameLink(title, storm, time), element("br"), element("small.muted", {}, when)),
    ...figures.map((text) => element("td", {}, text)),
  );
}
