// Constants that Python shares with the page. See components/shell/page.py.

export const settings = /** @type {import("./payload.js").Settings} */ ({});

export function readSettings(root) {
  Object.assign(settings, JSON.parse(root.dataset.settings));
}
