// Light and dark, and the colours that canvases draw with.

import { onClick } from "./elements.mjs";
import { settings } from "./settings.mjs";

const KEY = "ladar-theme";
const root = document.documentElement;
const prefersDark = matchMedia("(prefers-color-scheme: dark)");

/** `colours` maps each role of ladar/palette.py to its colour. */
export const theme = { name: "", colours: {} };
const painters = [];
const chosen = () => localStorage.getItem(KEY) ?? (prefersDark.matches ? "dark" : "light");

export function onTheme(paint) {
  painters.push(paint);
}

root.dataset.theme = chosen();

export function startTheme() {
  apply();
  prefersDark.addEventListener("change", apply);
  onClick("theme", () => {
    localStorage.setItem(KEY, theme.name === "dark" ? "light" : "dark");
    apply();
  });
}

function apply() {
  root.dataset.theme = chosen();
  Object.assign(theme, { name: chosen(), colours: settings.palettes[chosen()] });
  for (const paint of painters) paint();
}
