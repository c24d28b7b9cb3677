// The track, coloured by category, with the 12 h window in red.

import { Panel, nearest } from "../panel.mjs";
import { scene } from "../scene.mjs";
import { colours } from "../theme.mjs";
import { categoryStyle, foundFrame, inWindow, known, limits } from "./storm_marks.mjs";

// Translucent, so that they suit both themes.
const LAND = "rgba(150, 142, 118, 0.26)";
const COAST = "rgba(128, 138, 153, 0.6)";

export function startTrack() {
  new Panel("track", {
    figure: () => scene.storm.figures.track,
    ranges: () => ({ xaxis: limits().east, yaxis: limits().north }),
    paint(panel) {
      panel.backdrop([scene.storm], paintChart);
      panel.pen().clipped(paintTrack);
    },
    find(panel, left, top) {
      const { east, north, places } = scene.storm;
      const index = nearest(panel.pen(), known(east), north, left, top);
      return index < 0 ? null : foundFrame(index, places[index]);
    },
  });
}

function paintChart(pen) {
  const { land, borders } = scene.storm;
  pen.line(...land, { fill: LAND, stroke: COAST, width: 0.8 });
  pen.line(...borders, { stroke: COAST, width: 0.4 });
}

function paintTrack(pen) {
  const { east, north } = scene.storm;
  pen.line(known(east), north, { stroke: colours.muted, width: 1.2 });
  known(east).forEach((x, i) => pen.mark(x, north[i], 3.6, categoryStyle(i)));
  pen.line(inWindow(east), inWindow(north), { stroke: colours.window, width: 4 });
  const ring = { ...categoryStyle(scene.index), stroke: colours.window, width: 3 };
  pen.mark(east[scene.index], north[scene.index], 6.5, ring);
}
