// Making and finding elements. Strings always become text nodes, never markup.

/** @returns {any} */
export const byId = (id) => document.getElementById(id);

/** @param {ParentNode} within @returns {any[]} */
export const all = (selector, within = document) => [...within.querySelectorAll(selector)];

/** Hear an event anywhere on the page. @param {(event: any) => unknown} react */
export const on = (type, react, capture = false) => addEventListener(type, react, capture);

export const onClick = (id, react) => byId(id).addEventListener("click", react);

/** `element("td", { title: "Wind" }, "50 kt")`. A child may be a list of such arguments. @returns {any} */
export function element(selector, attributes = {}, ...children) {
  const [tag, ...classes] = selector.split(".");
  const made = document.createElement(tag);
  made.classList.add(...classes);
  for (const name in attributes) made.setAttribute(name, attributes[name]);
  made.append(...children.filter(Boolean).map((child) => (Array.isArray(child) ? element.apply(null, child) : child)));
  return made;
}

/** Set an element's text, and hide it while it has none. */
export function say(target, text) {
  if (target.textContent !== (text || "")) target.textContent = text || "";
  target.hidden = !text;
}

/** Set an element's children, likewise, reusing its nodes. The focus follows a link that moves. */
export function put(target, children) {
  const href = target.querySelector("a:focus:not([id])")?.href;
  patch(target, element("div", {}, ...children));
  target.hidden = !children.length;
  if (href) all("a", target).find((link) => link.href === href)?.focus({ preventScroll: true });
}

function patch(parent, model) {
  const wanted = [...model.childNodes];
  while (parent.childNodes.length > wanted.length) parent.lastChild.remove();
  wanted.forEach((made, i) => {
    const old = parent.childNodes[i];
    if (!old) return parent.append(made);
    if (old.isEqualNode(made)) return;
    if (old.nodeName !== made.nodeName || made instanceof Text) return old.replaceWith(made);
    for (const name of old.getAttributeNames()) if (!made.hasAttribute(name)) old.removeAttribute(name);
    for (const { name, value } of made.attributes) if (old.getAttribute(name) !== value) old.setAttribute(name, value);
    patch(old, made);
  });
}

/** See components/shell/slots.py. @param {import("./payload.js").Slots} slots */
export function fill(slots = {}) {
  for (const [id, content] of Object.entries(slots)) {
    if (Array.isArray(content)) put(byId(id), content);
    else if (typeof content === "boolean") byId(id).hidden = !content;
    else if (content instanceof Object) Object.assign(byId(id), content);
    else say(byId(id), content);
  }
}
