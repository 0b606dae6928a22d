// Shapes on the canvas, in CSS pixels and in the colours of the style sheet.

/** @import { Point } from "./types.js" */
/** @typedef {{ fill?: string, line?: string, width?: number, alpha?: number, dash?: number[] }} Style */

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
    const [width, height] = size.map((side) => Math.round(side * devicePixelRatio));
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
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
    this.#draw(path, style);
  }

  /**
   * @param {Point[][]} boxes Each as two opposite corners.
   * @param {Style} style
   */
  boxes(boxes, style) {
    const path = new Path2D();
    for (const [[x0, y0], [x1, y1]] of boxes) path.rect(x0, y0, x1 - x0, y1 - y0);
    this.#draw(path, style);
  }

  /**
   * @param {Point[]} centres
   * @param {number} radius
   * @param {Style} style
   */
  discs(centres, radius, style) {
    const path = new Path2D();
    for (const [x, y] of centres) {
      path.moveTo(x + radius, y);
      path.arc(x, y, radius, 0, 2 * Math.PI);
    }
    this.#draw(path, style);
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

  /**
   * @param {Path2D} path
   * @param {Style} style
   */
  #draw(path, { fill, line, width = 1, alpha = 1, dash = [] }) {
    const context = this.#context;
    context.globalAlpha = alpha;
    if (fill) {
      context.fillStyle = this.colour(fill);
      context.fill(path);
    }
    if (line) {
      Object.assign(context, { strokeStyle: this.colour(line), lineWidth: width });
      context.setLineDash(dash);
      context.stroke(path);
    }
  }
}
