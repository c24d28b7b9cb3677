// Checking the map against the outcomes of some of the scatter's cases.

import { byId, fill, onClick } from "../elements.mjs";
import { follow } from "../exchange.mjs";
import { Figure } from "../figure.mjs";
import { unpack } from "../painter/unpack.mjs";
import { figures } from "../panels.mjs";
import { settings } from "../settings.mjs";
import { amend, pick, setView, view, watch } from "../view.mjs";

const AXES = ["x", "xlag", "y", "ylag", "units"];
const KEYS = [...AXES, "region", "storm", "lead", "outcome", "hide", "tint", "basins", "seasons", "category", "change"];

export function startRegion() {
  const [scatter, plot] = [figures.get("scatter"), new Figure(byId("region-plot"))];
  const isNear = () => view.region === byId("lasso-nearby").value;
  const isChanged = () => settings.levers.some((key) => Number(view[key]));
  const moment = () => (isNear() ? pick(["time", "draft", ...settings.levers]) : { changed: isChanged() });
  const question = () => JSON.stringify([pick(KEYS), moment()]);
  let last = { report: null, region: "", concealed: "", question: "" };

  follow("region", KEYS, (packed) => {
    const isNew = byId("region").hidden;
    last = { report: packed && unpack(packed), region: view.region, concealed: view.hide && view.storm, question: question() };
    fill(last.report?.slots);
    if (last.report?.picture) plot.show(last.report.picture);
    show();
    if (isNew) byId("region").scrollIntoView({ block: "nearest" });
  }, { wanted: () => view.region !== "" && view.time !== "" && view.page === "desk", extra: moment });

  // A report stays up, dimmed, until the next one comes. Its cases would mislead, so they go.
  function show() {
    const mayBetray = view.hide && last.concealed !== view.storm;
    const report = last.region === view.region && !mayBetray ? last.report : null;
    const waiting = last.question !== question();
    scatter.overlay(report && !(waiting && isNear()) ? report.marks : []);
    Object.assign(byId("region"), { hidden: !report, ariaBusy: String(waiting) });
    byId("lasso-clear").hidden = !view.region;
  }
  watch([...KEYS, "time", "draft", ...settings.levers], show);

  // A lasso's corners mean nothing on other axes.
  const moves = (changes) => AXES.some((key) => key in changes && String(changes[key]) !== view[key]);
  amend((changes) => (moves(changes) && !isNear() ? { region: "" } : {}));
  // Nor does a mode's letter at another lead.
  amend(({ lead = view.lead }) => (String(lead) !== view.lead && view.region.startsWith("mode-") ? { region: "" } : {}));
  onClick("lasso-clear", () => setView({ region: "" }));
}
