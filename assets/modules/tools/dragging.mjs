// Dragging a draft's winds, by the points that a panel offers to that gesture.

import { SLOP } from "../figure.mjs";
import { figures } from "../panels.mjs";
import { pause } from "../replay.mjs";
import { STEP, isShown, onFrame, scene } from "../scene.mjs";
import { settings } from "../settings.mjs";
import { view } from "../view.mjs";
import { setDraftWind } from "./draft.mjs";

/** @import { Points } from "../painter/marks.js" */

const WIND_STEP = 5; // kt

export function startDragging() {
  const figure = figures.get("intensity");
  const drafting = () => view.tool === "draft" || view.draft !== "";
  const isHandle = (mark) => drafting() && mark.gesture === "draft";
  let held = null; // the handle in hand, at the wind that it has been dragged to

  function showHandles() {
    const handles = /** @type {Points} */ (figure.picture?.plots[0].marks.find(isHandle));
    const y = handles && Array.from(handles.y, (wind, i) => (handles.x[i] === held?.x ? held.y : wind));
    figure.overlay(handles ? [{ ...handles, y, radius: 8, edge: "what-if", width: 2 }] : []);
  }

  figure.grab = (down) => {
    const found = figure.find(down, isHandle);
    if (!found || !isShown()) return null;
    pause();
    const [box, x, { time }] = [figure.boxes[0], found.mark.x[found.index], view];
    const { perKnot } = settings.units[view.units];
    const windAt = (event) => box.at(...figure.place(event))[1];
    // A handle may be caught off its centre, and a click is seldom quite still: neither moves it.
    const offset = found.mark.y[found.index] - windAt(down);
    return {
      move(event) {
        if (view.time !== time || (!held && Math.abs(event.clientY - down.clientY) <= SLOP)) return;
        const knots = WIND_STEP * Math.round((windAt(event) + offset) / perKnot / WIND_STEP);
        held = { x, y: knots * perKnot };
        setDraftWind(x - STEP * scene.index, knots);
        showHandles();
      },
      end() {
        held = null;
      },
    };
  };
  figure.area.addEventListener("pointermove", (event) => {
    if (held || figure.find(event, isHandle)) figure.area.style.cursor = "ns-resize";
  });
  // Else a finger on a handle would scroll the page.
  figure.area.addEventListener("touchstart", (event) => figure.find(event.touches[0], isHandle) && event.preventDefault(), { passive: false });
  onFrame(showHandles);
}
