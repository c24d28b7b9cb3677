// A panel: Plotly draws the axes and handles zoom, and a canvas over it draws the storm. A step
// repaints that canvas alone.

import { byId, element, say } from "./elements.mjs";
import { Pen, freshContext } from "./pen.mjs";
import { onFrame, redraw, scene } from "./scene.mjs";
import { colours } from "./theme.mjs";

const CONFIG = { displayModeBar: false, showTips: false, doubleClick: false };
const CLICK_SLOP = 5; // pixels that the pointer may move within a click
const REACH = 14; // pixels from a point at which the pointer finds it

export class Panel {
  /**
   * `parts.figure()` gives the Plotly figure, or nothing while there is none.
   * `parts.ranges()` gives each axis's range, as `{ xaxis: [0, 1] }`.
   * `parts.paint(panel)` draws the frame, and may return a sentence to show in place of data.
   * `parts.find(panel, left, top)` may return `{ lines, open }`: a tooltip, and what a click does.
   */
  constructor(name, parts) {
    this.parts = parts;
    this.root = document.querySelector(`[data-panel="${name}"], [data-inset="${name}"]`);
    this.area = this.root.querySelector(".plot-area");
    this.plot = element("div.plot");
    this.canvas = element("canvas");
    this.message = element("p.plot-message", { hidden: "" });
    this.area.append(this.plot, this.canvas, this.message);
    this.shown = {};
    new ResizeObserver(([{ contentRect }]) => {
      this.size = { width: Math.floor(contentRect.width), height: Math.floor(contentRect.height) };
      redraw();
    }).observe(this.area);
    if (parts.find) this.followPointer();
    onFrame(() => this.update());
  }

  /** A pen for a pair of the figure's axes. */
  pen(x = "xaxis", y = "yaxis", context = this.context) {
    const [across, up] = [this.plot._fullLayout[x], this.plot._fullLayout[y]];
    const box = { left: across._offset, width: across._length, top: up._offset, height: up._length };
    const range = (axis) => axis.range.map((value) => axis.r2l(value));
    return new Pen(context, box, range(across), range(up));
  }

  /**
   * Draw something large on a canvas under the storm's, which a step leaves alone.
   * `draw(pen)` runs again only when the axes, the theme or one of the `inputs` changes.
   */
  backdrop(inputs, draw) {
    this.under ??= { canvas: this.area.insertBefore(element("canvas"), this.canvas), state: [] };
    const { box, xs, ys } = this.pen();
    const state = [...inputs, JSON.stringify([box, xs, ys, colours.theme, devicePixelRatio])];
    if (state.every((part, i) => part === this.under.state[i])) return;
    this.under.state = state;
    const context = freshContext(this.under.canvas, this.size.width, this.size.height);
    this.pen("xaxis", "yaxis", context).clipped(draw);
  }

  update() {
    const figure = this.parts.figure();
    if (!figure || !(this.size?.width > 60 && this.size.height > 60)) return;
    this.arrange(figure);
    this.paint();
  }

  /** Bring Plotly up to date, which a step hardly ever needs. A zoom lasts until then. */
  arrange(figure) {
    const ranges = this.parts.ranges?.() ?? {};
    const text = figure === this.shown.figure ? this.shown.text : JSON.stringify(figure);
    const frame = JSON.stringify([ranges, this.size]);
    const changed = text !== this.shown.text || frame !== this.shown.frame;
    // Plotly does much less work when it is given the very same arrays.
    const drawn = text === this.shown.text ? this.shown.drawn : figure;
    this.shown = { figure, drawn, text, frame };
    if (!changed) return;
    const layout = { ...structuredClone(drawn.layout), ...this.size };
    for (const [axis, range] of Object.entries(ranges)) {
      layout[axis] = { ...layout[axis], range: [...range] };
    }
    const first = !this.plot._fullLayout;
    Plotly.react(this.plot, drawn.data, layout, CONFIG);
    if (!first) return;
    this.plot.on("plotly_relayout", redraw);
    this.plot.on("plotly_relayouting", redraw);
    this.plot.on("plotly_doubleclick", () => {
      this.shown = {};
      redraw();
    });
  }

  paint() {
    this.context = freshContext(this.canvas, this.size.width, this.size.height);
    say(this.message, this.parts.paint(this));
    if (this.parts.ready?.() ?? true) this.root.dataset.time = scene.storm.stamps[scene.index];
  }

  /** The pointer's place in the panel, in pixels. */
  place(event) {
    const { left, top } = this.area.getBoundingClientRect();
    return [event.clientX - left, event.clientY - top];
  }

  followPointer() {
    const find = (event) => {
      const usable = this.context && event.target.closest(".plot");
      return usable ? this.parts.find(this, ...this.place(event)) : null;
    };
    this.area.addEventListener("pointermove", (event) => {
      const found = event.buttons ? null : find(event);
      this.area.classList.toggle("pointing", Boolean(found));
      showTooltip(found?.lines, event);
    });
    this.area.addEventListener("pointerleave", () => showTooltip(null));
    // Plotly covers the page while a button is down, so the release is heard on the window.
    this.area.addEventListener("pointerdown", (down) => {
      const found = down.button === 0 && find(down);
      if (!found) return;
      addEventListener("pointerup", (up) => {
        const moved = Math.hypot(up.clientX - down.clientX, up.clientY - down.clientY);
        if (moved <= CLICK_SLOP) found.open();
      }, { once: true });
    });
  }
}

/** The index of the point nearest to a pixel, or -1 if none is within reach. */
export function nearest(pen, xs, ys, left, top, allowed = () => true) {
  let [best, least] = [-1, REACH ** 2];
  if (!pen.holds(left, top)) return best;
  for (let i = 0; i < xs.length; i += 1) {
    const distance = (pen.x(xs[i]) - left) ** 2 + (pen.y(ys[i]) - top) ** 2;
    if (distance <= least && xs[i] !== null && ys[i] !== null && allowed(i)) {
      [best, least] = [i, distance];
    }
  }
  return best;
}

function showTooltip(lines, event) {
  const tooltip = byId("tooltip");
  tooltip.hidden = !lines;
  if (!lines) return;
  tooltip.replaceChildren(...lines.filter(Boolean).map((line) => element("div", {}, line)));
  const left = Math.min(event.clientX + 14, innerWidth - tooltip.offsetWidth - 8);
  const top = Math.min(event.clientY + 14, innerHeight - tooltip.offsetHeight - 8);
  tooltip.style.translate = `${left}px ${top}px`;
}
