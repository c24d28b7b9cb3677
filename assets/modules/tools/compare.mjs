// A pinned case beside the one in view.

import { all, byId, element, frameLink } from "../elements.mjs";
import { Figure } from "../figure.mjs";
import { scene } from "../scene.mjs";
import { setView, view } from "../view.mjs";
import { onToolFrame } from "./drawer.mjs";

export function startCompare() {
  byId("pin").addEventListener("click", () => setView({ pin: `${view.storm}-${view.time}` }));
  byId("unpin").addEventListener("click", () => setView({ pin: "" }));
  const sides = all("#pair > div").map((side) => ({
    facts: side.querySelector(".facts"),
    insets: all("[data-inset]", side).map((area) => ({ name: area.dataset.inset, figure: new Figure(area) })),
  }));

  onToolFrame("compare", () => {
    const { pair } = scene.frame.tools;
    // A pin names a storm and a time, so it would show the official forecast and not the draft.
    byId("pin").disabled = scene.frame.drafted;
    byId("pin").title = scene.frame.drafted ? "A draft cannot be pinned. Pin the real case first." : "";
    byId("unpin").hidden = !view.pin;
    byId("pin-concealed").hidden = Boolean(pair) || !scene.values.pin;
    byId("pair").hidden = !pair;
    pair?.forEach((side, i) => {
      for (const { name, figure } of sides[i].insets) figure.show(side[name]);
      sides[i].facts.replaceChildren(
        frameLink(side.title, side.storm, side.time),
        element("b", {}, side.verdict),
        ...side.facts.map((fact) => element("span.muted", {}, fact)),
      );
    });
  });
}
