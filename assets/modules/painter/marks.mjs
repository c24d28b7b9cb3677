// Painting the six kinds of mark on a canvas. ladar/desk/panels/marks.py is their specification.

import { settings } from "../settings.mjs";

/** @import { Band, Colours, Label, Line, Mark, Names, Points, Rule } from "./marks.js" */
/** @import { Box } from "./layout.mjs" */
/** @typedef {{ context: CanvasRenderingContext2D, box: Box, colours: Colours }} Pen */
/** @typedef {number[]} Room The left, right, middle and height of some text. */

export const font = (size = settings.measures.type, bold = false) => `${bold ? 600 : 400} ${size}px -apple-system, BlinkMacSystemFont, 'Segoe UI', Roboto, Arial, sans-serif`;

/**
 * A line for a gesture to lay over a plot.
 * @param {Pick<Line, "x" | "y"> & Partial<Line>} fields
 * @returns {Line}
 */
export const line = (fields) => ({ kind: "Line", role: "ink", width: 1.5, dash: "solid", opacity: 1, fill: "", ...fields });

/** @param {Pen} pen @param {Mark[]} marks */
export function paintMarks(pen, marks) {
  const { context, box } = pen;
  /** @type {Room[]} */
  const taken = [];
  const labels = marks.filter((mark) => mark.kind === "Label").map((label) => ({ label, room: placeLabel(pen, label, taken) }));
  if (marks.some(({ kind }) => kind === "Names")) taken.push(...marks.flatMap((mark) => (mark.kind === "Points" ? roomsOf(mark, box) : [])));
  context.save();
  context.beginPath();
  context.rect(box.left, box.top, box.width, box.height);
  context.clip();
  context.lineJoin = "round";
  for (const mark of marks) {
    if (mark.kind === "Label") continue;
    context.globalAlpha = "opacity" in mark ? mark.opacity : 1;
    context.setLineDash("dash" in mark ? settings.measures.dashes[mark.dash] : []);
    PAINTERS[mark.kind](pen, /** @type {never} */ (mark), taken);
  }
  context.restore();
  for (const { label, room } of labels.filter(({ room }) => room)) {
    setType(pen, label, settings.measures.halo);
    write(pen, label.text, room, true);
  }
}

const PAINTERS = {
  /** @param {Pen} pen @param {Line} mark */
  Line(pen, { x, y, role, width, fill }) {
    pen.context.beginPath();
    let down = false;
    for (let i = 0; i < x.length; i += 1) {
      const present = !Number.isNaN(x[i] + y[i]);
      if (present) pen.context[down ? "lineTo" : "moveTo"](pen.box.x(x[i]), pen.box.y(y[i]));
      down = present;
    }
    finish(pen, fill, role, width);
  },

  /** @param {Pen} pen @param {Band} mark */
  Band(pen, { x, low, high, role }) {
    PAINTERS.Line(pen, line({ x: [...x, ...x.toReversed()], y: [...low, ...high.toReversed()], role: "", fill: role }));
  },

  /** @param {Pen} pen @param {Points} mark */
  Points(pen, { x, y, role, radius, shape, edge, width }) {
    const { context, box } = pen;
    for (let i = 0; i < x.length; i += 1) {
      const [left, top, r] = [box.x(x[i]), box.y(y[i]), typeof radius === "number" ? radius : radius[i]];
      if (!r || !box.holds(left, top)) continue;
      context.beginPath();
      if (shape === "circle") context.arc(left, top, r, 0, 2 * Math.PI);
      else for (const [across, down] of settings.measures.corners[shape]) context.lineTo(left + across * r, top + down * r);
      context.closePath();
      finish(pen, typeof role === "string" ? role : role[i], edge, width);
    }
  },

  /** @param {Pen} pen @param {Rule} mark */
  Rule(pen, { axis, at, to, role, width }) {
    const [along, [low, high]] = [[at, at, to ?? NaN, to ?? NaN], axis === "x" ? pen.box.ys : pen.box.xs];
    const [x, y] = axis === "x" ? [along, [low, high, high, low]] : [[low, high, high, low], along];
    PAINTERS.Line(pen, line(to === null ? { x, y, role, width } : { x, y, role: "", fill: role }));
  },

  /** @param {Pen} pen @param {Names} mark @param {Room[]} taken */
  Names(pen, { x, y, texts, coarsest, role, size, spots, dot }, taken) {
    const { context, box } = pen;
    const scale = (box.xs[1] - box.xs[0]) / box.width;
    setType(pen, { role, size, bold: false }, dot ? settings.measures.halo : 0);
    texts.forEach((text, i) => {
      if (coarsest[i] < scale) return;
      const [across, down] = [box.x(x[i]), box.y(y[i])];
      if (!box.holds(across, down)) return;
      const { width } = context.measureText(text);
      const room = spots
        .map(([anchor, dx, dy]) => [across + dx - anchor * width, across + dx + (1 - anchor) * width, down + dy, size + 2])
        .find((each) => box.holds(each[0], each[2] - size / 2) && box.holds(each[1], each[2] + size / 2) && isFree(each, taken));
      if (!room) return;
      taken.push(room, [across - dot, across + dot, down, 2 * dot]);
      write(pen, text, room, dot > 0);
      if (!dot) return;
      context.beginPath();
      context.arc(across, down, dot, 0, 2 * Math.PI);
      context.fill();
    });
  },
};

/** @param {Pen} pen */
function finish({ context, colours }, fill, stroke, width) {
  if (fill) {
    context.fillStyle = colours[fill];
    context.fill();
  }
  if (stroke) {
    context.strokeStyle = colours[stroke];
    context.lineWidth = width;
    context.stroke();
  }
}

/** @param {Pen} pen @param {Label} label @param {Room[]} taken Gains this label's room, if it finds any. */
function placeLabel({ context, box }, { x, y, text, align, dx, dy, bold, size, give }, taken) {
  const clamp = (value, low, high) => Math.max(low, Math.min(value, high));
  const across = Math.abs(x) < settings.measures.edge ? box.x(x) : clamp(box.x(x), box.left, box.right);
  const down = Math.abs(y) < settings.measures.edge ? box.y(y) : clamp(box.y(y), box.top, box.bottom);
  if (!box.holds(across, down)) return null;
  context.font = font(size, bold);
  const { width } = context.measureText(text);
  const left = clamp(across + dx - width * { left: 0, center: 0.5, right: 1 }[align], box.left + 3, box.right - width - 2);
  const free = (middle) => isFree([left, left + width, middle, size], taken);
  const moves = Array.from({ length: 2 * give + 1 }, (_, i) => (i % 2 ? -(i + 1) / 2 : i / 2));
  const middle = moves.map((move) => clamp(down + dy + move, box.top + size / 2 + 1, box.bottom - size / 2 - 1)).find(free);
  if (middle === undefined) return null;
  taken.push([left, left + width, middle, size]);
  return taken.at(-1);
}

/** @param {Pen} pen @param {Pick<Label, "role" | "size" | "bold">} look @param {number} halo Its width. */
function setType({ context, colours }, { role, size, bold }, halo) {
  Object.assign(context, { font: font(size, bold), textAlign: "left", textBaseline: "middle", lineWidth: halo, lineJoin: "round" });
  Object.assign(context, { fillStyle: colours[role], strokeStyle: colours.paper });
}

/** @param {Pen} pen @param {string} text @param {Room} room @param {boolean} hasHalo */
function write({ context }, text, [left, , middle], hasHalo) {
  if (hasHalo) context.strokeText(text, left, middle);
  context.fillText(text, left, middle);
}

/** The rooms of points that a name must keep clear of. @param {Points} points @param {Box} box @returns {Room[]} */
function roomsOf({ x, y, radius }, box) {
  if (typeof radius !== "number" || radius <= settings.measures.small_point) return [];
  return Array.from(x, (_, i) => [box.x(x[i]) - radius, box.x(x[i]) + radius, box.y(y[i]), 2 * radius]).filter(([left, , middle]) => !Number.isNaN(left + middle));
}

/** @param {Room} room @param {Room[]} taken */
function isFree([left, right, middle, size], taken) {
  return taken.every(([from, to, other, tall]) => left > to + 2 || right < from - 2 || Math.abs(middle - other) >= (size + tall) / 2);
}
