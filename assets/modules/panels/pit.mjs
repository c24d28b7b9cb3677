// The PIT-CDF against the diagonal, and beneath it the gap between them, magnified.

import { byId, say } from "../elements.mjs";
import { Panel } from "../panel.mjs";
import { scene } from "../scene.mjs";
import { settings } from "../settings.mjs";
import { colours, forecastColour, shadeColour } from "../theme.mjs";

export function startPit() {
  new Panel("pit", {
    figure: () => settings.figures.pit,
    paint(panel) {
      const { forecast } = scene.frame;
      say(byId("reading"), forecast?.reading);
      say(byId("lds"), forecast?.ldsText);
      say(byId("meaning"), forecast?.meaning);
      byId("reading").style.setProperty("--swatch", shadeColour(forecast?.shade ?? null));
      if (!forecast) return "This time has no case.";
      paintPit(panel.pen(), forecast, scene.whatIf);
      paintPit(panel.pen("xaxis", "yaxis2"), forecast, scene.whatIf, less);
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
    if (whatIf) pen.line(alphas, change(whatIf.pit), { stroke: colours.whatIf, width: 2.5, dash: [7, 3] });
  });
}

const less = (curve) => curve.map((value, i) => value - settings.alphas[i]);
