// The timeline, which the views follow during a drag.

import { byId } from "./elements.mjs";
import { Figure } from "./figure.mjs";
import { STEP, jumpTo, onFrame, scene } from "./scene.mjs";

export function startTimeline() {
  const timeline = byId("timeline");
  const figure = new Figure(timeline);

  timeline.addEventListener("pointerdown", (down) => {
    // With the outcome hidden the axis grows, so a drag keeps to the one that it began on.
    const [box] = figure.boxes;
    const move = (event) => jumpTo(Math.round(box.at(...figure.place(event))[0] / STEP));
    figure.grab = () => ({ move, end() {} });
    if (box && down.button === 0) move(down);
  }, true);

  onFrame(() => {
    figure.show(scene.frame.timeline);
    timeline.setAttribute("aria-valuemax", Math.floor(scene.frame.timeline.x.span[1] / STEP));
    timeline.setAttribute("aria-valuenow", scene.index);
    timeline.setAttribute("aria-valuetext", scene.frame.status);
  });
}
