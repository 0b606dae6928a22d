// The state of the page, and all that the user can do to it.

import { Camera } from "./camera.js";
import { messageOf, notify } from "./dom.js";
import { boundsOf, cellsOf, EMPTY, renamed, withMark } from "./drawing.js";
import { History } from "./history.js";
import { Solver } from "./solver.js";
import { keep } from "./storage.js";

/** @import { Drawing, Mark } from "./drawing.js" */
/** @import { Case, Point } from "./types.js" */

/** How far from a pinch its vertices are drawn, in pixels. */
const PINCH_GAP = 7;

export class Board {
  camera = new Camera();
  history = new History(EMPTY);
  solver = new Solver(() => this.#answered());
  tool = "paint";
  explain = false;
  /** @type {Point | null} The cell under the pointer, or the keyboard's. */ cursor = null;
  /** @type {number | null} The vertex that is pointed at. */ vertex = null;
  /** @type {Case & { key: string } | null} A gadget's case on show. */ shown = null;
  /** The start of the program that the drawing belongs to. */
  run = "";
  #fitNext = false;
  /** @type {Solver["result"]} */ #answer = null;

  /** @param {() => void} render */
  constructor(render) {
    this.render = render;
  }

  get drawing() {
    return this.history.now;
  }

  /**
   * @param {(drawing: Drawing) => Drawing} change
   * @param {unknown} [gesture] See `History.change`.
   */
  edit(change, gesture) {
    try {
      const next = change(this.drawing);
      if (next === this.drawing) return;
      this.history.change(next, gesture);
      this.solve();
    } catch (error) {
      notify([messageOf(error)]);
    }
  }

  /**
   * Replaces the drawing, in a step that can be undone.
   * @param {Drawing} drawing
   * @param {string[]} notices
   */
  load(drawing, notices) {
    const fixed = "This polygon is shown and solved, but cannot be edited.";
    notify(drawing.polygon === null ? notices : [...notices, fixed]);
    this.history.change(drawing);
    this.solve();
    this.#showAnew();
  }

  /** @param {"undo" | "redo"} direction */
  travel(direction) {
    const before = this.drawing;
    this.history[direction]();
    if (this.drawing === before) return;
    this.solve();
    if (before.polygon !== this.drawing.polygon || before.name !== this.drawing.name) {
      notify([]);
      this.#showAnew();
    }
  }

  /** @param {boolean} explain */
  setExplain(explain) {
    this.explain = explain;
    this.solve();
  }

  solve() {
    const { run, drawing, explain } = this;
    this.solver.ask(drawing, explain);
    if (!keep({ run, drawing, explain })) {
      notify(["The browser cannot keep this gallery, so save it before a reload."]);
    }
    this.render();
  }

  fit() {
    const { drawing, solver } = this;
    const hasCells = drawing.polygon === null;
    /** @type {Point[]} */
    const points = hasCells
      ? [...cellsOf(drawing)].flatMap(([[x, y]]) => [[x, y], [x + 1, y + 1]])
      : (solver.result?.shape.vertices.map(({ at }) => at) ?? []);
    this.camera.fit(points.length > 0 ? boundsOf(points) : null, hasCells);
    this.render();
  }

  /** @param {number} factor */
  zoom(factor) {
    this.camera.zoom(factor);
    this.render();
  }

  /**
   * Where a point of the result is on the board.
   * @param {Point} point
   * @returns {Point}
   */
  place([x, y]) {
    const { result } = this.solver;
    if (!result || result.drawing.polygon !== null) return [x, y];
    const [{ origin }, { least }] = [result.drawing, result.shape];
    return [x + least[0] + origin[0], y + least[1] + origin[1]];
  }

  /** @returns {Point[]} The pixel of each vertex. */
  spots() {
    const gap = Math.min(PINCH_GAP, this.drawing.polygon === null ? this.camera.scale / 4 : Infinity);
    return (this.solver.result?.shape.vertices ?? []).map(({ at, inwards }) => {
      const [x, y] = this.camera.toScreen(this.place(at));
      return [x + gap * inwards[0], y - gap * inwards[1]];
    });
  }

  /**
   * @param {Point} pixel
   * @param {number} reach In pixels.
   */
  vertexNear(pixel, reach) {
    let nearest = null;
    for (const [index, [x, y]] of this.spots().entries()) {
      const distance = Math.hypot(x - pixel[0], y - pixel[1]);
      if (distance < reach) [nearest, reach] = [index, distance];
    }
    return nearest;
  }

  /**
   * Gives the vertex that is pointed at the mark, or takes it away. With none, steps through all.
   * @param {Mark} [mark]
   */
  mark(mark) {
    const { result } = this.solver;
    if (!result || this.vertex === null) return;
    const [from, to] = [result.drawing.origin, this.drawing.origin];
    const name = renamed(result.shape.vertices[this.vertex].name, [from[0] - to[0], from[1] - to[1]]);
    /** @type {Mark | undefined} */
    const old = this.drawing.marks[name];
    const wanted = mark ?? (old ? "forbidden" : "required");
    this.edit((drawing) => withMark(drawing, name, wanted === old ? undefined : wanted));
  }

  #showAnew() {
    // A polygon's size is known only from its answer.
    this.#fitNext = this.drawing.polygon !== null;
    this.solver.result = this.vertex = this.cursor = this.shown = null;
    this.fit();
  }

  #answered() {
    const [before, now] = [this.#answer, this.solver.result];
    this.#answer = now;
    if (now !== before) this.shown = null;
    // Another shape numbers its vertices anew.
    if (now?.drawing.rows !== before?.drawing.rows || now?.drawing.euclidean !== before?.drawing.euclidean) {
      this.vertex = null;
    }
    if (this.#fitNext && !this.solver.waiting) {
      this.#fitNext = false;
      this.fit();
    }
    this.render();
  }
}
