import assert from "node:assert/strict";
import { test } from "node:test";

import { paintAxes } from "../../assets/modules/painter/axes.mjs";
import { layOut, ticks } from "../../assets/modules/painter/layout.mjs";
import { box, Canvas, colours, LETTER, plot, scale } from "./canvas.mjs";

const SIZE = { width: 400, height: 300 };
const measure = (text) => LETTER * text.length;
const texts = (found) => found.map(([, text]) => text);
const near = (a, b) => assert.ok(Math.abs(a - b) < 1e-9, `${a} is not ${b}`);

test("a box's pixels and points are each other's inverse", () => {
  assert.deepEqual([box.x(2.5), box.y(75)], [150, 70]);
  assert.deepEqual(box.at(150, 70), [2.5, 75]);
});

test("ticks are round numbers with a true minus, and never a minus zero", () => {
  assert.deepEqual(texts(ticks({ ticks: null }, [-0.25, 0.25], 100, 20)), ["−0.2", "−0.1", "0.0", "0.1", "0.2"]);
  assert.deepEqual(texts(ticks({ ticks: null }, [0, 160], 160, 30)), ["0", "50", "100", "150"]);
});

test("on any span, ticks lie inside it, keep their distance, and say where they are", () => {
  for (let i = 1; i < 400; i += 1) {
    const [length, low] = [1.07 ** (i - 200), Math.sin(i) * 1.07 ** (i - 190)];
    const found = ticks({ ticks: null }, [low, low + length], 300, 40);
    assert.ok(found.length >= 2);
    assert.ok(((found[1][0] - found[0][0]) / length) * 300 > 39.99);
    for (const [at, text] of found) {
      assert.ok(Math.abs(at - low - length / 2) < 0.501 * length);
      assert.ok(Math.abs(Number(text.replace("−", "-")) - at) < 1e-6 * length);
    }
  }
});

test("given ticks are thinned evenly, and an empty span has none", () => {
  const given = [..."abcdefg"].map((text, at) => [at, text]);
  assert.deepEqual(texts(ticks({ ticks: given }, [1, 6], 50, 15)), ["b", "d", "f"]);
  assert.deepEqual(ticks({ ticks: null }, [3, 3], 50, 15), []);
});

test("stacked plots share their sides, split the height by share, and fit", () => {
  const plots = [plot(scale([0, 1]), { share: 3 }), plot(scale([0, 90000], { title: "y" }), { caption: "c" })];
  const [upper, lower] = layOut({ x: scale([0, 1], { title: "x" }), plots }, SIZE, measure);
  assert.deepEqual([upper.left, upper.right], [lower.left, lower.right]);
  near(upper.height, 3 * lower.height);
  assert.ok(lower.left > measure("50000") && lower.right < SIZE.width);
  assert.ok(upper.bottom + 14 < lower.top && lower.bottom + 28 < SIZE.height);
});

test("a true shape widens one span about its middle, and cuts neither", () => {
  const [chart] = layOut({ x: scale([0, 10]), plots: [plot(scale([20, 40]))], true_shape: true }, SIZE, measure);
  near(chart.x(1) - chart.x(0), chart.y(0) - chart.y(1));
  near(chart.xs[0] + chart.xs[1], 10);
  chart.ys.forEach((end, i) => near(end, [20, 40][i]));
});

test("a zoom takes the shared x axis, and the y axis of its own plot", () => {
  const picture = { x: scale([0, 10]), plots: [plot(scale([0, 1])), plot(scale([0, 2]))] };
  const boxes = layOut(picture, SIZE, measure, { x: [2, 3], y: [1, 2], plot: 1 });
  assert.deepEqual(boxes.map(({ xs, ys }) => [xs, ys]), [[[2, 3], [0, 1]], [[2, 3], [1, 2]]]);
});

test("the axes' words stand where their values lie, and a ramp runs from the bottom up", () => {
  const picture = {
    x: scale([0, 10], { ticks: [[5, "noon"]] }),
    plots: [plot(scale([0, 100], { ticks: [[25, "low"]] }), { side: [[75, "TS"], [120, "above"]] })],
    ramp: { title: "LDS", roles: ["least", "most"], ticks: [] },
  };
  const [context, boxes] = [new Canvas(), layOut(picture, SIZE, measure)];
  paintAxes(context, picture, boxes, colours, SIZE);
  const written = (text) => context.painted.find((each) => each.text === text);
  near(written("noon").left, boxes[0].x(5));
  near(written("low").middle, boxes[0].y(25));
  near(written("TS").middle, boxes[0].y(75));
  assert.equal(written("above"), undefined);
  const [least, most] = picture.ramp.roles.map((role) => context.painted.find(({ fill }) => fill === role));
  assert.ok(most.top === least.top && most.height < least.height);
});
