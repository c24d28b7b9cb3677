// The timeline: a cell a frame, tinted by LDS, that the views follow during a drag.

import { byId, element } from "./elements.mjs";
import { Pen, freshContext } from "./pen.mjs";
import { goTo, onFrame, redraw, scene } from "./scene.mjs";
import { colours, shadeColour } from "./theme.mjs";

const HEIGHT = 40;
const MARGIN = 8;
const STEP = 6 * 3600e3;

export function startTimeline() {
  const timeline = byId("timeline");
  const canvas = timeline.appendChild(element("canvas"));
  let width = 0;
  let dragged = 0; // the number of cells when the drag began, or 0

  // With the outcome hidden it runs as far as the time axis, so as not to show the storm's end.
  const cells = () => {
    const { times, limits } = scene.storm;
    if (!scene.hidden) return times.length;
    return dragged || (Date.parse(`${limits[scene.index].time[1]}Z`) - times[0]) / STEP;
  };
  const pen = (context) => {
    const box = { left: MARGIN, top: 0, width: width - 2 * MARGIN, height: HEIGHT };
    return new Pen(context, box, [-0.5, cells() - 0.5], [HEIGHT, 0]);
  };
  const seek = ({ clientX }) => {
    goTo(Math.round(pen().at(clientX - timeline.getBoundingClientRect().left, 0)[0]));
  };

  timeline.addEventListener("pointerdown", (event) => {
    if (!scene.frame || event.button !== 0) return;
    timeline.setPointerCapture(event.pointerId);
    dragged = cells();
    seek(event);
  });
  timeline.addEventListener("pointermove", (event) => dragged && seek(event));
  timeline.addEventListener("lostpointercapture", () => {
    dragged = 0;
    redraw();
  });
  new ResizeObserver(([{ contentRect }]) => {
    width = contentRect.width;
    redraw();
  }).observe(timeline);

  onFrame(() => {
    paint(pen(freshContext(canvas, width, HEIGHT)), cells());
    timeline.setAttribute("aria-valuemax", cells() - 1);
    timeline.setAttribute("aria-valuenow", scene.index);
    timeline.setAttribute("aria-valuetext", scene.frame.status);
  });
}

function paint(pen, cells) {
  const { frames, times } = scene.storm;
  const bar = (from, to, top, bottom, fill) => pen.ribbon([from, to], [top, top], [bottom, bottom], { fill });
  bar(-0.5, cells - 0.5, 12, 16, colours.line);
  frames.slice(0, scene.known + 1).forEach(({ forecast }, i) => {
    if (forecast) bar(i - 0.46, i + 0.46, 7, 21, shadeColour(forecast.shade));
  });

  let free = -Infinity;
  for (let i = 0; i < cells; i += 1) {
    const date = new Date(times[0] + i * STEP);
    if (date.getUTCHours() !== 0 || pen.x(i) < free || pen.x(i) > pen.x(cells - 0.5) - 42) continue;
    free = pen.x(i) + 52;
    pen.line([i, i], [23, 36], { stroke: colours.line, width: 1 });
    const [, day, month] = date.toUTCString().split(" ");
    pen.label(i, 32, `${Number(day)} ${month}`, { colour: colours.muted, halo: colours.panel, dx: 4 });
  }
  pen.mark(scene.index, 14, 9, { fill: colours.panel, stroke: colours.window, width: 3 });
}
