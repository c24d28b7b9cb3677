// Play, pause, step, speed and loop.

import { byId, onClick } from "./elements.mjs";
import { goTo, scene, step } from "./scene.mjs";
import { view, watch } from "./view.mjs";

const FRAME_TIME = 500; // ms at normal speed

let timer = null;

export function startReplay() {
  onClick("play", togglePlay);
  onClick("step-back", () => step(-1));
  onClick("step-on", () => step(1));
  byId("timeline").addEventListener("pointerdown", pause);
  watch(["storm", "page"], pause);
}

export function togglePlay() {
  if (timer !== null || !scene.storm) return pause();
  if (atEnd()) goTo(0);
  schedule();
  show();
}

const atEnd = () => scene.index === scene.storm.stamps.length - 1;

function schedule() {
  const speed = Math.max(0.5, Math.min(Number(view.speed) || 1, 4));
  timer = setTimeout(advance, FRAME_TIME / speed);
}

function advance() {
  goTo(atEnd() && view.loop ? 0 : scene.index + 1);
  if (atEnd() && !view.loop) pause();
  else schedule();
}

export function pause() {
  clearTimeout(timer);
  timer = null;
  show();
}

function show() {
  byId("play").setAttribute("aria-pressed", timer !== null);
}
