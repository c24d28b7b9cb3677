// Why the map corrects this frame as it does. One answer has all of the storm's frames.

import { follow } from "../exchange.mjs";
import { belongs, redraw, scene } from "../scene.mjs";
import { view } from "../view.mjs";
import { onToolFrame } from "./drawer.mjs";

const FAILED = { "why-message": "The reasons could not be worked out." };

export function startWhy() {
  let why = null;
  follow("why", ["storm", "lead", "outcome", "units", "draft"], (frames, values) => {
    why = { frames, values };
    redraw();
  }, {
    wanted: () => view.tool === "why" && view.page === "desk" && view.storm !== "",
    extra: () => ({ drafted: view.draft && view.time }),
    keep: () => !view.draft,
  });
  onToolFrame("why", () => belongs(why) && (why.frames ? why.frames[scene.storm.stamps[scene.index]] : FAILED));
}
