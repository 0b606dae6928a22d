// The gallery on the canvas. Cells are drawn as they are painted, with no wait for the server.

import { cellsOf, squareAt } from "./drawing.js";

/** @import { Board } from "./board.js" */
/** @import { Pen } from "./pen.js" */
/** @import { Point } from "./types.js" */

/** Smaller cells get no lines between them. */
const SMALLEST_CELL = 7;
const RULER = 22;

/**
 * @param {Pen} pen
 * @param {Board} board
 * @returns {Point[][]} The walls, which go on top of what is drawn on the floor.
 */
export function paintFloor(pen, board) {
  const { camera, drawing, solver: { result } } = board;
  if (drawing.polygon !== null) {
    const { rings = [], vertices = [] } = result?.shape ?? {};
    const walls = rings.map((ring) => [...ring, ring[0]].map((id) => camera.toScreen(vertices[id].at)));
    pen.lines(walls, { fill: "floor" });
    return walls;
  }
  /** @type {Point[][][]} */
  const [runs, walls, seams] = [[], [], []];
  const at = (/** @type {number} */ x, /** @type {number} */ y) => camera.toScreen([x, y]);
  const isCell = (/** @type {number} */ x, /** @type {number} */ y) => squareAt(drawing, [x, y]) !== ".";
  for (const [[x, y]] of cellsOf(drawing)) {
    if (isCell(x - 1, y)) runs[runs.length - 1][1] = at(x + 1, y + 1);
    else runs.push([at(x, y), at(x + 1, y + 1)]);
    (isCell(x - 1, y) ? seams : walls).push([at(x, y), at(x, y + 1)]);
    (isCell(x, y - 1) ? seams : walls).push([at(x, y), at(x + 1, y)]);
    if (!isCell(x + 1, y)) walls.push([at(x + 1, y), at(x + 1, y + 1)]);
    if (!isCell(x, y + 1)) walls.push([at(x, y + 1), at(x + 1, y + 1)]);
  }
  if (camera.scale >= SMALLEST_CELL) {
    const [width, height] = camera.size;
    pen.bars(ticks(board, 0, 1).map(([, x]) => [[x, 0], [x, height]]), { line: "grid" });
    pen.bars(ticks(board, 1, 1).map(([, y]) => [[0, y], [width, y]]), { line: "grid" });
  }
  pen.boxes(runs, { fill: "floor" });
  if (camera.scale >= SMALLEST_CELL) pen.bars(seams, { line: "seam" });
  return walls;
}

/**
 * Each port's letter, and the start of the corridor that leaves it.
 * @param {Pen} pen
 * @param {Board} board
 */
export function paintPorts(pen, { camera, drawing }) {
  for (const [[x, y], letter] of cellsOf(drawing)) {
    if (letter === "#") continue;
    const box = [camera.toScreen([x, y]), camera.toScreen([x + 1, y + 1])];
    pen.boxes([box], { fill: "port", alpha: 0.15 });
    pen.text(letter, camera.toScreen([x + 0.5, y + 0.5]), "port", Math.max(9, camera.scale * 0.45), 700);
    const sides = [[1, 0], [-1, 0], [0, 1], [0, -1]];
    const joined = sides.filter(([dx, dy]) => squareAt(drawing, [x - dx, y - dy]) !== ".");
    if (joined.length !== 1) continue;
    const [[dx, dy]] = joined;
    const at = (/** @type {number} */ out, /** @type {number} */ aside) =>
      camera.toScreen([x + 0.5 + dx * out - dy * aside, y + 0.5 + dy * out + dx * aside]);
    pen.lines([[at(0.5, -0.47), at(0.5, 0.47)]], { line: "paper", width: 3.5 });
    pen.lines([-0.5, 0.5].map((aside) => [at(0.5, aside), at(1.2, aside)]), { line: "port", width: 2, dash: [3, 5] });
  }
}

/**
 * The picture's coordinates, along two edges of the canvas.
 * @param {Pen} pen
 * @param {Board} board
 */
export function paintRulers(pen, board) {
  const { camera: { size: [width, height], scale }, drawing } = board;
  if (drawing.rows.length === 0) return;
  const step = [1, 2, 5, 10, 20].find((cells) => cells * scale >= 30) ?? 50;
  pen.boxes([[[0, 0], [RULER + 6, height]], [[0, height - RULER], [width, height]]], { fill: "paper", alpha: 0.9 });
  for (const [value, x] of ticks(board, 0, step)) {
    if (value >= 0 && x > RULER + 12) pen.text(`${value}`, [x, height - RULER / 2], "quiet");
  }
  for (const [value, y] of ticks(board, 1, step)) {
    if (value >= 0 && y < height - RULER) pen.text(`${value}`, [RULER / 2 + 3, y], "quiet");
  }
}

/**
 * The multiples of `step` in view, each with its pixel.
 * @param {Board} board
 * @param {number} axis
 * @param {number} step
 */
function ticks({ camera, drawing: { origin } }, axis, step) {
  const reach = camera.size[axis] / 2 / camera.scale;
  const first = Math.ceil((camera.centre[axis] - origin[axis] - reach) / step);
  return Array.from({ length: Math.ceil((2 * reach) / step) }, (_, index) => {
    const value = (first + index) * step;
    return [value, camera.toScreen([origin[0] + value, origin[1] + value])[axis]];
  });
}
