// Keeps the server's answer in step with the drawing.

import { messageOf } from "./dom.js";
import { isEmpty, questionOf } from "./drawing.js";
import { call } from "./server.js";

/** @import { Drawing } from "./drawing.js" */
/** @import { Look, Report, Shape } from "./types.js" */
/** @typedef {{ drawing: Drawing, job: number, shape: Shape, report: Report }} Result */

export class Solver {
  /** @type {Result | null} The latest, which is about an earlier drawing while `waiting`. */
  result = null;
  /** Why there is no result. */
  error = "";
  waiting = false;
  /** @type {{ drawing: Drawing, explain: boolean } | null} */ #next = null;
  /** @type {{ question: string, look: Look | null }} */ #looked = { question: "", look: null };
  #looking = false;
  #sent = Promise.resolve();
  #onChange;

  /** @param {() => void} onChange */
  constructor(onChange) {
    this.#onChange = onChange;
  }

  /**
   * Questions go one at a time, so none overtakes another, and only the newest waits its turn.
   * @param {Drawing} drawing
   * @param {boolean} explain
   */
  ask(drawing, explain) {
    this.#next = { drawing, explain };
    if (this.waiting) return;
    this.waiting = true;
    this.#sent = this.#send();
  }

  /** The first result for the drawing as it is now. */
  async current() {
    await this.#sent;
    return this.result;
  }

  /** Also works while the page is being closed. */
  stop() {
    if (!this.result || this.result.report.done) return;
    navigator.sendBeacon("api/stop", JSON.stringify({ job: this.result.job }));
  }

  /**
   * The view and the conflicts of a vertex, or null until they arrive.
   * @param {number} vertex
   */
  look(vertex) {
    if (!this.result) return null;
    const lower = this.result.report.answer?.lower;
    const body = { job: this.result.job, vertex, distance: lower === "unbounded" ? null : lower };
    const question = JSON.stringify(body);
    if (question === this.#looked.question) return this.#looked.look;
    if (!this.#looking) {
      this.#looking = true;
      void call("look", body).catch(() => null).then((look) => {
        [this.#looked, this.#looking] = [{ question, look }, false];
        this.#onChange();
      });
    }
    return null;
  }

  async #send() {
    while (this.#next) {
      const { drawing, explain } = this.#next;
      this.#next = null;
      try {
        if (isEmpty(drawing)) this.stop();
        const reply = isEmpty(drawing) ? null : await call("solve", questionOf(drawing, explain));
        [this.result, this.error] = [reply && { drawing, ...reply }, ""];
      } catch (error) {
        [this.result, this.error] = [null, messageOf(error)];
      }
      this.waiting = this.#next !== null;
      this.#onChange();
    }
    if (this.result) void this.#follow(this.result);
  }

  /** @param {Result} result */
  async #follow(result) {
    const isLatest = () => this.result === result && !this.waiting;
    while (!result.report.done && isLatest()) {
      try {
        const report = await call("poll", { job: result.job, seen: result.report.version });
        if (isLatest()) result.report = report;
      } catch (error) {
        if (isLatest()) [this.result, this.error] = [null, messageOf(error)];
      }
      this.#onChange();
    }
  }
}
