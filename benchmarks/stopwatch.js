// Times a gesture from its event to the end of the first frame in which `isDone()` holds.

window.stopwatch = {
  arm(type, isDone) {
    this.result = new Promise((resolve, reject) => {
      setTimeout(reject, 30000, new Error("The gesture's result never showed."));
      addEventListener(type, ({ timeStamp }) => {
        this.began = timeStamp;
        // A size observer runs in each frame after every animation callback, just before the paint.
        const probe = document.body.appendChild(document.createElement("div"));
        probe.style.cssText = "position: fixed; contain: strict; height: 1px; width: 1px";
        const observer = new ResizeObserver(() => {
          if (!isDone()) return;
          observer.disconnect();
          changes.disconnect();
          setTimeout(() => {
            resolve(performance.now() - timeStamp);
            probe.remove();
          });
        });
        // Asking at every frame instead would keep the browser busy while the server works.
        const changes = new MutationObserver(() => isDone() && (probe.style.width = "2px"));
        changes.observe(document.body, { subtree: true, childList: true, attributes: true, characterData: true });
        observer.observe(probe);
      }, { capture: true, once: true });
    });
  },

  /** Whether all of the storm's frames have come. The release sends them with the first. */
  isWhole: () => !document.querySelector("#desk[data-partial]"),

  /** The time from the last gesture until then. */
  async untilWhole() {
    if (this.isWhole()) return this.result;
    await new Promise((resolve) => {
      new MutationObserver(() => this.isWhole() && resolve()).observe(document.getElementById("desk"), { attributes: true });
    });
    return performance.now() - this.began;
  },

  allPanelsDrawn() {
    const panels = [...document.querySelectorAll("[data-panel]")];
    return panels.length > 0 && panels.every((panel) => panel.dataset.time);
  },

  allPanelsChange() {
    const panels = [...document.querySelectorAll("[data-panel]")];
    const before = panels.map((panel) => panel.dataset.time);
    return () => panels.every((panel, i) => panel.dataset.time !== before[i]);
  },

  textChanges(selector) {
    const before = document.querySelector(selector).textContent;
    return () => document.querySelector(selector).textContent !== before;
  },
};
