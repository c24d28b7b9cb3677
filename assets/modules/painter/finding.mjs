// Which point the pointer is at, or a key leads to.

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
  return away === Infinity ? null : { mark, index, ...wordsOf(mark, index) };
}

/** Every point in the box that leads somewhere, from left to right. @param {Plot} plot @param {Box} box */
export function linkedPoints({ ground, marks }, box) {
  return [...(ground?.marks ?? []), ...marks]
    .flatMap((mark) => (mark.kind === "Points" && mark.links.length
      ? Array.from(mark.x, (x, i) => ({ x, y: mark.y[i], left: box.x(x), top: box.y(mark.y[i]), ...wordsOf(mark, i) }))
      : []))
    .filter(({ left, top }) => box.holds(left, top))
    .sort((a, b) => a.left - b.left || b.top - a.top);
}

/** The nearest point that lies over `least` pixels one way from another. Straight ahead counts as nearer. */
export function pointToward(points, from, [right, down], least) {
  let best = { away: Infinity, point: null };
  for (const point of points) {
    const [dx, dy] = [point.left - from.left, point.top - from.top];
    const ahead = dx * right + dy * down;
    const away = ahead + 3 * Math.abs(dx * down - dy * right);
    if (ahead > least && away < best.away) best = { away, point };
  }
  return best.point;
}

/** @param {Points} mark */
function wordsOf(mark, index) {
  const picked = (columns) => columns.map((column) => column[index]).filter(Boolean);
  return { tips: picked(mark.tips), link: picked(mark.links).join("&") };
}
