// A pinned case beside the one in view.

import { all, onClick } from "../elements.mjs";
import { Figure } from "../figure.mjs";
import { setView, view } from "../view.mjs";
import { onToolFrame } from "./drawer.mjs";

export function startCompare() {
  onClick("pin", () => setView({ pin: `${view.storm}-${view.time}` }));
  onClick("unpin", () => setView({ pin: "" }));
  const insets = all(".inset").map((area) => new Figure(area));
  onToolFrame("compare", ({ pictures }) => {
    for (const figure of insets) if (figure.area.id in pictures) figure.show(pictures[figure.area.id]);
  });
}
