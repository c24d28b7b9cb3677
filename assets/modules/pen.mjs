// Drawing on a canvas in the coordinates of a pair of axes. A null breaks a line, or skips a mark.

const FONT = "11px system-ui, 'Segoe UI', Roboto, sans-serif";

/** Size a canvas to `width` by `height` CSS pixels, clear it, and return its context. */
export function freshContext(canvas, width, height) {
  const ratio = devicePixelRatio;
  const [across, down] = [Math.round(width * ratio), Math.round(height * ratio)];
  if (canvas.width !== across || canvas.height !== down) {
    Object.assign(canvas, { width: across, height: down });
    Object.assign(canvas.style, { width: `${width}px`, height: `${height}px` });
  }
  const context = canvas.getContext("2d");
  context.setTransform(ratio, 0, 0, ratio, 0, 0);
  context.clearRect(0, 0, width, height);
  return context;
}

export class Pen {
  /** `box` is the axes' rectangle in pixels; `xs` and `ys` are the ranges that it spans. */
  constructor(context, box, xs, ys) {
    Object.assign(this, { context, box, xs, ys });
  }

  x(value) {
    return this.box.left + ((value - this.xs[0]) / (this.xs[1] - this.xs[0])) * this.box.width;
  }

  y(value) {
    return this.box.top + ((this.ys[1] - value) / (this.ys[1] - this.ys[0])) * this.box.height;
  }

  /** The point, in the axes' coordinates, at a pixel. */
  at(left, top) {
    return [
      this.xs[0] + ((left - this.box.left) / this.box.width) * (this.xs[1] - this.xs[0]),
      this.ys[1] - ((top - this.box.top) / this.box.height) * (this.ys[1] - this.ys[0]),
    ];
  }

  holds(left, top) {
    const { box } = this;
    return left >= box.left && left <= box.left + box.width
      && top >= box.top && top <= box.top + box.height;
  }

  /** Run `draw`, keeping what it draws inside the axes. */
  clipped(draw) {
    const { context, box } = this;
    context.save();
    context.beginPath();
    context.rect(box.left, box.top, box.width, box.height);
    context.clip();
    draw(this);
    context.restore();
  }

  line(xs, ys, style) {
    const { context } = this;
    context.beginPath();
    let down = false;
    xs.forEach((x, i) => {
      const present = x !== null && ys[i] !== null;
      if (present) context[down ? "lineTo" : "moveTo"](this.x(x), this.y(ys[i]));
      down = present;
    });
    this.finish(style);
  }

  /** Fill between two curves. */
  ribbon(xs, lows, highs, style) {
    this.line([...xs, ...xs.toReversed()], [...lows, ...highs.toReversed()], style);
  }

  /** Fill from one x to another, at full height. */
  band(from, to, style) {
    this.ribbon([from, to], [this.ys[0], this.ys[0]], [this.ys[1], this.ys[1]], style);
  }

  rule(x, style) {
    this.line([x, x], this.ys, style);
  }

  /** A circle, or a `shape` of "diamond", "square" or "cross", moved `dx` pixels. */
  mark(x, y, radius, { shape = "circle", dx = 0, ...style }) {
    if (x === null || y === null) return;
    const { context } = this;
    const [left, top] = [this.x(x) + dx, this.y(y)];
    context.beginPath();
    if (shape === "circle") context.arc(left, top, radius, 0, 2 * Math.PI);
    else if (shape === "square") context.rect(left - radius, top - radius, 2 * radius, 2 * radius);
    else {
      OUTLINES[shape].forEach(([across, down], i) => {
        const lifted = i === 0 || (shape === "cross" && i === 2);
        context[lifted ? "moveTo" : "lineTo"](left + across * radius, top + down * radius);
      });
    }
    this.finish(style);
  }

  /** A level arrow. */
  arrow(from, to, y, style) {
    const { context } = this;
    const [start, end, top] = [this.x(from), this.x(to), this.y(y)];
    const barb = Math.sign(start - end) * Math.min(5, Math.abs(end - start));
    context.beginPath();
    context.moveTo(start, top);
    context.lineTo(end, top);
    context.moveTo(end + barb, top - 3.5);
    context.lineTo(end, top);
    context.lineTo(end + barb, top + 3.5);
    this.finish(style);
  }

  /** Text beside a point, on the other side of it if it would leave the axes. */
  label(x, y, text, { colour, halo, dx = 5, dy = 0, bold = false }) {
    const { context, box } = this;
    context.font = bold ? `600 ${FONT}` : FONT;
    const { width } = context.measureText(text);
    const [after, before] = [this.x(x) + Math.abs(dx), this.x(x) - Math.abs(dx) - width];
    const fits = dx >= 0 ? after + width <= box.left + box.width : before < box.left;
    const left = Math.max(box.left, Math.min(fits ? after : before, box.left + box.width - width));
    const place = [text, left, this.y(y) + dy];
    Object.assign(context, { globalAlpha: 1, textBaseline: "middle", lineWidth: 3 });
    Object.assign(context, { fillStyle: colour, strokeStyle: halo });
    context.setLineDash([]);
    context.strokeText(...place);
    context.fillText(...place);
  }

  finish({ fill, stroke, width = 1.5, dash = [], alpha = 1 }) {
    const { context } = this;
    context.globalAlpha = alpha;
    if (fill) {
      context.fillStyle = fill;
      context.fill();
    }
    if (stroke) {
      Object.assign(context, { strokeStyle: stroke, lineWidth: width, lineJoin: "round" });
      context.setLineDash(dash);
      context.stroke();
    }
  }
}

const OUTLINES = {
  diamond: [[0, -1], [1, 0], [0, 1], [-1, 0], [0, -1]],
  cross: [[-1, -1], [1, 1], [-1, 1], [1, -1]],
};
