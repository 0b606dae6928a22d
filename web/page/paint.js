// One frame of the canvas: the gallery, and the answer on it.

import { paintFloor, paintPorts, paintRulers } from "./floor.js";
import { Pen } from "./pen.js";

/** @import { Board } from "./board.js" */
/** @import { Point, Why } from "./types.js" */
/** @typedef {{ pen: Pen, spots: Point[], radius: number, pixel: (point: Point) => Point }} Frame */

/** The least radius of a guard, in pixels. Where it is so small, plain vertices are not drawn. */
const SMALLEST_MARK = 3;

/**
 * @param {HTMLCanvasElement} canvas
 * @param {Board} board
 */
export function paint(canvas, board) {
  const { camera, solver, vertex, cursor, shown } = board;
  const [pen, spots, report] = [new Pen(canvas, camera.size), board.spots(), solver.result?.report];
  const radius = Math.min(8, Math.max(SMALLEST_MARK, spacing(board, spots) / 4.5));
  const pixel = (/** @type {Point} */ point) => camera.toScreen(board.place(point));
  const at = (/** @type {number[]} */ ids) => ids.map((id) => spots[id]);
  const frame = { pen, spots, radius, pixel };
  const look = vertex === null ? null : solver.look(vertex);
  const why = shown ? null : report?.why;

  const walls = paintFloor(pen, board);
  if (shown) {
    const [left, bottom] = board.drawing.origin;
    const lit = shown.lit.map((corners) => corners.map(([x, y]) => camera.toScreen([left + x, bottom + y])));
    pen.boxes(lit, { fill: "view" });
  }
  if (look) pen.lines([look.view.map(pixel)], { fill: "view" });
  if (why) paintPlaces(frame, why);
  else if (!shown) pen.lines([report?.path.map(pixel) ?? []], { line: "path", width: radius + 2, alpha: 0.75 });
  pen[board.drawing.polygon === null ? "bars" : "lines"](walls, { line: "ink", width: radius / 4 + 0.2 });
  paintPorts(pen, board);
  if (radius > SMALLEST_MARK) pen.discs(spots, radius / 2.7, { fill: "paper", line: "ink", width: 1.2 });

  const { required = [], forbidden = [] } = (shown ? null : report?.answer) ?? {};
  if (why) {
    paintWatchers(frame, why, vertex);
  } else {
    pen.discs(at((shown ?? report?.answer)?.guards ?? []), radius, { fill: "guard", line: "paper", width: radius / 6 });
    if (look) pen.discs(at(look.conflicts), radius, { line: "conflict", width: radius / 3.5 });
  }
  pen.discs(at(required), radius + 3, { line: "good", width: 2.5 });
  paintCrosses(frame, at(forbidden));
  if (vertex !== null && spots[vertex]) {
    pen.discs([spots[vertex]], radius + 6, { line: "ink", width: 1.5 });
  } else if (cursor) {
    const corners = [camera.toScreen(cursor), camera.toScreen([cursor[0] + 1, cursor[1] + 1])];
    pen.boxes([corners], { line: board.tool === "erase" ? "bad" : "guard", width: 2, alpha: 0.7 });
  }
  paintRulers(pen, board);
}

/**
 * How many pixels lie between neighbouring vertices, typically.
 * @param {Board} board
 * @param {Point[]} spots
 */
function spacing({ drawing, camera, solver }, spots) {
  const lengths = (solver.result?.shape.rings ?? []).flatMap((ring) => ring.slice(1).map((id, index) => {
    const [from, to] = [spots[ring[index]], spots[id]];
    return Math.hypot(to[0] - from[0], to[1] - from[1]);
  }));
  const median = Float64Array.from(lengths).sort()[lengths.length >> 1] ?? 0;
  // While cells are large, marks keep their size from one edit to the next.
  return drawing.polygon === null ? Math.max(camera.scale, Math.min(median, 22)) : median;
}

/**
 * @param {Pen} pen
 * @param {number} index
 */
function placeColour(pen, index) {
  const colours = pen.colour("places").split(" ");
  return colours[index % colours.length];
}

/**
 * @param {Frame} frame
 * @param {Why} why
 */
function paintPlaces({ pen, pixel }, { places }) {
  for (const [index, { corners }] of places.entries()) {
    pen.boxes([corners.map(pixel)], { fill: placeColour(pen, index), alpha: 0.35 });
  }
}

/**
 * Each place's watchers in its colour, and the pairs that are too close: those of `vertex`, if it has any.
 * @param {Frame} frame
 * @param {Why} why
 * @param {number | null} vertex
 */
function paintWatchers({ pen, spots, radius, pixel }, { places, pairs }, vertex) {
  const own = pairs.filter((pair) => vertex !== null && pair.includes(vertex));
  const links = (/** @type {number[][]} */ some) => some.map((pair) => pair.map((id) => spots[id]));
  if (own.length > 0) pen.lines(links(own), { line: "conflict", width: 2, dash: [5, 5] });
  else pen.lines(links(pairs), { line: "conflict", alpha: Math.max(0.1, Math.min(0.7, 40 / pairs.length)), dash: [3, 4] });

  /** @type {Map<number, number[]>} */
  const watched = new Map();
  for (const [index, { watchers }] of places.entries()) {
    watchers.forEach((id) => watched.set(id, [...(watched.get(id) ?? []).slice(0, 2), index]));
  }
  for (const [id, indices] of watched) {
    for (const [depth, index] of indices.entries()) {
      const style = { fill: placeColour(pen, index), line: "paper" };
      pen.discs([spots[id]], radius * (1 - depth / indices.length), style);
    }
  }
  for (const [index, { label, corners }] of places.entries()) {
    const [[x0, y0], [x1, y1]] = corners.map(pixel);
    const size = Math.max(6, radius * 1.4);
    // A required guard is a place too, and its label must not hide it.
    const aside = places[index].watchers.some((id) => Math.hypot(spots[id][0] - x0, spots[id][1] - y0) < 1);
    const shift = x0 === x1 && aside ? 1.6 * size : 0;
    /** @type {Point} */
    const centre = [(x0 + x1) / 2 + shift, (y0 + y1) / 2 - shift];
    pen.discs([centre], size, { fill: "paper", line: placeColour(pen, index), width: 2 });
    pen.text(label, centre, "ink", size * 1.2, 700);
  }
}

/**
 * @param {Frame} frame
 * @param {Point[]} centres
 */
function paintCrosses({ pen, radius }, centres) {
  const arm = radius * 0.6 + 1.5;
  /** @type {Point[][]} */
  const arms = centres.flatMap(([x, y]) => [arm, -arm].map((dy) => [[x - arm, y - dy], [x + arm, y + dy]]));
  pen.discs(centres, arm + 3, { fill: "paper" });
  pen.lines(arms, { line: "bad", width: 3 });
}
