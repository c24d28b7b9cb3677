// The scene: the storm that is loaded and the frame in view. That frame comes first, and then all
// of the others, so that stepping through them asks nothing of the server.

import { assign, byId, fill } from "./elements.mjs";
import { follow } from "./exchange.mjs";
import { notify } from "./notices.mjs";
import { unpack } from "./painter/unpack.mjs";
import { settings } from "./settings.mjs";
import { onTheme } from "./theme.mjs";
import { setView, view, watch } from "./view.mjs";

/** @import { Frame, Storm } from "./payload.js" */

export const STEP = 6; // hours between frames
const GROUNDS = 6; // coasts and clouds that are kept, so that the server need not send them again
const DIM_AFTER = 400; // ms
const PAINTING = 50; // ms that a frame has the machine to itself, before the others are asked for
const LEVER_REST = 400; // ms for which a what-if must stay as it is before its other frames are asked for

/**
 * `values` are the view's keys as the storm was asked for.
 * @type {{ storm: Storm, values: Record<string, string>, index: number, frame: Frame }}
 */
export const scene = { storm: null, values: null, index: 0, frame: null };

const painters = [];
const grounds = new Map();
let waitingSteps = 0;
let queued = false;
let furthest = ""; // the latest time that has been in view since the outcome was hidden

/** Call `paint` for each frame shown. */
export function onFrame(paint) {
  painters.push(paint);
}

export function redraw() {
  if (queued) return;
  queued = true;
  requestAnimationFrame(() => {
    queued = false;
    if (scene.storm && view.page === "desk") for (const paint of painters) paint();
  });
}

/** Whether an answer, stored with the `values` it was asked with, fits the loaded storm. */
export function belongs(answer) {
  if (!answer) return false;
  const shared = Object.keys(answer.values).filter((key) => key in scene.values);
  return shared.every((key) => answer.values[key] === scene.values[key]);
}

/** Whether the frame that is shown is the view's own, and not one that waits to be replaced. */
export const isShown = () => scene.storm?.id === view.storm && scene.storm.stamps[scene.index] === view.time;

/** Whether the storm's other frames are still to come. A draft has none. */
const isPartial = () => Boolean(scene.storm?.frames.includes(null)) && !scene.values.draft;

/** Go to a frame at one bound. With the outcome hidden, only steps lead past what has been seen. */
export function jumpTo(index) {
  const limit = view.hide && scene.storm ? scene.storm.stamps.findLastIndex((time) => time <= furthest) : Infinity;
  goTo(Math.min(index, limit));
  if (index > limit) notify("The outcome is hidden, so later times come only by stepping (→) or playing.");
}

export function goTo(index) {
  if (scene.storm?.id !== view.storm) return;
  const { stamps } = scene.storm;
  setView({ time: stamps[Math.max(0, Math.min(index, stamps.length - 1))] });
}

export function step(count) {
  if (scene.storm?.id !== view.storm) waitingSteps += count;
  else if (count) goTo(scene.storm.stamps.indexOf(view.time) + count);
}

/** Open a storm at the time that the server chooses. New files never take the view from a draft. */
export function openFrame(storm) {
  const time = storm === view.storm && view.draft ? view.time : "";
  setView({ storm, time, page: "desk" }, { remember: true });
}

export function startScene() {
  const hypothetical = ["draft", ...settings.levers];
  const differing = (values) => settings.sceneKeys.filter((key) => values?.[key] !== view[key]);
  const isReal = () => hypothetical.every((key) => view[key] === settings.defaults[key]);
  const held = () => [...grounds.keys()];
  let loaded = 0; // counts the storms that have come
  let isResting = false;
  let restTimer = null;
  let dimTimer = null;

  // After a failed request the Desk waits for nothing, but stays dim: it is not the view asked for.
  function showBusy(waiting = true) {
    const outdated = differing(scene.values).length > 0 || (isPartial() && !isShown());
    const desk = byId("desk");
    desk.toggleAttribute("data-outdated", outdated);
    // A quick answer dims nothing. A delayed transition would repaint every panel all the same.
    if (outdated) dimTimer ??= setTimeout(() => desk.classList.add("dim"), DIM_AFTER);
    else {
      clearTimeout(dimTimer);
      dimTimer = null;
      desk.classList.toggle("dim", false);
    }
    desk.toggleAttribute("data-partial", isPartial());
    if (desk.ariaBusy !== String(waiting && outdated)) desk.ariaBusy = String(waiting && outdated);
  }

  function open(packed) {
    const storm = unpack(packed, grounds);
    for (const key of held().slice(0, -GROUNDS)) grounds.delete(key);
    return storm;
  }

  function show(storm, values) {
    Object.assign(scene, { storm, values, index: storm.index, frame: storm.frames[storm.index] });
    if (!seek()) goTo(storm.index);
    step(waitingSteps);
    waitingSteps = 0;
    showBusy();
  }

  const exchange = follow("storm", settings.sceneKeys, (packed, values) => {
    if (!packed) return showBusy(false);
    [loaded, isResting] = [loaded + 1, false];
    show((packed.storm ??= open(packed)), values);
    clearTimeout(restTimer);
    restTimer = setTimeout(() => {
      isResting = true;
      others.update();
    }, isReal() ? PAINTING : LEVER_REST);
  }, {
    wanted: () => view.page === "desk",
    extra: () => ({ drafted: view.draft && view.time }),
    hints: () => ({ held: held(), first: true }),
    // While a slider or a draft's wind is dragged, each answer stays up until the next comes.
    showOvertaken: (values) => differing(values).every((key) => hypothetical.includes(key)),
    // A step away from a draft then needs no request.
    keep: isReal,
  });

  // The storm is filled in where it lies, so that the one that is kept becomes whole too.
  const others = follow("frames", settings.sceneKeys, (packed) => (packed ? show(Object.assign(scene.storm, open(packed)), scene.values) : showBusy(false)), {
    supplements: "storm",
    wanted: () => view.page === "desk" && isPartial() && !differing(scene.values).length && (isResting || !isShown()),
    extra: () => ({ loaded }),
    hints: () => ({ held: held() }),
  });

  watch(settings.sceneKeys, showBusy);
  // A time that the storm lacks is for the server to explain.
  watch(["time"], () => scene.storm?.id === view.storm && !seek() && exchange.again());
  watch(["time"], () => isPartial() && showBusy());
  watch(["page"], redraw);
  watch(["storm", "hide"], () => (furthest = isShown() ? view.time : ""));
  // Only the server can draw without the outcome. Until it has, what holds the outcome is not shown.
  const veil = () => byId("desk").classList.toggle("veiled", Boolean(view.hide && scene.values && !scene.values.hide));
  watch(["hide"], () => {
    byId("tooltip").hidden = true;
    if (view.hide) veil();
    redraw();
  });
  onFrame(veil);
  onTheme(redraw);
  onFrame(() => {
    fill(scene.storm.slots);
    fill(scene.frame.slots);
    assign(document, { title: `${scene.storm.title} · LADaR` });
  });
}

function seek() {
  const index = scene.storm.stamps.indexOf(view.time);
  const frame = scene.storm.frames[index];
  if (frame) Object.assign(scene, { index, frame });
  if (index >= 0 && view.time > furthest) furthest = view.time;
  redraw();
  return index >= 0;
}
