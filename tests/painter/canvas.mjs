// A stand-in for a canvas, which lists what was painted on it, and marks to paint.

import { readFileSync } from "node:fs";

import { Box } from "../../assets/modules/painter/layout.mjs";
import { paintMarks } from "../../assets/modules/painter/marks.mjs";
import { settings } from "../../assets/modules/settings.mjs";

settings.measures = JSON.parse(readFileSync(new URL("../../ladar/desk/panels/measures.json", import.meta.url), "utf8"));

export const LETTER = 6; // pixels wide

/** Each role's colour is its name. */
export const colours = new Proxy({}, { get: (_, role) => role });

/** x from 0 to 10 lies on pixels 100 to 300, and y from 0 to 100 on pixels 220 up to 20. */
export const box = new Box({ left: 100, top: 20, width: 200, height: 200, xs: [0, 10], ys: [0, 100] });

export class Canvas {
  painted = [];
  #path = [];
  #dash = [];

  save() {}
  restore() {}
  rotate() {}
  closePath() {}
  strokeText() {}
  beginPath() { this.#path = []; }
  setLineDash(dash) { this.#dash = dash; }
  rect(...corners) { this.#path.push(corners); }
  clip() { this.clipped = this.#path[0]; }
  moveTo(x, y) { this.#path.push([[x, y]]); }
  lineTo(x, y) { if (this.#path.length) this.#path.at(-1).push([x, y]); else this.moveTo(x, y); }
  arc(x, y, radius) { this.#path.push([[x, y, radius]]); }
  measureText(text) { return { width: LETTER * text.length }; }
  fill() { this.painted.push({ fill: this.fillStyle, path: this.#path, opacity: this.globalAlpha }); }
  stroke() { this.painted.push({ stroke: this.strokeStyle, path: this.#path, width: this.lineWidth, dash: this.#dash }); }
  fillText(text, left, middle) { this.painted.push({ text, left, middle, fill: this.fillStyle }); }
  fillRect(left, top, width, height) { this.painted.push({ fill: this.fillStyle, left, top, width, height }); }
}

export function paint(...marks) {
  const context = new Canvas();
  paintMarks({ context, box, colours }, marks);
  return context.painted;
}

export const points = (fields) => ({
  kind: "Points", role: "ink", radius: 3, shape: "circle", edge: "", width: 1, opacity: 1,
  tips: [], links: [], column: false, ...fields,
});

export const label = (fields) => ({
  kind: "Label", role: "ink", align: "left", dx: 0, dy: 0, bold: false, size: 11, give: 0, ...fields,
});

export const scale = (span, fields) => ({ span, title: "", ticks: null, grid: true, ...fields });

export const plot = (y, fields) => ({ y, marks: [], ground: null, share: 1, side: [], caption: "", ...fields });
