// The user's work, as a value that no edit changes.

/** @import { Opened, Point } from "./types.js" */

/**
 * @typedef {"required" | "forbidden"} Mark
 * @typedef {object} Drawing
 * @property {string} name
 * @property {string[]} rows From row 0 upwards: `#` is a cell, a capital a port, and `.` empty.
 * @property {Point} origin Where on the board the picture's (0, 0) lies.
 * @property {string | null} polygon In place of rows, a gallery that cannot be edited.
 * @property {boolean} euclidean
 * @property {boolean} slanted Whether the orthogonal model refuses it.
 * @property {string} notes
 * @property {Record<string, Mark>} marks By the name of the vertex.
 */

/** The server opens no larger picture. */
export const LONGEST_SIDE = 256;

/** @type {Drawing} */
export const EMPTY = {
  name: "", rows: [], origin: [0, 0], polygon: null, euclidean: false, slanted: false, notes: "", marks: {},
};

/**
 * @param {Opened} opened
 * @returns {Drawing}
 */
export function fromOpened({ name, picture, polygon, euclidean, notes }) {
  const rows = picture?.trimEnd().split("\n").reverse() ?? [];
  return { ...EMPTY, name, rows, polygon, euclidean, slanted: euclidean, notes };
}

/** @param {Drawing} drawing */
export const isEmpty = ({ rows, polygon }) => rows.length === 0 && polygon === null;

/** @param {Drawing} drawing */
export const hasPorts = ({ rows }) => rows.some((row) => /[A-Z]/.test(row));

/**
 * @param {Drawing} drawing
 * @param {Point} cell On the board.
 */
export const squareAt = ({ rows, origin }, [x, y]) => rows[y - origin[1]]?.[x - origin[0]] ?? ".";

/**
 * @param {Drawing} drawing
 * @returns {Generator<[Point, string]>} Each cell on the board, with its character.
 */
export function* cellsOf({ rows, origin }) {
  for (const [y, row] of rows.entries()) {
    for (let x = 0; x < row.length; x++) {
      if (row[x] !== ".") yield [[origin[0] + x, origin[1] + y], row[x]];
    }
  }
}

/**
 * @param {Point[]} points
 * @returns {[Point, Point]} The least and the greatest corner.
 */
export function boundsOf(points) {
  const corner = (/** @type {(a: number, b: number) => number} */ pick) =>
    points.reduce((all, [x, y]) => [pick(all[0], x), pick(all[1], y)]);
  return [corner(Math.min), corner(Math.max)];
}

/**
 * Puts `square` on `cells`. Painting leaves a port as it is, unless `overPorts`.
 * @param {Drawing} drawing
 * @param {Point[]} cells
 * @param {string} square
 * @returns {Drawing} The same object if nothing changes.
 * @throws {RangeError} If the picture would be too large.
 */
export function withSquares(drawing, cells, square, overPorts = square !== "#") {
  const changes = (/** @type {string} */ old) => (overPorts ? old !== square : old === ".");
  const changed = cells.filter((cell) => changes(squareAt(drawing, cell)));
  if (changed.length === 0 || drawing.polygon !== null) return drawing;
  const keys = new Set(changed.map(String));
  const before = [...cellsOf(drawing)];
  const after = before.filter(([cell, old]) => !changes(old) || !keys.has(String(cell)));
  if (square !== ".") changed.forEach((cell) => after.push([cell, square]));
  if (after.length === 0) return { ...drawing, rows: [], marks: {} };

  // A file's margin stays, and with it its coordinates. Otherwise the picture is tight.
  const [least, most] = boundsOf(after.map(([cell]) => cell));
  const tight = before.length > 0 ? boundsOf(before.map(([cell]) => cell))[0] : drawing.origin;
  const start = (/** @type {number} */ axis) =>
    tight[axis] > drawing.origin[axis] ? Math.min(least[axis], drawing.origin[axis]) : least[axis];
  /** @type {Point} */
  const origin = [start(0), start(1)];
  const [width, height] = [0, 1].map((axis) => most[axis] - origin[axis] + 1);
  if (Math.max(width, height) > LONGEST_SIDE) {
    throw new RangeError(`A drawing is at most ${LONGEST_SIDE} cells wide and high.`);
  }
  const grid = Array.from({ length: height }, () => Array(width).fill("."));
  for (const [[x, y], letter] of after) grid[y - origin[1]][x - origin[0]] = letter;
  const marks = moved(drawing.marks, [drawing.origin[0] - origin[0], drawing.origin[1] - origin[1]]);
  return { ...drawing, rows: grid.map((row) => row.join("")), origin, marks };
}

/**
 * @param {Record<string, Mark>} marks
 * @param {Point} by
 */
function moved(marks, by) {
  return Object.fromEntries(Object.entries(marks).map(([name, mark]) => [renamed(name, by), mark]));
}

/**
 * The name of a vertex once the coordinates have grown `by` so much.
 * @param {string} name
 * @param {Point} by
 */
export function renamed(name, [dx, dy]) {
  if (dx === 0 && dy === 0) return name;
  return name.replace(/^\((-?\d+), (-?\d+)\)/, (_, x, y) => `(${Number(x) + dx}, ${Number(y) + dy})`);
}

/**
 * Makes a cell the next port, or a port a plain cell.
 * @param {Drawing} drawing
 * @param {Point} cell
 */
export function withPortToggled(drawing, cell) {
  const used = drawing.rows.join("");
  const free = [..."ABCDEFGHIJKLMNOPQRSTUVWXYZ"].find((letter) => !used.includes(letter));
  return withSquares(drawing, [cell], /[A-Z]/.test(squareAt(drawing, cell)) ? "#" : (free ?? "#"), true);
}

/**
 * @param {Drawing} drawing
 * @param {string} name
 * @param {Mark | undefined} mark
 * @returns {Drawing}
 */
export function withMark(drawing, name, mark) {
  const marks = { ...drawing.marks };
  if (mark) marks[name] = mark;
  else delete marks[name];
  return { ...drawing, marks };
}

/**
 * The picture file, with its comments and ports.
 * @param {Drawing} drawing
 */
export function fileOf({ notes, rows }) {
  const comments = notes.trim() === "" ? [] : notes.trimEnd().split("\n");
  return [...comments.map((line) => `// ${line}`.trimEnd()), ...rows.toReversed(), ""].join("\n");
}

/**
 * What the server is asked; see src/cli/draw/question.rs.
 * @param {Drawing} drawing
 * @param {boolean} explain
 */
export function questionOf(drawing, explain) {
  const { rows, polygon, euclidean, notes, marks } = drawing;
  const marked = (/** @type {Mark} */ mark) => Object.keys(marks).filter((name) => marks[name] === mark);
  const isGadget = polygon === null && (hasPorts(drawing) || /^\s*expect/m.test(notes));
  return {
    picture: polygon === null ? rows.toReversed().join("\n").replace(/[A-Z]/g, "#") : null,
    polygon, euclidean, explain,
    required: marked("required"),
    forbidden: marked("forbidden"),
    gadget: isGadget ? fileOf(drawing) : null,
  };
}
