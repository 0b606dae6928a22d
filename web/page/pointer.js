// The mouse, a pen or a finger on the canvas.

import { boundsOf, LONGEST_SIDE, withPortToggled, withSquares } from "./drawing.js";

/** @import { Board } from "./board.js" */
/** @import { Point } from "./types.js" */
/** @typedef {{ click: () => void, drag: (from: Point, to: Point) => void }} Gesture */

/** A press that moves fewer pixels is a click. */
const SLACK = 4;

/**
 * @param {HTMLCanvasElement} canvas
 * @param {Board} board
 */
export function listenToPointer(canvas, board) {
  /** @type {{ gesture: Gesture, last: Point, moved: boolean } | null} */
  let press = null;
  /** @type {(event: MouseEvent) => Point} */
  const pixelOf = (event) => {
    const { left, top } = canvas.getBoundingClientRect();
    return [event.clientX - left, event.clientY - top];
  };
  const hover = (/** @type {Point} */ pixel) => {
    const points = onlyPoints(board);
    const reach = points ? 24 : board.tool === "port" ? 0 : Math.min(11, board.camera.scale * 0.27);
    board.vertex = board.vertexNear(pixel, reach);
    board.cursor = points ? null : board.camera.cellAt(pixel);
    canvas.style.cursor = board.vertex !== null ? "pointer" : points ? "grab" : "crosshair";
    board.render();
  };

  canvas.addEventListener("pointerdown", (event) => {
    if (!event.isPrimary) return;
    const pixel = pixelOf(event);
    hover(pixel);
    canvas.setPointerCapture(event.pointerId);
    press = { gesture: begin(board, event, pixel), last: pixel, moved: false };
  });
  canvas.addEventListener("pointermove", (event) => {
    if (!event.isPrimary) return;
    const pixel = pixelOf(event);
    if (!press) return hover(pixel);
    press.moved ||= Math.hypot(pixel[0] - press.last[0], pixel[1] - press.last[1]) > SLACK;
    if (!press.moved) return;
    board.vertex = board.cursor = null;
    press.gesture.drag(press.last, pixel);
    press.last = pixel;
    board.render();
  });
  canvas.addEventListener("pointerup", () => {
    if (press && !press.moved) press.gesture.click();
    press = null;
  });
  canvas.addEventListener("pointercancel", () => (press = null));
  canvas.addEventListener("pointerleave", () => {
    board.vertex = board.cursor = null;
    board.render();
  });
  canvas.addEventListener("contextmenu", (event) => event.preventDefault());
  canvas.addEventListener("wheel", (event) => {
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30);
    board.camera.zoom(Math.exp(-pixels / 500), pixelOf(event));
    hover(pixelOf(event));
  }, { passive: false });
}

/** @param {Board} board */
const onlyPoints = (board) => board.tool === "point" || board.drawing.polygon !== null;

/**
 * @param {Board} board
 * @param {PointerEvent} event
 * @param {Point} pixel
 * @returns {Gesture}
 */
function begin(board, event, pixel) {
  const { camera, drawing: before } = board;
  const [isMiddle, isRight] = [event.button === 1, event.button === 2];
  const start = camera.cellAt(pixel);
  const mark = () => board.mark(isRight ? "forbidden" : undefined);
  /** @type {Gesture["drag"]} */
  const pan = (from, to) => camera.pan([to[0] - from[0], to[1] - from[1]]);
  if (isMiddle) return { click() {}, drag: pan };
  if (onlyPoints(board)) return { click: mark, drag: pan };
  if (board.tool === "port" && !isRight) {
    return { click: () => board.edit((drawing) => withPortToggled(drawing, start)), drag: pan };
  }

  const square = isRight || board.tool === "erase" ? "." : "#";
  /** @type {Gesture["drag"]} */
  const drag = (from, to) => {
    const end = camera.cellAt(to);
    board.edit((drawing) => event.shiftKey
      ? withSquares(before, block(start, end), square)
      : withSquares(drawing, stroke(camera.cellAt(from), end), square), event);
  };
  if (board.vertex !== null) return { click: mark, drag };
  drag(pixel, pixel);
  return { click() {}, drag };
}

/**
 * Cells from one to the other, each sharing a side with the last, so that a stroke has no pinch.
 * @param {Point} from
 * @param {Point} to
 */
function stroke(from, to) {
  const [width, height] = [Math.abs(to[0] - from[0]), Math.abs(to[1] - from[1])];
  const cells = [from];
  for (let [x, y] = [0, 0]; x < width || y < height; ) {
    if ((2 * x + 1) * height < (2 * y + 1) * width) x++;
    else y++;
    cells.push([from[0] + x * Math.sign(to[0] - from[0]), from[1] + y * Math.sign(to[1] - from[1])]);
  }
  return cells;
}

/**
 * The rectangle between two cells. Past the size of any drawing, the rest makes no difference.
 * @param {Point} from
 * @param {Point} to
 */
function block(from, to) {
  const near = (/** @type {number} */ axis) =>
    Math.min(Math.max(to[axis], from[axis] - 2 * LONGEST_SIDE), from[axis] + 2 * LONGEST_SIDE);
  const [least, most] = boundsOf([from, [near(0), near(1)]]);
  /** @type {Point[]} */
  const cells = [];
  for (let x = least[0]; x <= most[0]; x++) {
    for (let y = least[1]; y <= most[1]; y++) cells.push([x, y]);
  }
  return cells;
}
