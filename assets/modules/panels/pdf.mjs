// The base and reshaped densities of the error, and the error that was observed.

import { signed } from "../elements.mjs";
import { Panel } from "../panel.mjs";
import { scene } from "../scene.mjs";
import { colours, forecastColour } from "../theme.mjs";
import { view } from "../view.mjs";
import { DASH, ink, limits, whatIfStyle } from "./storm_marks.mjs";

export function startPdf() {
  new Panel("pdf", {
    figure: () => scene.storm.figures.pdf,
    ranges: () => ({ xaxis: limits().error, yaxis: limits().density }),
    paint(panel) {
      const { storm, frame, whatIf, hidden } = scene;
      if (!frame.forecast) return "This time has no case.";
      panel.pen().clipped((pen) => {
        paintDensities(pen, storm.errors, frame.forecast);
        if (whatIf) pen.line(storm.errors, whatIf.density, whatIfStyle(whatIf));
        if (view.arrows) paintArrows(pen, frame.forecast.arrows);
        paintOutcome(pen, frame, hidden, storm.unit);
      });
    },
  });
}

export function paintDensities(pen, errors, forecast) {
  const { density, baseDensity } = forecast;
  const colour = forecastColour(forecast);
  pen.ribbon(errors, errors.map(() => 0), density, { fill: colour, alpha: 0.16 });
  pen.line(errors, density, { stroke: colour, width: 2.5 });
  pen.line(errors, baseDensity, { stroke: colours.ink, dash: DASH });
}

export function paintOutcome(pen, { error, provisional }, hidden, unit) {
  const top = pen.ys[1];
  if (hidden || error === null) {
    const text = hidden ? "outcome hidden" : "no outcome";
    return pen.label(pen.xs[1], top, text, { ...ink(colours.muted), dy: 8 });
  }
  pen.rule(error, { stroke: colours.observed, width: 2, dash: provisional ? [2, 3] : [] });
  const name = provisional ? "provisional " : pen.box.width > 220 ? "observed " : "";
  const text = `${name}${signed(error)} ${unit}`;
  pen.label(error, top, text, { ...ink(), dy: 8, bold: true });
}

function paintArrows(pen, arrows) {
  arrows.forEach(([from, to, level], i) => {
    const y = pen.ys[1] * (0.55 + 0.075 * i);
    pen.mark(from, y, 2.2, { fill: colours.ink });
    pen.arrow(from, to, y, { stroke: colours.ink, width: 1.4 });
    pen.label(Math.max(from, to), y, `${Math.round(level * 100)}%`, ink(colours.muted));
  });
}
