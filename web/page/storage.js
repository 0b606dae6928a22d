// The drawing outlives a reload. Each tab keeps its own, and a new tab starts from the latest.

import { EMPTY } from "./drawing.js";

/** @import { Drawing } from "./drawing.js" */
/** @typedef {{ run: string, drawing: Drawing, explain: boolean }} Kept */

const KEY = "dagp-draw";
const FORMAT = 1;
// A browser that blocks storage throws at the mere name.
const STORES = [() => sessionStorage, () => localStorage];

/**
 * @param {Kept} kept
 * @returns {boolean} Whether this tab will find it again.
 */
export function keep(kept) {
  const text = JSON.stringify({ format: FORMAT, ...kept });
  const [inTab] = STORES.map((store) => {
    try {
      store().setItem(KEY, text);
      return true;
    } catch {
      return false;
    }
  });
  return inTab;
}

/** @returns {Kept | undefined} */
export function recall() {
  for (const store of STORES) {
    try {
      const kept = JSON.parse(store().getItem(KEY) ?? "null");
      if (kept?.format === FORMAT) return { ...kept, drawing: { ...EMPTY, ...kept.drawing } };
    } catch {
      // The other store may still have it.
    }
  }
  return undefined;
}
