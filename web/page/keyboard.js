// Every action has a key. Those with no Ctrl work only while the canvas has the focus.

import { byId } from "./dom.js";
import { squareAt, withPortToggled, withSquares } from "./drawing.js";

/** @import { Board } from "./board.js" */
/** @import { Point } from "./types.js" */

export const ZOOM_STEP = 1.3;
const TOOLS = ["paint", "erase", "port", "point"];
/** @type {Partial<Record<string, Point>>} */
const ARROWS = { arrowleft: [-1, 0], arrowright: [1, 0], arrowup: [0, 1], arrowdown: [0, -1] };
/** How far an arrow moves a polygon, in pixels. */
const PAN_STEP = 60;

/**
 * @param {HTMLCanvasElement} canvas
 * @param {Board} board
 */
export function listenToKeys(canvas, board) {
  document.addEventListener("keydown", (event) => {
    if (event.altKey || document.querySelector("dialog[open]")) return;
    const key = event.key.toLowerCase();
    const action = event.ctrlKey || event.metaKey
      ? shortcut(board, key, event)
      : event.target === canvas && onCanvas(board, key, event.shiftKey);
    if (!action) return;
    event.preventDefault();
    action();
    board.render();
  });
  canvas.addEventListener("focus", () => {
    if (board.drawing.polygon === null && canvas.matches(":focus-visible")) board.cursor ??= cursorOf(board);
    board.render();
  });
}

/** @param {Board} board */
const cursorOf = ({ cursor, camera }) => cursor ?? camera.cellAt(camera.toScreen(camera.centre));

/**
 * @param {Board} board
 * @param {string} key
 * @param {KeyboardEvent} event
 */
function shortcut(board, key, event) {
  if (key === "o") return () => byId("open").click();
  if (key === "s") return () => byId("show-save").click();
  if (event.target instanceof HTMLTextAreaElement) return undefined;
  if (key === "z") return () => board.travel(event.shiftKey ? "redo" : "undo");
  return key === "y" ? () => board.travel("redo") : undefined;
}

/**
 * @param {Board} board
 * @param {string} key
 * @param {boolean} shift
 */
function onCanvas(board, key, shift) {
  const [cell, arrow, tool] = [cursorOf(board), ARROWS[key], TOOLS[Number(key) - 1]];
  if (arrow) return () => move(board, arrow, shift);
  if (tool) return () => (board.tool = tool);
  const put = (/** @type {string} */ square) => board.edit((now) => withSquares(now, [cell], square));
  const toggle = () => put(squareAt(board.drawing, cell) === "." ? "#" : ".");
  const nearest = () => board.vertexNear(board.camera.toScreen([cell[0] + 0.4, cell[1] + 0.45]), Infinity);
  const count = board.solver.result?.shape.vertices.length ?? 0;
  const next = () => (board.vertex === null ? nearest() : (board.vertex + (shift ? count - 1 : 1)) % count);
  /** @type {Partial<Record<string, () => void>>} */
  const actions = {
    " ": toggle,
    enter: () => (board.vertex === null ? toggle() : board.mark()),
    delete: () => put("."),
    backspace: () => put("."),
    p: () => board.edit((now) => withPortToggled(now, cell)),
    v: () => pointAt(board, nearest()),
    n: () => pointAt(board, next()),
    escape: () => pointAt(board, null),
    r: () => board.mark("required"),
    f: () => board.mark("forbidden"),
    w: () => board.setExplain(!board.explain),
    "+": () => board.zoom(ZOOM_STEP),
    "=": () => board.zoom(ZOOM_STEP),
    "-": () => board.zoom(1 / ZOOM_STEP),
    0: () => board.fit(),
  };
  return actions[key];
}

/**
 * @param {Board} board
 * @param {Point} by
 * @param {boolean} paints
 */
function move(board, [dx, dy], paints) {
  if (board.drawing.polygon !== null) return board.camera.pan([-dx * PAN_STEP, dy * PAN_STEP]);
  const from = cursorOf(board);
  /** @type {Point} */
  const to = [from[0] + dx, from[1] + dy];
  [board.cursor, board.vertex] = [to, null];
  board.camera.reveal([to[0] + 0.5, to[1] + 0.5]);
  if (paints) board.edit((now) => withSquares(now, [from, to], board.tool === "erase" ? "." : "#"));
}

/**
 * @param {Board} board
 * @param {number | null} vertex
 */
function pointAt(board, vertex) {
  board.vertex = vertex;
  const at = vertex === null ? undefined : board.solver.result?.shape.vertices[vertex].at;
  if (at) board.camera.reveal(board.place(at));
}
