// The inverse of components/shell/packing.py.

/** @import { Ground, Packed } from "./marks.js" */

/**
 * @param {Packed} packed
 * @param {Map<string, Ground>} grounds Those that the server was told of. New ones are added.
 */
export function unpack({ kinds, things, numbers, root, grounds: sent }, grounds = new Map()) {
  const text = atob(numbers);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i += 1) bytes[i] = text.charCodeAt(i);
  const floats = new Float32Array(bytes.buffer);
  const made = [];
  const resolve = (value) => (Array.isArray(value) ? made[value[0]] : value);

  function make([kind, ...fields], values) {
    if (kind === "nan") return NaN;
    if (kind === "list") return values;
    if (kind === "numbers") return floats.subarray(...values);
    if (kind === "coded") return Array.from(values[1], (code) => values[0][code]);
    const thing = /** @type {any} */ (kind === "dict" ? {} : { kind });
    fields.forEach((field, i) => (thing[field] = values[i]));
    if (kind !== "Ground") return thing;
    const ground = grounds.get(thing.key) ?? { ...thing, marks: unpack(sent[thing.key]) };
    // Put back last, so that the map runs from the least recently used.
    grounds.delete(ground.key);
    grounds.set(ground.key, ground);
    return ground;
  }

  for (const [kind, ...values] of things) made.push(make(kinds[kind], values.map(resolve)));
  return resolve(root);
}
