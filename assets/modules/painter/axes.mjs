// Painting what stands still while the frames change: grids, grounds, ticks, titles and a ramp.

import { LINE } from "./layout.mjs";
import { font, line, paintMarks } from "./marks.mjs";

/** @import { Colours, Picture } from "./marks.js" */
/** @import { Box } from "./layout.mjs" */

/** @param {CanvasRenderingContext2D} context @param {Picture} picture @param {Box[]} boxes @param {Colours} colours */
export function paintAxes(context, { x, plots, ramp }, boxes, colours) {
  function write(text, left, top, textAlign, most = Infinity) {
    Object.assign(context, { font: font(), fillStyle: colours.muted, textBaseline: "middle", textAlign });
    const { width } = context.measureText(text);
    if (width > most) context.font = font(Math.max(9, (11 * most) / width));
    context.fillText(text, left, top, Math.min(most, 1e6));
  }

  plots.forEach(({ y, ground, side }, i) => {
    const box = boxes[i];
    const [[left, right], [bottom, top]] = [box.xs, box.ys];
    const grid = [
      ...(x.grid ? box.xTicks : []).map(([at]) => line({ x: [at, at], y: box.ys, role: "grid", width: 1 })),
      ...(y.grid ? box.yTicks : []).map(([at]) => line({ x: box.xs, y: [at, at], role: "grid", width: 1 })),
    ];
    const frame = line({ x: [left, left, right], y: [y.ticks?.length === 0 ? bottom : top, bottom, bottom], role: "rule", width: 2 });
    paintMarks({ context, box, colours }, [...grid, ...(ground?.marks ?? []), frame]);
    for (const [at, text] of box.yTicks) write(text, box.left - 4, box.y(at), "right");
    for (const [at, text] of side) if (at > bottom && at < top) write(text, box.right + 4, box.y(at), "left");
    context.save();
    context.rotate(-Math.PI / 2);
    write(y.title, -(box.top + box.height / 2), LINE / 2, "center", box.height + 10);
    context.restore();
  });

  const [{ top }, last] = [boxes[0], boxes.at(-1)];
  for (const [at, text] of last.xTicks) {
    const half = context.measureText(text).width / 2;
    if (last.x(at) > half && last.x(at) + half < last.right + 8) write(text, last.x(at), last.bottom + 10, "center");
  }
  write(x.title, last.left + last.width / 2, last.bottom + 9 + LINE, "center", last.width + 16);
  if (!ramp) return;
  const height = last.bottom - top - 22;
  ramp.roles.forEach((role, i) => {
    context.fillStyle = colours[role];
    context.fillRect(last.right + 5, last.bottom - (height * (i + 1)) / ramp.roles.length, 7, height / ramp.roles.length + 0.5);
  });
  write(ramp.title, last.right + 5, top + 4, "left", 40);
  for (const [at, text] of ramp.ticks) write(text, last.right + 14, last.bottom - height * at, "left", 31);
}
