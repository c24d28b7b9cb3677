// Which point the pointer is at.

/** @import { Plot, Points } from "./marks.js" */
/** @import { Box } from "./layout.mjs" */

const REACH = 14; // pixels

/**
 * The nearest point that is `wanted`. A later mark lies on top, so it wins wherever it covers the pixel.
 * @param {Plot} plot @param {Box} box @param {(mark: Points) => unknown} wanted
 * @returns {{ mark: Points, index: number, tips: string[], link: string } | null}
 */
export function findPoint({ ground, marks }, box, left, top, wanted = (mark) => mark.tips.length || mark.links.length) {
  let best = { away: Infinity, mark: null, index: 0 };
  for (const mark of [...(ground?.marks ?? []), ...marks]) {
    if (mark.kind !== "Points" || !wanted(mark)) continue;
    let own = { away: Infinity, mark, index: 0 };
    for (let index = 0; index < mark.x.length; index += 1) {
      const across = Math.abs(box.x(mark.x[index]) - left);
      const near = Math.hypot(across, box.y(mark.y[index]) - top);
      const away = near <= REACH ? near : mark.column ? REACH + across : Infinity;
      if (away < own.away) own = { away, mark, index };
    }
    if (own.away <= Math.max(best.away, typeof mark.radius === "number" ? mark.radius : 0)) best = own;
  }
  const { away, mark, index } = best;
  if (away === Infinity) return null;
  const picked = (columns) => columns.map((column) => column[index]).filter(Boolean);
  return { mark, index, tips: picked(mark.tips), link: picked(mark.links).join("&") };
}
