// Moving among the scatter's cases by keyboard. Each is shown in the tooltip, and spoken.

import { byId } from "./elements.mjs";
import { showTooltip } from "./figure.mjs";
import { linkedPoints, pointToward } from "./painter/finding.mjs";
import { figures } from "./panels.mjs";
import { onFrame } from "./scene.mjs";
import { followLink, setView, view } from "./view.mjs";

const WAYS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
const TURNS = { PageUp: -1, PageDown: 1 };
const STRIDE = 40; // pixels, with Shift
const HELP = "Arrows move, Page Down takes each in turn, Enter opens, Esc leaves.";

/** Give the scatter the focus, wherever it is. */
export function browseCases() {
  setView({ layout: "diagnose", large: view.large === "scatter" ? view.large : "" });
  // A panel that was hidden is drawn in the next frame.
  requestAnimationFrame(() => setTimeout(() => {
    const { area } = figures.get("scatter");
    area.blur();
    area.focus();
  }));
}

export function startCases() {
  const figure = figures.get("scatter");
  const { area } = figure;
  area.role = "application";
  let chosen = null; // the point that has the keys, if one has
  let byPointer = false;

  const points = () => (figure.boxes.length ? linkedPoints(figure.picture.plots[0], figure.boxes[0]) : []);

  function choose(point, help = "") {
    chosen = point;
    figure.ring(point && [point.x, point.y]);
    const lines = point ? [...point.tips, `${figure.picture.x.title}: ${round(point.x)}`, `${figure.picture.plots[0].y.title}: ${round(point.y)}`] : [];
    byId("spoken").textContent = [...lines, help].filter(Boolean).join(". ");
    const { left, top } = area.getBoundingClientRect();
    showTooltip(point ? [...lines, HELP] : [], left + point?.left, top + point?.top);
  }

  function begin() {
    const found = points();
    choose(found.findLast(({ link }) => link === `time=${view.time}`) ?? found[0] ?? null, found.length ? HELP : "There are no cases.");
  }

  // After a click on a case the arrows still step through time.
  area.addEventListener("pointerdown", () => {
    byPointer = true;
    if (chosen) choose(null);
  });
  area.addEventListener("focus", () => byPointer || begin());
  area.addEventListener("blur", () => {
    byPointer = false;
    if (chosen) choose(null);
  });
  onFrame(() => chosen && choose(null));

  area.addEventListener("keydown", (event) => {
    const { key, shiftKey, altKey, ctrlKey, metaKey } = event;
    if (altKey || ctrlKey || metaKey || !(chosen || key === "Enter")) return;
    if (!chosen) begin();
    else if (key === "Enter") {
      followLink(chosen.link);
      choose(null);
    } else if (key === "Escape") choose(null);
    else if (key in WAYS || key in TURNS) {
      const found = points();
      // A zoom or a new size moves every point, and may leave this one out.
      const at = found.findIndex(({ link }) => link === chosen.link);
      if (at < 0) begin();
      else if (key in TURNS) choose(found.at((at + TURNS[key]) % found.length));
      else choose(pointToward(found, found[at], WAYS[key], shiftKey ? STRIDE : 0) ?? found[at]);
    } else return;
    event.preventDefault();
    event.stopPropagation();
  });
}

const round = (value) => Number(value.toPrecision(3));
