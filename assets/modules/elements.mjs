// Making and finding elements. Strings always become text nodes, never markup.

/** @returns {any} */
export const byId = (id) => document.getElementById(id);

/** @param {ParentNode} within @returns {any[]} */
export const all = (selector, within = document) => [...within.querySelectorAll(selector)];

/** Hear an event anywhere on the page. @param {(event: any) => unknown} react */
export const on = (type, react, capture = false) => addEventListener(type, react, capture);

/** `element("td.number", { title: "Wind" }, "50 kt")`. Empty children are left out. @returns {any} */
export function element(selector, attributes = {}, ...children) {
  const [tag, ...classes] = selector.split(".");
  const made = document.createElement(tag);
  made.classList.add(...classes);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children.filter(Boolean));
  return made;
}

/** Set an element's text, and hide it while it has none. */
export function say(target, text) {
  if (target.textContent !== (text || "")) target.textContent = text || "";
  target.hidden = !text;
}

/** A link to a frame, which pages.mjs follows without a reload. */
export function frameLink(text, storm, time = "") {
  return element("a", { href: `?${new URLSearchParams({ storm, time })}` }, text);
}

export function signed(value, digits = 0) {
  const size = Math.abs(value).toFixed(digits);
  return Number(size) === 0 ? size : `${value < 0 ? "−" : "+"}${size}`;
}
