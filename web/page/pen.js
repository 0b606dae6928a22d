// Shapes on the canvas, in CSS pixels and in the colours of the style sheet.

/** @import { Point } from "./types.js" */
/** @typedef {{ fill?: string, line?: string, width?: number, alpha?: number, dash?: number[] }} Style */

/** Read once a frame, as the browser is slow to tell. */
let ratio = 1;

/** @param {number} length */
const snapped = (length) => Math.round(length * ratio) / ratio;

export class Pen {
  #context;
  #styles = getComputedStyle(document.documentElement);
  /** @type {Map<string, string>} */ #colours = new Map();

  /**
   * Starts a new frame.
   * @param {HTMLCanvasElement} canvas
   * @param {Point} size
   */
  constructor(canvas, size) {
    const context = canvas.getContext("2d");
    if (!context) throw new Error("this browser has no canvas");
    ratio = devicePixelRatio;
    const [width, height] = size.map((side) => Math.round(side * ratio));
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    context.setTransform(ratio, 0, 0, ratio, 0, 0);
    context.clearRect(0, 0, size[0] + 1, size[1] + 1);
    Object.assign(context, { lineJoin: "round", lineCap: "round", textAlign: "center", textBaseline: "middle" });
    this.#context = context;
  }

  /** @param {string} name Of a variable in the style sheet, or a colour in hexadecimal. */
  colour(name) {
    const colour = this.#colours.get(name) ?? (this.#styles.getPropertyValue(`--${name}`).trim() || name);
    this.#colours.set(name, colour);
    return colour;
  }

  /**
   * @param {Point[][]} lines A ring ends with its first point.
   * @param {Style} style
   */
  lines(lines, style) {
    const path = new Path2D();
    for (const line of lines) line.forEach(([x, y], index) => (index ? path.lineTo(x, y) : path.moveTo(x, y)));
    const context = this.#styled(style);
    if (style.fill) context.fill(path);
    if (style.line) context.stroke(path);
  }

  /**
   * @param {Point[][]} boxes Each as two opposite corners.
   * @param {Style} style
   */
  boxes(boxes, style) {
    const context = this.#styled(style);
    for (const corners of boxes) {
      const [[x0, y0], [x1, y1]] = corners.map((corner) => corner.map(snapped));
      if (style.fill) context.fillRect(x0, y0, x1 - x0, y1 - y0);
      if (style.line) context.strokeRect(x0, y0, x1 - x0, y1 - y0);
    }
  }

  /**
   * Level and upright segments on whole pixels, which is sharper than `lines`.
   * @param {Point[][]} segments
   * @param {Style} style
   */
  bars(segments, { line, width = 1 }) {
    const [context, thick] = [this.#styled({ fill: line }), Math.max(snapped(width), 1 / ratio)];
    const start = (/** @type {number} */ at) => snapped(at - thick / 2);
    for (const ends of segments) {
      const [[x0, y0], [x1, y1]] = ends.map((end) => end.map(start));
      context.fillRect(Math.min(x0, x1), Math.min(y0, y1), Math.abs(x1 - x0) + thick, Math.abs(y1 - y0) + thick);
    }
  }

  /**
   * @param {Point[]} centres
   * @param {number} radius
   * @param {Style} style
   */
  discs(centres, radius, style) {
    const context = this.#styled(style);
    for (const [x, y] of centres) {
      context.beginPath();
      context.arc(x, y, radius, 0, 2 * Math.PI);
      if (style.fill) context.fill();
      if (style.line) context.stroke();
    }
  }

  /**
   * @param {string} text
   * @param {Point} centre
   * @param {string} colour
   */
  text(text, [x, y], colour, size = 11, weight = 400) {
    const font = `${weight} ${size}px system-ui, sans-serif`;
    Object.assign(this.#context, { font, fillStyle: this.colour(colour), globalAlpha: 1 });
    this.#context.fillText(text, x, y + size / 16);
  }

  /** @param {Style} style */
  #styled({ fill, line, width = 1, alpha = 1, dash = [] }) {
    const context = Object.assign(this.#context, { globalAlpha: alpha, lineWidth: width });
    if (fill) context.fillStyle = this.colour(fill);
    if (line) context.strokeStyle = this.colour(line);
    context.setLineDash(dash);
    return context;
  }
}
