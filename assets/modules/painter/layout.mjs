// Where a picture's plots lie, and which ticks they have room for.

import { settings } from "../settings.mjs";

/** @import { Picture, Scale, Span, Ticks } from "./marks.js" */

/** A plot's rectangle in pixels, and the spans that it shows. */
export class Box {
  left = 0; top = 0; width = 0; height = 0;
  /** @type {Span} */ xs = [0, 1];
  /** @type {Span} */ ys = [0, 1];
  /** @type {Ticks} */ xTicks = [];
  /** @type {Ticks} */ yTicks = [];
  /** @type {string[]} */ titleLines = [];

  /** @param {Partial<Box>} fields */
  constructor(fields) { Object.assign(this, fields); }

  get right() { return this.left + this.width; }
  get bottom() { return this.top + this.height; }
  x(value) { return this.left + ((value - this.xs[0]) / (this.xs[1] - this.xs[0])) * this.width; }
  y(value) { return this.top + ((this.ys[1] - value) / (this.ys[1] - this.ys[0])) * this.height; }

  /** The point, in the axes' units, at a pixel. */
  at(left, top) {
    const [across, up] = [(left - this.left) / this.width, (this.bottom - top) / this.height];
    return [this.xs[0] + across * (this.xs[1] - this.xs[0]), this.ys[0] + up * (this.ys[1] - this.ys[0])];
  }

  holds(left, top) {
    return left >= this.left - 0.5 && left <= this.right + 0.5 && top >= this.top - 0.5 && top <= this.bottom + 0.5;
  }
}

/**
 * A box for each plot.
 * @param {Picture} picture
 * @param {{ width: number, height: number }} size
 * @param {(text: string) => number} measure
 * @param {{ x?: Span, y?: Span, plot?: number }} zoom Spans to show in place of the picture's own.
 */
export function layOut({ x, plots, ramp, true_shape }, { width, height }, measure, zoom = {}) {
  const sizes = settings.measures;
  const widest = (/** @type {Ticks} */ ticks) => Math.max(0, ...ticks.map(([, text]) => measure(text) + sizes.tick_pad));
  const gaps = plots.map(({ caption }, i) => (caption ? sizes.caption : i ? sizes.between : sizes.above_first));
  const room = height - gaps.reduce((a, b) => a + b, 0) - sizes.line * (x.title ? 2 : 1) - sizes.spare;
  const shares = plots.reduce((sum, { share }) => sum + share, 0);
  let top = 0;
  const boxes = plots.map(({ y, share }, i) => {
    const ys = (zoom.plot === i && zoom.y) || y.span;
    const box = new Box({ top: top + gaps[i], height: (room * share) / shares, xs: zoom.x ?? x.span, ys });
    top = box.bottom;
    return Object.assign(box, { yTicks: yTicks(y, box), titleLines: titleLines(y.title, box.height, measure) });
  });
  const left = Math.max(sizes.least_margin, ...boxes.map((box) => widest(box.yTicks) + sizes.line * box.titleLines.length + sizes.spare));
  const right = ramp ? sizes.ramp.room : Math.max(sizes.least_margin, ...plots.map(({ side }) => widest(side)));
  boxes.forEach((box, i) => {
    Object.assign(box, { left, width: width - left - right });
    if (true_shape) {
      const scale = Math.max((box.xs[1] - box.xs[0]) / box.width, (box.ys[1] - box.ys[0]) / box.height);
      [box.xs, box.ys] = [around(box.xs, scale * box.width), around(box.ys, scale * box.height)];
      box.yTicks = yTicks(plots[i].y, box);
    }
    box.xTicks = ticks(x, box.xs, box.width, x.ticks ? widest(x.ticks) + sizes.tick_gap : sizes.x_pitch);
  });
  return boxes;
}

/** @param {Scale} scale @param {Box} box */
function yTicks(scale, { ys, height }) {
  const { line, tick_gap, y_pitch: [least, most] } = settings.measures;
  return ticks(scale, ys, height, scale.ticks ? line + tick_gap : Math.max(least, Math.min(most, height / 3)));
}

/** A y title on one line, or else on two as even as can be. */
function titleLines(title, height, measure) {
  const { title_squeeze, title_overhang } = settings.measures;
  const words = title.split(" ");
  if (words.length < 2 || measure(title) <= title_squeeze * height + title_overhang) return title ? [title] : [];
  const longer = (lines) => Math.max(...lines.map(measure));
  const pairs = words.slice(1).map((_, i) => [words.slice(0, i + 1).join(" "), words.slice(i + 1).join(" ")]);
  return pairs.reduce((best, pair) => (longer(pair) < longer(best) ? pair : best));
}

/** @returns {Span} */
export const around = ([low, high], length) => [(low + high - length) / 2, (low + high + length) / 2];

/**
 * The ticks within a span that is `length` pixels long, at least `pitch` apart.
 * @param {Pick<Scale, "ticks">} scale @param {Span} span @param {number} length @param {number} pitch
 * @returns {Ticks}
 */
export function ticks({ ticks: given }, [low, high], length, pitch) {
  const least = (pitch * (high - low)) / length;
  if (!(least > 0)) return [];
  if (given) {
    const seen = given.filter(([at]) => at >= low && at <= high);
    const closest = Math.min(...seen.slice(1).map(([at], i) => at - seen[i][0]));
    return seen.filter((_, i) => i % Math.max(1, Math.ceil(least / closest)) === 0);
  }
  const power = 10 ** Math.floor(Math.log10(least));
  const step = power * [1, 2, 5, 10].find((factor) => factor * power >= least);
  const digits = Math.max(0, -Math.floor(Math.log10(step) + 1e-9));
  const first = Math.ceil(low / step - 1e-9);
  return Array.from({ length: Math.floor(high / step + 1e-9) - first + 1 }, (_, i) => {
    const at = (first + i) * step;
    return [at, at.toFixed(digits).replace("-", "−")];
  });
}
