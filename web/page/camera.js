// From the board, where y grows upwards, to the canvas's CSS pixels and back.

/** @import { Point } from "./types.js" */

/** In pixels, as are the next two. */
const USUAL_CELL = 36;
const LARGEST_FITTED_CELL = 72;
const MARGIN = 64;

export class Camera {
  /** @type {Point} */ centre = [0, 0];
  /** @type {Point} */ size = [1, 1];
  /** Pixels to the unit. */
  scale = USUAL_CELL;
  /** @type {Point} The least and the greatest scale. */
  #range = [1.5, 240];

  /**
   * @param {Point} point
   * @returns {Point}
   */
  toScreen([x, y]) {
    const { centre, size, scale } = this;
    return [size[0] / 2 + (x - centre[0]) * scale, size[1] / 2 - (y - centre[1]) * scale];
  }

  /**
   * @param {Point} pixel
   * @returns {Point}
   */
  toBoard([x, y]) {
    const { centre, size, scale } = this;
    return [centre[0] + (x - size[0] / 2) / scale, centre[1] - (y - size[1] / 2) / scale];
  }

  /**
   * @param {Point} pixel
   * @returns {Point}
   */
  cellAt(pixel) {
    const [x, y] = this.toBoard(pixel);
    return [Math.floor(x), Math.floor(y)];
  }

  /** @param {Point} by In pixels. */
  pan([dx, dy]) {
    this.centre = [this.centre[0] - dx / this.scale, this.centre[1] + dy / this.scale];
  }

  /**
   * @param {number} factor
   * @param {Point} fixed The pixel that stays.
   */
  zoom(factor, fixed = this.toScreen(this.centre)) {
    const point = this.toBoard(fixed);
    this.scale = Math.min(Math.max(this.scale * factor, this.#range[0]), this.#range[1]);
    const now = this.toScreen(point);
    this.pan([fixed[0] - now[0], fixed[1] - now[1]]);
  }

  /**
   * @param {[Point, Point] | null} bounds
   * @param {boolean} hasCells
   */
  fit(bounds, hasCells) {
    const [least, most] = bounds ?? [[0, 0], [0, 0]];
    const room = (/** @type {number} */ axis) =>
      Math.max(this.size[axis] - 2 * MARGIN, MARGIN) / (most[axis] - least[axis]);
    const scale = bounds ? Math.min(room(0), room(1)) : USUAL_CELL;
    this.centre = [(least[0] + most[0]) / 2, (least[1] + most[1]) / 2];
    this.scale = hasCells ? Math.min(scale, LARGEST_FITTED_CELL) : scale;
    this.#range = hasCells ? [1.5, 240] : [scale / 4, scale * 4096];
  }

  /**
   * Pans just enough to show `point`.
   * @param {Point} point
   */
  reveal(point) {
    const pixel = this.toScreen(point);
    const gap = (/** @type {number} */ axis) =>
      Math.min(Math.max(pixel[axis], MARGIN), this.size[axis] - MARGIN) - pixel[axis];
    this.pan([gap(0), gap(1)]);
  }
}
