// Every case, coloured by LDS, under this storm's path. The cloud has a canvas of its own, which a
// step leaves alone, so a step costs the same however many cases there are.

import { byId, say } from "../elements.mjs";
import { follow } from "../exchange.mjs";
import { Panel, nearest } from "../panel.mjs";
import { belongs, openFrame, redraw, scene } from "../scene.mjs";
import { settings } from "../settings.mjs";
import { colours, shadeColour } from "../theme.mjs";
import { view } from "../view.mjs";
import { paintLasso, startLasso } from "./lasso.mjs";
import { foundFrame, inWindow, ink, known } from "./storm_marks.mjs";

export const CLOUD_KEYS = [
  "lead", "units", "x", "xlag", "y", "ylag", "basins", "seasons", "category", "change",
];

/** With the outcome hidden the server leaves out the storm in view, so a new one means asking again. */
export const leftOut = () => ({ without: view.hide && view.storm });

let cloud = null;

export function startScatter() {
  const panel = new Panel("scatter", {
    figure: () => cloud?.figure,
    ready: () => belongs(cloud),
    ranges: () => ({ xaxis: holding(cloud.xRange, path().xs), yaxis: holding(cloud.yRange, path().ys) }),
    paint() {
      panel.backdrop([cloud, scene.storm.id], paintCloud);
      panel.pen().clipped((pen) => {
        paintLasso(pen);
        paintPath(pen);
      });
      say(byId("scatter-note"), missingAxis());
      return cloud.empty;
    },
    find,
  });
  startLasso(panel, () => [path().xs[scene.index], path().ys[scene.index]]);

  follow("cloud", CLOUD_KEYS, (answer, values) => {
    if (!answer) return;
    cloud = { ...answer, values };
    say(byId("cloud-count"), cloud.count);
    byId("cloud-count").title = cloud.count;
    redraw();
  }, { wanted: () => view.page === "desk", extra: leftOut });
}

/** This storm's cases on the cloud's axes. */
function path() {
  const along = (column) => (belongs(cloud) ? known(scene.storm.inputs[column]) : []);
  return { xs: along(cloud.columns[0]), ys: along(cloud.columns[1]) };
}

/** A range, widened by tenths until it holds the values. */
function holding([low, high], values) {
  const present = values.filter((value) => value !== null);
  const step = (high - low) / 10;
  const beyond = (excess) => Math.ceil(Math.max(0, excess) / step * 1.3) * step;
  return [low - beyond(low - Math.min(...present)), high + beyond(Math.max(...present) - high)];
}

function missingAxis() {
  const { xs, ys } = path();
  if (!scene.frame.forecast || !xs.length) return "";
  const axis = [xs, ys].findIndex((values) => values[scene.index] === null);
  return axis < 0 ? "" : `${cloud.labels[axis]} is unavailable for this case. Pick another axis.`;
}

function paintCloud(pen) {
  const size = cloud.x.length > 6000 ? 1.2 : 1.8;
  // The darkest colours need an outline to show on a dark panel.
  const outlined = colours.theme === "dark" ? 0.62 * settings.ramp.length : Infinity;
  cloud.shade.forEach((shade, i) => {
    const storm = cloud.storms[cloud.storm[i]];
    if (storm.id === scene.storm.id) return;
    const style = shade === null
      ? { shape: "cross", stroke: colours.unknown, width: 1 }
      : { shape: storm.fitted ? "square" : "circle", fill: shadeColour(shade), alpha: 0.6 };
    if (shade > outlined) Object.assign(style, { stroke: colours.muted, width: 0.5 });
    pen.mark(cloud.x[i], cloud.y[i], size + (shade ?? 0) / settings.ramp.length, style);
  });
}

function paintPath(pen) {
  const { xs, ys } = path();
  if (!xs.length) return;
  const style = (i) => ({
    fill: shadeColour(scene.storm.frames[i].forecast?.shade ?? null),
    stroke: colours.ink,
    width: 1.3,
  });
  pen.line(xs, ys, { stroke: colours.panel, width: 4, alpha: 0.8 });
  pen.line(xs, ys, { stroke: colours.ink, width: 1.6 });
  xs.forEach((x, i) => pen.mark(x, ys[i], 4.2, style(i)));
  pen.line(inWindow(xs), inWindow(ys), { stroke: colours.window, width: 3 });
  const [x, y] = [xs[scene.index], ys[scene.index]];
  pen.mark(x, y, 10, { fill: colours.panel });
  pen.mark(x, y, 7.5, { ...style(scene.index), stroke: colours.window, width: 3 });
  if (!scene.pinned) return;
  const pin = cloud.columns.map((column) => scene.pinned.inputs[column]);
  if (pin.includes(null)) return;
  pen.mark(...pin, 8, { shape: "diamond", fill: colours.pinned, stroke: colours.panel });
  pen.label(...pin, "A", { ...ink(), dx: 11, bold: true });
  if (x !== null && y !== null) pen.label(x, y, "B", { ...ink(), dx: 13, bold: true });
}

function find(panel, left, top) {
  const pen = panel.pen();
  const { xs, ys } = path();
  const away = (x, y) => Math.hypot(pen.x(x) - left, pen.y(y) - top);
  const own = nearest(pen, xs, ys, left, top);
  const elsewhere = (i) => cloud.storms[cloud.storm[i]].id !== scene.storm.id;
  const i = nearest(pen, cloud.x, cloud.y, left, top, elsewhere);
  // The path lies on top, so it wins wherever its marks cover the pointer.
  if (own >= 0 && (i < 0 || away(xs[own], ys[own]) <= Math.max(5, away(cloud.x[i], cloud.y[i])))) {
    const { ldsText, reading } = scene.storm.frames[own].forecast;
    const found = foundFrame(own, `${ldsText} · ${reading}`);
    return { ...found, lines: [scene.storm.title, ...found.lines] };
  }
  if (i < 0) return null;
  const storm = cloud.storms[cloud.storm[i]];
  const [time, spoken] = cloud.times[cloud.time[i]];
  const lds = cloud.shade[i] === null ? "" : `LDS ${cloud.lds[i].toFixed(4)} · `;
  return {
    lines: [storm.title, spoken, lds + cloud.readings[cloud.reading[i]], storm.caution],
    open: () => openFrame(storm.id, time),
  };
}
