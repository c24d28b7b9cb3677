// The PIT-CDF against the diagonal, and beneath it the gap between them, on a scale of its own.

import { byId, say } from "../elements.mjs";
import { Panel } from "../panel.mjs";
import { scene } from "../scene.mjs";
import { settings } from "../settings.mjs";
import { forecastColour, shadeColour } from "../theme.mjs";
import { ink, limits, whatIfStyle } from "./storm_marks.mjs";

export function startPit() {
  new Panel("pit", {
    figure: () => settings.figures.pit,
    ranges: () => ({ yaxis2: limits().gap }),
    paint(panel) {
      const { frame: { forecast }, whatIf } = scene;
      say(byId("reading"), forecast?.reading);
      say(byId("lds"), forecast?.ldsText);
      say(byId("meaning"), forecast?.meaning);
      byId("reading").style.setProperty("--swatch", shadeColour(forecast?.shade ?? null));
      if (!forecast) return "This time has no case.";
      paintPit(panel.pen(), forecast, whatIf);
      const strip = panel.pen("xaxis", "yaxis2");
      paintPit(strip, forecast, whatIf, less);
      if (whatIf?.judged === false) strip.label(0, strip.ys[1], "what-if: unknown", { ...ink(), dy: 6 });
    },
  });
}

/** Draw a forecast's curve and band, after `change` to each. */
export function paintPit(pen, forecast, whatIf = null, change = (curve) => curve) {
  const { alphas } = settings;
  const colour = forecastColour(forecast);
  pen.clipped(() => {
    pen.ribbon(alphas, change(forecast.pitLow), change(forecast.pitHigh), { fill: colour, alpha: 0.22 });
    pen.line(alphas, change(forecast.pit), { stroke: colour, width: 2.5 });
    // A faded what-if would lie on the diagonal, like a perfect fit.
    if (whatIf?.judged) pen.line(alphas, change(whatIf.pit), whatIfStyle(whatIf));
  });
}

const less = (curve) => curve.map((value, i) => value - settings.alphas[i]);
