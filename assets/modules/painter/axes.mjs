// Painting what stands still while the frames change: grids, grounds, ticks, titles and a ramp.

import { settings } from "../settings.mjs";
import { font, line, paintMarks } from "./marks.mjs";

/** @import { Colours, Picture } from "./marks.js" */
/** @import { Box } from "./layout.mjs" */

/**
 * @param {CanvasRenderingContext2D} context @param {Picture} picture @param {Box[]} boxes @param {Colours} colours
 * @param {{ width: number, height: number }} size
 */
export function paintAxes(context, { x, plots, ramp }, boxes, colours, size) {
  const sizes = settings.measures;
  function write(text, left, top, textAlign, most = Infinity) {
    Object.assign(context, { font: font(), fillStyle: colours.muted, textBaseline: "middle", textAlign });
    const { width } = context.measureText(text);
    if (width > most) context.font = font(Math.max(9, (sizes.type * most) / width));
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
    for (const [at, text] of box.yTicks) write(text, box.left - sizes.tick_gap, box.y(at), "right");
    for (const [at, text] of side) if (at > bottom && at < top) write(text, box.right + sizes.tick_gap, box.y(at), "left");
    context.save();
    context.rotate(-Math.PI / 2);
    box.titleLines.forEach((text, row) => {
      write(text, -(box.top + box.height / 2), (sizes.line - 1) * (row + 0.5), "center", box.height + sizes.title_overhang);
    });
    context.restore();
  });

  const [{ top }, last] = [boxes[0], boxes.at(-1)];
  context.font = font();
  const half = (text) => context.measureText(text).width / 2;
  for (const [at, text] of last.xTicks) {
    if (last.x(at) >= half(text) && last.x(at) + half(text) <= size.width) write(text, last.x(at), last.bottom + sizes.tick_drop, "center");
  }
  const reach = Math.min(half(x.title), size.width / 2);
  write(x.title, Math.max(reach, Math.min(last.left + last.width / 2, size.width - reach)), size.height - sizes.title_rise, "center", size.width);
  if (!ramp) return;
  const { room, gap, bar, head, title, ticks } = sizes.ramp;
  const height = last.bottom - top - head;
  ramp.roles.forEach((role, i) => {
    context.fillStyle = colours[role];
    context.fillRect(last.right + gap, top + head, bar, height * (1 - i / ramp.roles.length));
  });
  write(ramp.title, last.right + gap, top + title, "left", room - gap);
  for (const [at, text] of ramp.ticks) write(text, last.right + ticks, last.bottom - height * at, "left", room - ticks);
}
