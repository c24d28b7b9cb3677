// What several panels draw or find in the same way.

import { goTo, scene } from "../scene.mjs";
import { settings } from "../settings.mjs";
import { colours, forecastColour } from "../theme.mjs";

export const HOUR = 3600e3;
export const DASH = [5, 4];
const WINDOW_STEPS = 2;

/** The values that may be shown: all of them, or with the outcome hidden, those up to now. */
export const known = (values) => values.slice(0, scene.known + 1);

/** The values from t − 12 h to t. */
export const inWindow = (values) =>
  values.slice(Math.max(0, scene.index - WINDOW_STEPS), scene.index + 1);

export const limits = () => ({
  ...scene.storm.limits[scene.index],
  ...(scene.whatIf && scene.whatIfs.limits[scene.index]),
});
export const now = () => scene.storm.times[scene.index];
export const ink = (colour = colours.ink) => ({ colour, halo: colours.panel });

export const whatIfStyle = (whatIf) =>
  ({ stroke: forecastColour(whatIf, colours.whatIf), width: 2.5, dash: [7, 3] });

export function categoryStyle(i) {
  const { category, wind } = scene.storm;
  const fill = wind[i] === null ? colours.panel : settings.categories.at(category[i]);
  return { fill, stroke: colours.muted, width: 0.7 };
}

/** The red window, and the dashed line at t + lead. */
export function paintTimeMarks(pen) {
  pen.band(now() - 12 * HOUR, now(), { fill: colours.window, alpha: 0.2 });
  pen.rule(now(), { stroke: colours.window, width: 1 });
  pen.rule(now() + scene.storm.lead * HOUR, { stroke: colours.muted, width: 1, dash: DASH });
}

/** A frame of this storm, as what the pointer found. */
export function foundFrame(index, ...more) {
  const { frames, spoken } = scene.storm;
  const lines = index <= scene.known ? [frames[index].status, ...more] : [spoken[index]];
  return { lines, open: () => goTo(index, { remember: true }) };
}

/** The frame nearest in time to a pixel of a time series, or -1 outside it. */
export function frameAt(pen, left, top) {
  if (!pen.holds(left, top)) return -1;
  const { times } = scene.storm;
  const index = Math.round((pen.at(left, top)[0] - times[0]) / (6 * HOUR));
  return Math.max(0, Math.min(index, times.length - 1));
}
