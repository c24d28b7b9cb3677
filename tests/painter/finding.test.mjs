import assert from "node:assert/strict";
import { test } from "node:test";

import { findPoint } from "../../assets/modules/painter/finding.mjs";
import { box, points } from "./canvas.mjs";

const named = (name, x, y, fields) => points({ x: [x], y: [y], tips: [[name]], ...fields });
const found = (marks, left, top, ground = null) => findPoint({ marks, ground }, box, left, top)?.tips[0];

test("the nearest point within reach is found, with its tips and the parts of its link", () => {
  const mark = points({ x: [NaN, 5, 5.5], y: [50, 50, 50], tips: [[..."abc"], ["", "", ""]], links: [[..."def"], [..."ghi"]] });
  const { index, tips, link } = findPoint({ marks: [mark], ground: null }, box, 207, 120);
  assert.deepEqual([index, tips, link], [2, ["c"], "f&i"]);
  assert.equal(found([mark], 250, 120), undefined);
});

test("a point with nothing to say does not hide one that has", () => {
  assert.equal(found([named("case", 5, 50), points({ x: [5], y: [50], radius: 9 })], 200, 120), "case");
});

test("a point over the ground wins wherever it covers the pixel, and only there", () => {
  const [ground, marks] = [{ marks: [named("cloud", 5, 50)] }, [named("storm", 5.25, 50, { radius: 6 })]];
  assert.deepEqual([200, 197].map((left) => found(marks, left, 120, ground)), ["storm", "cloud"]);
});

test("a column is found at any height, unless a point is near", () => {
  const marks = [named("point", 5.5, 90), named("column", 5, 10, { column: true })];
  assert.deepEqual([found(marks, 200, 120), found(marks, 200, 40)], ["column", "point"]);
});
