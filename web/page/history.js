// Undo and redo.

/** @import { Drawing } from "./drawing.js" */

const MOST_STEPS = 200;

export class History {
  /** @type {Drawing[]} */ past = [];
  /** @type {Drawing[]} */ future = [];
  /** @type {unknown} */ #gesture;

  /** @param {Drawing} now */
  constructor(now) {
    this.now = now;
  }

  /**
   * @param {Drawing} next
   * @param {unknown} [gesture] Changes in a row with the same one, such as a stroke, are one step.
   */
  change(next, gesture) {
    if (gesture === undefined || gesture !== this.#gesture) {
      this.past = [...this.past.slice(1 - MOST_STEPS), this.now];
    }
    [this.now, this.future, this.#gesture] = [next, [], gesture];
  }

  undo() {
    this.#step(this.past, this.future);
  }

  redo() {
    this.#step(this.future, this.past);
  }

  /**
   * @param {Drawing[]} from
   * @param {Drawing[]} to
   */
  #step(from, to) {
    const next = from.pop();
    if (!next) return;
    to.push(this.now);
    [this.now, this.#gesture] = [next, undefined];
  }
}
