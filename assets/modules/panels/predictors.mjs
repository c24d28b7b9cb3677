// Four predictors over time, with hollow marks during rapid weakening.

import { Panel } from "../panel.mjs";
import { scene } from "../scene.mjs";
import { colours } from "../theme.mjs";
import { HOUR, foundFrame, frameAt, ink, known, limits, now, paintTimeMarks } from "./storm_marks.mjs";

const AXES = ["yaxis", "yaxis2", "yaxis3", "yaxis4"];

export function startPredictors() {
  new Panel("predictors", {
    figure: () => scene.storm.figures.predictors,
    ranges: () => ({
      xaxis: limits().time,
      ...Object.fromEntries(AXES.map((axis, row) => [axis, limits().predictors[row]])),
    }),
    paint(panel) {
      const readouts = panel.root.querySelectorAll("output");
      scene.storm.predictors.forEach((predictor, row) => {
        panel.pen("xaxis", AXES[row]).clipped((pen) => paint(pen, predictor));
        readouts[row].textContent = predictor.texts[scene.index];
      });
    },
    find(panel, left, top) {
      const index = Math.max(...AXES.map((axis) => frameAt(panel.pen("xaxis", axis), left, top)));
      if (index < 0) return null;
      const lines = scene.storm.predictors.map(({ label, texts }) => `${label}: ${texts[index]}`);
      return foundFrame(index, ...lines);
    },
  });
}

function paint(pen, { values, unavailable }) {
  const { times, weakening } = scene.storm;
  paintTimeMarks(pen);
  if (unavailable) {
    return pen.label(pen.xs[0], (pen.ys[0] + pen.ys[1]) / 2, unavailable, ink(colours.muted));
  }
  pen.line(known(times), values, { stroke: colours.observed });
  const radius = Math.max(1.2, Math.min(2.4, (pen.x(6 * HOUR) - pen.x(0)) / 3));
  known(times).forEach((time, i) => {
    const hollow = weakening[i] >= 0 && weakening[i] <= scene.known;
    const style = { fill: colours.panel, stroke: colours.ink, width: 1.2 };
    if (hollow) pen.mark(time, values[i], radius + 1.2, style);
    else pen.mark(time, values[i], radius, { fill: colours.observed });
  });
  pen.mark(now(), values[scene.index], 5, { stroke: colours.window, width: 1.8 });
}
