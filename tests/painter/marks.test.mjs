import assert from "node:assert/strict";
import { test } from "node:test";

import { line, paintMarks } from "../../assets/modules/painter/marks.mjs";
import { box, Canvas, colours, label, LETTER, paint, points } from "./canvas.mjs";

const EDGE = 1e9;
const rule = (fields) => ({ kind: "Rule", role: "rule", width: 1, dash: "solid", opacity: 1, to: null, ...fields });

test("a line is drawn in its role's colour, with y upwards, and a NaN breaks it", () => {
  const [drawn] = paint(line({ x: [0, 5, 6, 7, 10], y: [0, 50, NaN, 25, 100], role: "observed", width: 2 }));
  assert.deepEqual(drawn.path, [[[100, 220], [200, 120]], [[240, 170], [300, 20]]]);
  assert.deepEqual([drawn.stroke, drawn.width], ["observed", 2]);
});

test("one mark's dash does not pass to the next", () => {
  const [dashed, ring] = paint(line({ x: [0, 1], y: [0, 1], dash: "dashed" }), points({ x: [5], y: [50], role: "", edge: "ink" }));
  assert.equal(dashed.dash.length, 2);
  assert.deepEqual(ring.dash, []);
});

test("marks are clipped to the plot", () => {
  const context = new Canvas();
  paintMarks({ context, box, colours }, []);
  assert.deepEqual(context.clipped, [100, 20, 200, 200]);
});

test("a band goes out along its low edge and back along its high one, with no outline", () => {
  const [x, low, high] = [[0, 10], [0, 25], [50, 100]].map((each) => new Float32Array(each));
  assert.deepEqual(paint({ kind: "Band", x, low, high, role: "reshaped", opacity: 0.2 }), [
    { fill: "reshaped", opacity: 0.2, path: [[[100, 220], [300, 170], [300, 20], [100, 120]]] },
  ]);
});

test("points take a role and a radius each, and are skipped if missing, outside or of no size", () => {
  const drawn = paint(points({ x: [0, NaN, 11, 5, 10], y: [0, 1, 1, 1, 100], role: [..."abcde"], radius: [2, 3, 4, 0, 5] }));
  assert.deepEqual(drawn.map(({ fill, path }) => [fill, path]), [["a", [[[100, 220, 2]]]], ["e", [[[300, 20, 5]]]]]);
});

test("each triangle points the way that it is named", () => {
  const tip = (shape) => paint(points({ x: [5], y: [50], radius: 4, shape }))[0].path[0][0];
  assert.deepEqual(["left", "right", "down"].map(tip), [[196, 120], [204, 120], [200, 124]]);
});

test("a rule crosses the plot on either axis, and with an end is a strip", () => {
  assert.deepEqual(paint(rule({ axis: "x", at: 5 }))[0].path, [[[200, 220], [200, 20]]]);
  assert.deepEqual(paint(rule({ axis: "y", at: 25 }))[0].path, [[[100, 170], [300, 170]]]);
  const [strip, ...more] = paint(rule({ axis: "x", at: -5, to: 0 }));
  assert.deepEqual([strip.fill, strip.path, more], ["rule", [[[0, 220], [0, 20], [100, 20], [100, 220]]], []]);
});

test("a label is aligned, moved, and drawn over later marks", () => {
  const at = (align) => paint(label({ x: 5, y: 50, text: "ab", align, dx: 3, dy: -10 }), rule({ axis: "x", at: 5 }))[1];
  assert.deepEqual(["left", "center", "right"].map((align) => at(align).left), [203, 203 - LETTER, 203 - 2 * LETTER]);
  assert.equal(at("left").middle, 110);
});

test("a label at an edge stays inside the plot, and one beyond it is left out", () => {
  const [corner, ...more] = paint(label({ x: EDGE, y: EDGE, text: "corner" }), label({ x: 11, y: 50, text: "out" }));
  assert.deepEqual(more, []);
  assert.ok(corner.left > 250 && corner.left + 6 * LETTER <= box.right);
  assert.ok(corner.middle >= box.top + 5.5 && corner.middle < box.top + 11);
});

test("a label gives way to an earlier one as far as it may, and is otherwise left out", () => {
  const drawn = paint(...[0, 10, 11, 11].map((give, i) => label({ x: 5, y: 50, text: `n${i}`, give })));
  assert.deepEqual(drawn.map(({ text, middle }) => [text, middle]), [["n0", 120], ["n2", 109], ["n3", 131]]);
});

test("names thin out with the scale, and make way for labels and large points", () => {
  const names = {
    kind: "Names", x: [5, 5, 5, 5, 5], y: [10, 30, 50, 70, 90], texts: ["Right", "Village", "Left", "Hemmed", "Aside"],
    coarsest: [1, 0.001, 1, 1, 1], role: "muted", size: 10, spots: [[0, 4, 0], [1, -4, 0]], dot: 2,
  };
  const drawn = paint(names, points({ x: [6, 6, 4], y: [50, 70, 70], radius: 6 }), label({ x: 5.5, y: 90, text: "Label" }));
  const sides = drawn.filter(({ text }) => text).map(({ text, left }) => [text, left]);
  assert.deepEqual(sides, [["Right", 204], ["Left", 196 - 4 * LETTER], ["Aside", 196 - 5 * LETTER], ["Label", 210]]);
});
