// The scene: the storm that is loaded and the frame in view. Stepping through it asks nothing
// of the server.

import { byId } from "./elements.mjs";
import { follow } from "./exchange.mjs";
import { setView, view, watch } from "./view.mjs";

const KEYS = ["storm", "lead", "units", "threshold", "hide", "p1", "p2", "p3", "p4"];

/** `known` is the last frame that may be shown. `whatIf` and `pinned` are set by their tools. */
export const scene = {
  storm: null, values: null, index: 0, frame: null, known: 0, hidden: false,
  whatIfs: null, whatIf: null, pinned: null,
};

const painters = [];
let waitingSteps = 0;
let queued = false;

/** Call `paint` for each frame shown. */
export function onFrame(paint) {
  painters.push(paint);
}

export function redraw() {
  if (queued) return;
  queued = true;
  requestAnimationFrame(() => {
    queued = false;
    if (!scene.storm || view.page !== "desk") return;
    scene.frame = scene.storm.frames[scene.index];
    scene.hidden = view.hide === "1";
    scene.known = scene.hidden ? scene.index : scene.storm.frames.length - 1;
    scene.whatIf = belongs(scene.whatIfs) ? scene.whatIfs.forecasts[scene.index] : null;
    for (const paint of painters) paint();
  });
}

/** Whether an answer, stored with the `values` it was asked with, fits the loaded storm. */
export function belongs(answer) {
  if (!answer) return false;
  const shared = Object.keys(answer.values).filter((key) => key in scene.values);
  return shared.every((key) => answer.values[key] === scene.values[key]);
}

export function goTo(index, options) {
  if (scene.storm?.id !== view.storm) return;
  const { stamps } = scene.storm;
  setView({ time: stamps[Math.max(0, Math.min(index, stamps.length - 1))] }, options);
}

export function step(count) {
  if (scene.storm && scene.storm.id === view.storm) goTo(scene.index + count);
  else waitingSteps += count;
}

export function openFrame(storm, time = "") {
  setView({ storm, time, page: "desk" }, { remember: true });
}

export function startScene() {
  const exchange = follow("storm", KEYS, (storm, values) => {
    byId("desk").setAttribute("aria-busy", false);
    if (!storm) return;
    Object.assign(scene, { storm, values, index: storm.index });
    if (!seek()) goTo(storm.index);
    step(waitingSteps);
    waitingSteps = 0;
  }, { wanted: () => view.page === "desk" });

  watch(["storm", "lead", "units"], () => byId("desk").setAttribute("aria-busy", !loaded()));
  // A time that the storm lacks is for the server to explain.
  watch(["time"], () => scene.storm?.id === view.storm && !seek() && exchange.again());
  watch(["page", "hide", "arrows"], redraw);
}

function loaded() {
  return ["storm", "lead", "units"].every((key) => scene.values?.[key] === view[key]);
}

function seek() {
  const index = scene.storm.stamps.indexOf(view.time);
  if (index >= 0) scene.index = index;
  redraw();
  return index >= 0;
}
