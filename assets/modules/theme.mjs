// Light and dark, and the colours that canvases draw with.

import { byId } from "./elements.mjs";
import { redraw } from "./scene.mjs";
import { settings } from "./settings.mjs";

const KEY = "ladar-theme";
const root = document.documentElement;
const prefersDark = matchMedia("(prefers-color-scheme: dark)");

export const colours = {};
/** `colours` maps each role of ladar/palette.py to its colour. */
export const theme = { name: "", colours: {} };
const painters = [];

export function onTheme(paint) {
  painters.push(paint);
}

root.dataset.theme = chosen();

export function startTheme() {
  apply();
  prefersDark.addEventListener("change", apply);
  byId("theme").addEventListener("click", () => {
    localStorage.setItem(KEY, root.dataset.theme === "dark" ? "light" : "dark");
    apply();
  });
}

/** The colour of a case, from its place on the LDS ramp; a case without one is unknown. */
export function shadeColour(shade) {
  return shade === null ? colours.unknown : settings.ramp[shade];
}

/** Grey where the map cannot judge, so that a faded curve is not taken for a sound one. */
export function forecastColour({ judged }, usual = colours.reshaped) {
  return judged ? usual : colours.unknown;
}

function chosen() {
  return localStorage.getItem(KEY) ?? (prefersDark.matches ? "dark" : "light");
}

function apply() {
  root.dataset.theme = chosen();
  const style = getComputedStyle(root);
  Object.assign(colours, settings.colours, { theme: root.dataset.theme });
  for (const name of ["ink", "muted", "panel", "line", "observed"]) {
    colours[name] = style.getPropertyValue(`--${name}`).trim();
  }
  Object.assign(theme, { name: chosen(), colours: settings.palettes[chosen()] });
  for (const paint of painters) paint();
  redraw();
}
