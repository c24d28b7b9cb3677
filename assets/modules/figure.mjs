// A picture's plots in an element, with tooltips, links and zoom. One canvas holds what stands
// still and another the marks, so a step costs the same however large the ground is.

import { byId, element } from "./elements.mjs";
import { paintAxes } from "./painter/axes.mjs";
import { findPoint } from "./painter/finding.mjs";
import { around, layOut } from "./painter/layout.mjs";
import { font, line, paintMarks } from "./painter/marks.mjs";
import { onTheme, theme } from "./theme.mjs";
import { followLink } from "./view.mjs";

/** @import { Mark, Picture, Points, Span } from "./painter/marks.js" */
/** @import { Box } from "./painter/layout.mjs" */
/** @typedef {{ move(event: PointerEvent): void, end(event: PointerEvent): void }} Drag */

export const SLOP = 5; // pixels that the pointer may move within a click
const DOUBLE_CLICK = 500; // ms; the usual longest wait for a second click
const THIN = 12; // a dragged box thinner than this zooms its other axis alone

/** Show some lines beside a point of the window, or with none, hide the tooltip. */
export function showTooltip(lines, x, y) {
  const tooltip = byId("tooltip");
  tooltip.hidden = !lines.length;
  if (tooltip.hidden) return;
  tooltip.replaceChildren(...lines.map((text) => element("div", {}, text)));
  const left = Math.min(x + 14, innerWidth - tooltip.offsetWidth - 8);
  const top = Math.min(y + 14, innerHeight - tooltip.offsetHeight - 8);
  tooltip.style.translate = `${left}px ${top}px`;
}

/** @param {Picture} picture */
function nameOf({ x, plots }) {
  const shown = plots.map(({ y, caption }) => y.title || caption).filter(Boolean).join(", ");
  return `Plot of ${[shown, x?.title].filter(Boolean).join(" against ") || "the wind"}`;
}

export class Figure {
  /** @type {Picture} */ picture = null;
  /** @type {Box[]} */ boxes = [];
  /** A gesture's claim on a drag, which otherwise zooms. @type {(down: PointerEvent) => Drag | null} */
  grab = () => null;
  /** Hears of a click on the first plot that is at no point. @type {((at: number[]) => void) | null} */
  onSpot = null;
  /** Called when the boxes have moved. */
  onLayout = () => {};
  #canvases = [element("canvas"), element("canvas")];
  #size = { width: 0, height: 0 };
  #isNamed = false; // if not, its axes name it
  #zoom = {};
  #scales = "";
  #backdrop = "";
  #overlay = [];
  #selection = { plot: 0, marks: [] };
  #clicked = ""; // the link under a press that did not move
  #spot = null; // or where it was, if at no point
  #following = null; // the timer of either

  /** @param {HTMLElement} area */
  constructor(area) {
    this.area = Object.assign(area, { figure: this });
    area.classList.add("figure");
    this.#isNamed = Boolean(area.ariaLabel);
    area.role ??= "img";
    area.prepend(...this.#canvases);
    new ResizeObserver(([{ contentRect }]) => {
      this.#size = { width: Math.floor(contentRect.width), height: Math.floor(contentRect.height) };
      this.#paint();
    }).observe(area);
    onTheme(() => this.#paint());
    area.addEventListener("pointermove", (event) => this.#hover(event));
    area.addEventListener("pointerleave", () => (byId("tooltip").hidden = true));
    area.addEventListener("pointerdown", (event) => this.#press(event));
    area.addEventListener("click", (event) => this.#click(event));
    area.addEventListener("dblclick", () => this.#zoomTo({}));
    area.addEventListener("keydown", ({ key, target }) => {
      const factor = target === area && { "+": 0.6, "=": 0.6, "-": 1 / 0.6 }[key];
      const scaled = (/** @type {Span} */ span) => around(span, (span[1] - span[0]) * factor);
      if (factor) this.#zoomTo({ x: scaled(this.boxes[0].xs), y: scaled(this.boxes[0].ys), plot: 0 });
      else if (key === "0") this.#zoomTo({});
    });
  }

  /** A zoom lasts until the picture's own spans change. @param {Picture} picture */
  show(picture) {
    const scales = JSON.stringify([picture.x?.span, picture.plots.map(({ y }) => y.span)]);
    if (scales !== this.#scales) [this.#scales, this.#zoom] = [scales, {}];
    this.picture = picture;
    if (!this.#isNamed) this.area.ariaLabel = nameOf(picture);
    // Setting a canvas's font restyles the page, so all of a step's text changes first.
    queueMicrotask(() => this.#paint());
  }

  /** Lay marks over the first plot's ground, until others replace them. @param {Mark[]} marks */
  overlay(marks) {
    if (!marks.length && !this.#overlay.length) return;
    this.#overlay = marks;
    this.#paint();
  }

  /** Ring a point of the first plot, or with null, none. @param {number[] | null} at */
  ring(at) {
    /** @type {Points} */
    const ring = at && {
      kind: "Points", x: [at[0]], y: [at[1]], role: "", radius: 8, shape: "circle", edge: "ink", width: 2.5,
      opacity: 1, tips: [], links: [], column: false, gesture: "",
    };
    this.#selection = { plot: 0, marks: ring ? [ring] : [] };
    this.#paint();
  }

  /** The pointer's place in the area, in pixels. @returns {[number, number]} */
  place({ clientX, clientY }) {
    const { left, top } = this.area.getBoundingClientRect();
    return [clientX - left, clientY - top];
  }

  /** The point of the first plot at a pixel. */
  at(left, top) {
    return this.boxes[0].at(left, top);
  }

  /** The point under the pointer, if any. @param {Parameters<typeof findPoint>[4]} [wanted] */
  find(event, wanted) {
    const [left, top] = this.place(event);
    const plot = event.target === this.area ? this.boxes.findIndex((box) => box.holds(left, top)) : -1;
    return plot < 0 ? null : findPoint(this.picture.plots[plot], this.boxes[plot], left, top, wanted);
  }

  #paint() {
    const { picture } = this;
    if (!picture || this.#size.width < 60 || this.#size.height < 30) return;
    const { colours } = theme;
    const still = picture.plots.map(({ y, ground, share, side, caption }) => [y, ground?.key, share, side, !caption]);
    const backdrop = JSON.stringify([picture.x, picture.ramp, still, this.#zoom, this.#size, theme.name, devicePixelRatio]);
    if (backdrop !== this.#backdrop) {
      this.#backdrop = backdrop;
      const context = this.#cleared(this.#canvases[0]);
      context.font = font();
      const measure = (text) => context.measureText(text).width;
      this.boxes = picture.x ? layOut(picture, this.#size, measure, this.#zoom) : [];
      if (picture.x) paintAxes(context, picture, this.boxes, colours, this.#size);
      this.onLayout();
    }
    const context = this.#cleared(this.#canvases[1]);
    this.boxes.forEach((box, i) => {
      const selection = this.#selection.plot === i ? this.#selection.marks : [];
      paintMarks({ context, box, colours }, [...(i ? [] : this.#overlay), ...picture.plots[i].marks, ...selection]);
    });
  }

  /** @param {HTMLCanvasElement} canvas */
  #cleared(canvas) {
    const [{ width, height }, ratio] = [this.#size, devicePixelRatio];
    const pixels = { width: Math.round(width * ratio), height: Math.round(height * ratio) };
    if (canvas.width !== pixels.width || canvas.height !== pixels.height) Object.assign(canvas, pixels);
    if (canvas.style.width !== `${width}px` || canvas.style.height !== `${height}px`) {
      Object.assign(canvas.style, { width: `${width}px`, height: `${height}px` });
    }
    const context = canvas.getContext("2d");
    context.setTransform(ratio, 0, 0, ratio, 0, 0);
    context.clearRect(0, 0, width, height);
    return context;
  }

  #zoomTo(zoom) {
    this.#zoom = zoom;
    this.#paint();
  }

  #hover(event) {
    const found = event.buttons ? null : this.find(event);
    this.area.style.cursor = found?.link ? "pointer" : this.onSpot && !found ? "crosshair" : "";
    showTooltip(found?.tips ?? [], event.clientX, event.clientY);
  }

  /** Follow a link. On a zoomed plot that must wait, since a second click would mean to undo the zoom. */
  #click({ detail }) {
    const [link, spot] = [this.#clicked, this.#spot];
    [this.#clicked, this.#spot] = ["", null];
    if (spot && this.onSpot && detail === 1) this.#following = setTimeout(this.onSpot, DOUBLE_CLICK, spot);
    if (!link || detail > 1) return;
    if (this.#zoom.x) this.#following = setTimeout(followLink, DOUBLE_CLICK, link);
    else followLink(link);
  }

  /** @param {PointerEvent} down */
  #press(down) {
    clearTimeout(this.#following);
    [this.#clicked, this.#spot] = ["", null];
    if (down.button !== 0 || down.target !== this.area || !this.boxes.length) return;
    const drag = this.grab(down) ?? this.#clickOrZoom(down);
    if (!drag) return;
    const held = new AbortController();
    const { signal } = held;
    this.area.setPointerCapture(down.pointerId);
    this.area.addEventListener("pointermove", drag.move, { signal });
    for (const type of /** @type {const} */ (["pointerup", "pointercancel"])) {
      this.area.addEventListener(type, (event) => {
        held.abort();
        drag.end(event);
      }, { signal });
    }
  }

  /** @returns {Drag | null} */
  #clickOrZoom(down) {
    const start = this.place(down);
    const plot = this.boxes.findIndex((box) => box.holds(...start));
    if (plot < 0) return null;
    const [box, found] = [this.boxes[plot], this.find(down)];
    let chosen = null;
    return {
      move: (event) => {
        const end = this.place(event);
        const sizes = [0, 1].map((axis) => Math.abs(end[axis] - start[axis]));
        if (!chosen && Math.hypot(...sizes) <= SLOP) return;
        const [x, y] = [box.xs, box.ys].map((whole, axis) =>
          (sizes[axis] < THIN ? whole : [box.at(...start)[axis], box.at(...end)[axis]].sort((a, b) => a - b)));
        chosen = { x, y, plot };
        const outline = { x: [x[0], x[1], x[1], x[0], x[0]], y: [y[0], y[0], y[1], y[1], y[0]] };
        this.#selection = { plot, marks: [line({ ...outline, fill: "muted", opacity: 0.2 })] };
        this.#paint();
      },
      end: ({ type }) => {
        this.#selection.marks = [];
        if (chosen) this.#zoomTo(type === "pointerup" ? chosen : this.#zoom);
        else if (type === "pointerup") [this.#clicked, this.#spot] = [found?.link, found || plot ? null : box.at(...start)];
      },
    };
  }
}
