// Choosing a region of the scatter, by drawing round it or from the keyboard.

import { byId } from "../elements.mjs";
import { notify } from "../notices.mjs";
import { redraw } from "../scene.mjs";
import { colours } from "../theme.mjs";
import { setView, watch } from "../view.mjs";

const NEARBY = 0.12; // of each axis, either way from the current case
const LEAST_MOVE = 4; // pixels between corners

/** `corners` are in the scatter's units. `onChange` is set by the tool that reports on them. */
export const region = { corners: [], onChange: () => {} };

let drawing = null;

export function startLasso(panel, currentPoint) {
  const buttons = [byId("lasso"), byId("lasso-tool")];
  const arm = (on) => {
    panel.area.classList.toggle("lassoing", on);
    for (const button of buttons) button.setAttribute("aria-pressed", on);
  };
  for (const button of buttons) {
    button.addEventListener("click", () => arm(!panel.area.classList.contains("lassoing")));
  }

  // The canvas takes the pointer only while the lasso is armed.
  const { canvas } = panel;
  let last = null;
  canvas.addEventListener("pointerdown", (event) => {
    canvas.setPointerCapture(event.pointerId);
    last = panel.place(event);
    drawing = [panel.pen().at(...last)];
  });
  canvas.addEventListener("pointermove", (event) => {
    const place = panel.place(event);
    if (!drawing || Math.hypot(place[0] - last[0], place[1] - last[1]) < LEAST_MOVE) return;
    last = place;
    drawing.push(panel.pen().at(...place));
    redraw();
  });
  canvas.addEventListener("lostpointercapture", () => {
    choose(drawing.length > 2 ? drawing : []);
    arm(false);
  });

  byId("lasso-nearby").addEventListener("click", () => {
    const [x, y] = currentPoint();
    if (![x, y].every(Number.isFinite)) return notify("This time has no point on the scatter.");
    const { xs, ys } = panel.pen();
    const angles = Array.from({ length: 32 }, (_, i) => (i * Math.PI) / 16);
    choose(angles.map((angle) => [
      x + NEARBY * (xs[1] - xs[0]) * Math.cos(angle),
      y + NEARBY * (ys[1] - ys[0]) * Math.sin(angle),
    ]));
  });
  byId("lasso-clear").addEventListener("click", () => choose([]));
  watch(["x", "xlag", "y", "ylag", "units"], () => choose([]));
}

export function paintLasso(pen) {
  const corners = drawing ?? region.corners;
  if (!corners.length) return;
  const [xs, ys] = [0, 1].map((axis) => [...corners, corners[0]].map((corner) => corner[axis]));
  pen.line(xs, ys, { fill: colours.ink, alpha: 0.07 });
  pen.line(xs, ys, { stroke: colours.ink, dash: [4, 3] });
}

function choose(corners) {
  drawing = null;
  region.corners = corners;
  if (corners.length) setView({ tool: "compare" });
  region.onChange();
  redraw();
}
