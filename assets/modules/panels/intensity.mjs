// Wind over time, with the official forecast and the fan of reshaped ranges.

import { Panel } from "../panel.mjs";
import { scene } from "../scene.mjs";
import { colours, forecastColour } from "../theme.mjs";
import {
  HOUR, categoryStyle, foundFrame, frameAt, ink, known, limits, now, paintTimeMarks,
} from "./storm_marks.mjs";

export function startIntensity() {
  new Panel("intensity", {
    figure: () => scene.storm.figures.intensity,
    ranges: () => ({ xaxis: limits().time, yaxis: limits().wind }),
    paint: (panel) => panel.pen().clipped(paint),
    find(panel, left, top) {
      const index = frameAt(panel.pen(), left, top);
      if (index < 0) return null;
      const ahead = scene.frame.fan.find(({ lead }) => index === scene.index + lead / 6);
      const found = foundFrame(index);
      return ahead ? { ...found, lines: [...found.lines, ahead.text] } : found;
    },
  });
}

function paint(pen) {
  const { storm, frame, whatIf } = scene;
  paintTimeMarks(pen);
  paintFan(pen);
  const times = known(storm.times);
  const dash = storm.provisional ? [2, 3] : [];
  pen.line(times, storm.wind, { stroke: colours.observed, width: 2, dash });
  const radius = Math.max(1.8, Math.min(3.5, (pen.x(6 * HOUR) - pen.x(0)) / 2.4));
  times.forEach((time, i) => pen.mark(time, storm.wind[i], radius, categoryStyle(i)));
  pen.mark(now(), storm.wind[scene.index], 6.5, { stroke: colours.window, width: 2 });
  if (!frame.forecast) return;

  const valid = now() + storm.lead * HOUR;
  const { range } = frame.forecast;
  paintRange(pen, valid, range, forecastColour(frame.forecast));
  if (whatIf) paintRange(pen, pen.at(pen.x(valid) + 13, 0)[0], whatIf.range, forecastColour(whatIf, colours.whatIf));
  // The what-if's bar stands to the right, where these figures would seem to be its own.
  const dx = whatIf ? -9 : 9;
  const name = whatIf && pen.x(valid) - pen.box.left < 85 ? "" : "official ";
  pen.label(valid, range.official, name + range.official.toFixed(0), { ...ink(), dx, bold: true });
  for (const [wind, dy] of [[range.q95, -4], [range.q05, 4]]) {
    const crowded = Math.abs(pen.y(wind) + dy - pen.y(range.official)) < 11;
    if (!crowded) pen.label(valid, wind, wind.toFixed(0), { ...ink(), dx, dy });
  }
}

function paintFan(pen) {
  const { fan, forecast } = scene.frame;
  if (!fan.length) return;
  const start = forecast?.current ?? scene.storm.wind[scene.index];
  const first = start === null ? [] : [start];
  const times = [...first.map(now), ...fan.map(({ lead }) => now() + lead * HOUR)];
  const along = (key) => [...first, ...fan.map((range) => range[key])];
  pen.ribbon(times, along("q05"), along("q95"), { fill: colours.reshaped, alpha: 0.16 });
  pen.ribbon(times, along("q25"), along("q75"), { fill: colours.reshaped, alpha: 0.26 });
  pen.line(times, along("official"), { stroke: colours.ink, width: 1, alpha: 0.8 });
  for (const { lead, official } of fan) {
    pen.mark(now() + lead * HOUR, official, 3, { shape: "diamond", fill: colours.ink });
  }
}

function paintRange(pen, time, range, stroke) {
  pen.line([time, time], [range.q05, range.q95], { stroke, width: 3 });
  pen.line([time, time], [range.q25, range.q75], { stroke, width: 9 });
  pen.mark(time, range.q50, 2, { fill: colours.panel });
  const official = { shape: "diamond", fill: colours.ink, stroke: colours.panel, width: 1 };
  pen.mark(time, range.official, 5.5, official);
}
