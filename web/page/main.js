// Joins the parts, and finds the drawing to start from.

import { Board } from "./board.js";
import { byId, input, messageOf, notify, typed } from "./dom.js";
import { EMPTY, fromOpened, isEmpty } from "./drawing.js";
import { listenForFiles } from "./files.js";
import { listenToKeys, ZOOM_STEP } from "./keyboard.js";
import { paint } from "./paint.js";
import { showPanel } from "./panel.js";
import { listenToPointer } from "./pointer.js";
import { call } from "./server.js";
import { recall } from "./storage.js";

/** @import { Start } from "./types.js" */

const canvas = typed("board", HTMLCanvasElement);
const board = new Board(render);
let isFrameDue = false;

function render() {
  showPanel(board);
  // Tests aim the mouse by this: the pixel of the picture's (0, 0), and the size of a cell.
  canvas.dataset.view = [...board.camera.toScreen(board.drawing.origin), board.camera.scale].join(" ");
  if (isFrameDue) return;
  isFrameDue = true;
  requestAnimationFrame(() => {
    isFrameDue = false;
    paint(canvas, board);
  });
}

function measure() {
  board.camera.size = [canvas.clientWidth, canvas.clientHeight];
  render();
}

function listenToControls() {
  const clicks = {
    undo: () => board.travel("undo"),
    redo: () => board.travel("redo"),
    "zoom-in": () => board.zoom(ZOOM_STEP),
    "zoom-out": () => board.zoom(1 / ZOOM_STEP),
    fit: () => board.fit(),
    new: () => board.load(EMPTY, []),
    stop: () => board.solver.stop(),
    again: () => board.solve(),
    free: () => board.edit((drawing) => ({ ...drawing, marks: {} })),
    dismiss: () => notify([]),
    explain: () => board.setExplain(input("explain").checked),
    euclidean: () => board.edit((drawing) => ({ ...drawing, euclidean: input("euclidean").checked })),
  };
  for (const [id, action] of Object.entries(clicks)) byId(id).addEventListener("click", action);
  for (const radio of byId("tools").querySelectorAll("input")) {
    radio.addEventListener("click", () => (board.tool = radio.value));
  }
  const notes = typed("notes", HTMLTextAreaElement);
  notes.addEventListener("input", () => board.edit((drawing) => ({ ...drawing, notes: notes.value }), notes));
}

/** @param {Start} start */
function restore({ run, document: opened }) {
  const kept = recall();
  [board.run, board.explain] = [run, kept?.explain ?? false];
  // The file of the command line is opened once. After that, the edits are newer.
  if (opened && kept?.run !== run) {
    board.load(fromOpened(opened), opened.notices);
    board.history.past = kept && !isEmpty(kept.drawing) ? [kept.drawing] : [];
  } else {
    board.load(kept?.drawing ?? EMPTY, []);
    board.history.past = [];
  }
  render();
}

try {
  /** @type {Start} */
  const start = await call("start", {});
  measure();
  restore(start);
  listenToControls();
  listenToPointer(canvas, board);
  listenToKeys(canvas, board);
  listenForFiles(board, start.examples);
  new ResizeObserver(measure).observe(canvas);
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", render);
  addEventListener("pagehide", () => board.solver.stop());
} catch (error) {
  notify([messageOf(error)]);
}
