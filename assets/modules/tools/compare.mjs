// Evolutionary modes: a pinned case beside the current one, and a region's outcomes.

import { byId, element, frameLink, say } from "../elements.mjs";
import { follow } from "../exchange.mjs";
import { Panel } from "../panel.mjs";
import { region } from "../panels/lasso.mjs";
import { paintDensities, paintOutcome } from "../panels/pdf.mjs";
import { paintPit } from "../panels/pit.mjs";
import { CLOUD_KEYS, leftOut } from "../panels/scatter.mjs";
import { belongs, onFrame, redraw, scene } from "../scene.mjs";
import { settings } from "../settings.mjs";
import { setView, view, watch } from "../view.mjs";

export function startCompare() {
  startPin();
  startRegion();
}

function startPin() {
  let pin = null;
  byId("pin").addEventListener("click", () => setView({ pin: `${view.storm}-${view.time}` }));
  byId("unpin").addEventListener("click", () => setView({ pin: "" }));
  follow("pin", ["pin", "lead", "units"], (answer, values) => {
    pin = answer && { ...answer, values };
    settle();
  }, { wanted: () => view.pin !== "" });

  // A later frame of this storm is part of the outcome.
  const concealed = () => view.hide !== "" && pin.id === view.storm && pin.stamp > view.time;
  function settle() {
    const fits = scene.storm && belongs(pin) && pin.values.pin === view.pin;
    scene.pinned = fits && !concealed() ? pin : null;
    redraw();
  }
  watch(["pin", "hide", "storm", "time", "tool"], () => (pin ? settle() : redraw()));

  const sides = {
    a: () => scene.pinned,
    b: () => ({ ...scene.storm, frame: scene.frame, stamp: scene.storm.stamps[scene.index] }),
  };
  const hides = (side) => scene.hidden && side.id === scene.storm.id;

  onFrame(() => {
    if (pin && !scene.pinned && belongs(pin) && pin.values.pin === view.pin && !concealed()) settle();
    if (view.tool !== "compare") return;
    byId("unpin").hidden = !view.pin;
    byId("pin-concealed").hidden = !(view.pin && pin && concealed());
    byId("pair").hidden = !scene.pinned;
    if (!scene.pinned) return;
    for (const [name, side] of Object.entries(sides)) byId(`side-${name}`).replaceChildren(...facts(side()));
  });

  const both = () => Object.values(sides).map((side) => side().frame.forecast).filter(Boolean);
  for (const [name, side] of Object.entries(sides)) {
    const open = () => view.tool === "compare" && scene.pinned;
    const withCase = (paint) => (panel) => {
      const { forecast } = side().frame;
      return forecast ? panel.pen().clipped((pen) => paint(pen, forecast)) : "No case.";
    };
    new Panel(`pit-${name}`, {
      figure: () => open() && settings.figures.smallPit,
      paint: withCase(paintPit),
    });
    new Panel(`pdf-${name}`, {
      figure: () => open() && scene.pinned.figure,
      ranges() {
        const peak = Math.max(0.01, ...both().flatMap((each) => [...each.density, ...each.baseDensity]));
        const reach = Math.max(scene.pinned.reach, scene.storm.limits[scene.index].error[1]);
        return { xaxis: [-reach, reach], yaxis: [0, Math.ceil(peak * 60) / 50] };
      },
      paint: withCase((pen, forecast) => {
        paintDensities(pen, side().errors, forecast);
        paintOutcome(pen, side().frame, hides(side()), scene.storm.unit);
      }),
    });
  }
}

function facts({ id, stamp, title, caution, frame: { status, forecast } }) {
  const lines = forecast ? [forecast.range.text, forecast.ldsText] : [];
  return [
    frameLink(title, id, stamp),
    element("b", {}, forecast?.reading ?? "no case"),
    ...[status, ...lines, caution].map((line) => element("span.muted", {}, line)),
  ];
}

function startRegion() {
  let report = null;
  const plot = byId("region-plot");
  const chosen = () => region.corners.length > 0;
  const extra = () => ({ corners: region.corners, ...leftOut() });
  const exchange = follow("region", CLOUD_KEYS, (answer) => {
    report = answer;
    show();
  }, { wanted: chosen, extra });

  function show() {
    const shown = chosen() ? report : null;
    say(byId("region-count"), shown?.count);
    say(byId("region-note"), shown?.note);
    byId("lasso-clear").hidden = !chosen();
    plot.hidden = !shown?.figure;
    if (shown?.figure) {
      Plotly.react(plot, shown.figure.data, shown.figure.layout, { displayModeBar: false });
      plot.scrollIntoView({ block: "nearest" });
    }
  }

  region.onChange = () => {
    report = null;
    show();
    exchange.again();
  };
}
