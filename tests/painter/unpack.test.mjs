import assert from "node:assert/strict";
import { test } from "node:test";

import { unpack } from "../../assets/modules/painter/unpack.mjs";

const kinds = [["nan"], ["list"], ["numbers"], ["coded"], ["dict", "a", "b"], ["Ground", "key"]];
const numbers = btoa(String.fromCharCode(...new Uint8Array(new Float32Array([2.5, 1, 0, 1]).buffer)));
const packed = (...things) => ({ kinds, numbers, things, root: [things.length - 1] });

test("lists, numbers, codes and NaN come back, and what was shared stays shared", () => {
  const { a, b } = unpack(packed([0], [2, 0, 1], [2, 1, 4], [1, "no", "yes"], [3, [3], [2]], [1, [0], [1], [4], 7], [4, [5], [1]]));
  assert.deepEqual(a, [NaN, new Float32Array([2.5]), ["yes", "no", "yes"], 7]);
  assert.equal(a[1], b);
});

test("a ground that comes without its marks is the one held, and becomes the newest", () => {
  const grounds = new Map();
  const coast = unpack({ ...packed([5, "coast"]), grounds: { coast: packed([1, "mark"]) } }, grounds);
  unpack({ ...packed([5, "cloud"]), grounds: { cloud: packed([1]) } }, grounds);
  assert.equal(unpack(packed([5, "coast"]), grounds), coast);
  assert.deepEqual([coast.marks, [...grounds.keys()]], [["mark"], ["cloud", "coast"]]);
});
