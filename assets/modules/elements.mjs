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
  patchChildren(target, [text]);
  if (target.hidden !== !text) target.hidden = !text;
}

/** Set an element's children, likewise, changing only what differs. The focus follows a link that moves. */
export function put(target, children) {
  const href = target.querySelector("a:focus:not([id])")?.href;
  patchChildren(target, children);
  if (target.hidden !== !children.length) target.hidden = !children.length;
  if (href) all("a", target).find((link) => link.href === href)?.focus({ preventScroll: true });
}

/** `children` are as `element` takes them. A text keeps its node, which spares the page a new box. */
function patchChildren(parent, children) {
  let old = parent.firstChild;
  for (const child of children.filter(Boolean)) {
    const next = old?.nextSibling;
    if (!old || !patch(old, child)) {
      const made = Array.isArray(child) ? element.apply(null, child) : child;
      if (old) old.replaceWith(made);
      else parent.append(made);
    }
    old = next;
  }
  while (old?.nextSibling) old.nextSibling.remove();
  old?.remove();
}

/** Make a node what `wanted` describes, or give false if it is of another kind. */
function patch(node, wanted) {
  if (wanted instanceof Node) return node === wanted;
  if (!Array.isArray(wanted)) {
    if (node instanceof Text && node.data !== String(wanted)) node.data = wanted;
    return node instanceof Text;
  }
  const [selector, named, ...children] = wanted;
  const [tag, ...classes] = selector.split(".");
  if (node.localName !== tag) return false;
  const attributes = classes.length ? { class: classes.join(" "), ...named } : (named ?? {});
  for (const name of node.getAttributeNames()) if (!(name in attributes)) node.removeAttribute(name);
  for (const name in attributes) if (node.getAttribute(name) !== String(attributes[name])) node.setAttribute(name, attributes[name]);
  patchChildren(node, children);
  return true;
}

/** Set those of an element's properties that differ. Setting one anew may restyle it. */
export function assign(target, properties) {
  for (const name in properties) {
    const now = name === "style" ? target.getAttribute("style")?.replace(/;$/, "") : target[name];
    if (now !== properties[name]) target[name] = properties[name];
  }
}

/** See components/shell/slots.py. @param {import("./payload.js").Slots} slots */
export function fill(slots = {}) {
  for (const [id, content] of Object.entries(slots)) {
    if (Array.isArray(content)) put(byId(id), content);
    else if (typeof content === "boolean") assign(byId(id), { hidden: !content });
    else if (content instanceof Object) assign(byId(id), content);
    else say(byId(id), content);
  }
}
