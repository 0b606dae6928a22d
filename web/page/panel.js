// The words beside the canvas, and the state of the controls.

import { button, byId, counted, input, say, typed } from "./dom.js";
import { hasPorts, isEmpty, squareAt } from "./drawing.js";
import { listed, showTable } from "./table.js";

/** @import { Board } from "./board.js" */
/** @import { Result } from "./solver.js" */
/** @typedef {{ value: string, status: string, tone?: string, detail: string }} Headline */

/** @param {Board} board */
export function showPanel(board) {
  const { solver: { result, error, waiting }, drawing } = board;
  const { value, status, tone = "", detail } = result ? headline(result) : noResult(error, waiting);
  say("value", value);
  say("status", status);
  say("detail", detail);
  say("name", drawing.name);
  byId("status").className = tone;
  byId("answer").ariaBusy = String(waiting);
  say("pointed", pointed(board));
  showWhy(board);
  showTable(board);
  showControls(board);
}

/**
 * @param {string} error
 * @param {boolean} waiting
 * @returns {Headline}
 */
function noResult(error, waiting) {
  if (error) return { value: "–", status: "no answer", tone: "bad", detail: error };
  return { value: "–", status: "", detail: waiting ? "" : "There is no gallery yet." };
}

/**
 * Cuts a long decimal, and never rounds it up.
 * @param {string} number
 */
function short(number) {
  return number === "unbounded" ? "∞" : number.replace(/(\.0*\d{3})\d+$/, "$1…");
}

/**
 * @param {Result} result
 * @returns {Headline}
 */
function headline({ report: { answer, done, error }, shape, drawing }) {
  if (error) return noResult(error.message, false);
  const running = done ? "stopped, not proved" : "solving…";
  if (!answer) return { value: "–", status: running, detail: "" };
  const { status, lower, upper, exact, guards, required, forbidden } = answer;
  const fixed = [required.length && `${required.length} required`, forbidden.length && `${forbidden.length} forbidden`];
  const proviso = fixed.some(Boolean) ? `, with ${fixed.filter(Boolean).join(" and ")}` : "";
  const vertices = counted(shape.vertices.length, "vertex", "vertices");
  const lines = [lower === null ? `${vertices}${proviso}` : `${counted(guards.length, "guard")} on ${vertices}${proviso}`];
  if (exact !== null && (exact !== lower || short(exact).includes("…"))) lines.push(exact);
  if (drawing.euclidean) lines.push("In the Euclidean model");
  if (hasPorts(drawing)) lines.push("With the ports as plain cells");
  const detail = lines.join("\n");
  if (status === "infeasible") return { value: "–", status: "no guard set", tone: "bad", detail };
  if (status === "optimal") return { value: short(upper), status: "proved optimal", tone: "good", detail };
  return { value: `${short(lower ?? "0")} to ${short(upper)}`, status: running, detail };
}

/** @param {Board} board */
function pointed({ solver, vertex, cursor, drawing, shown }) {
  if (shown && vertex === null) return `Showing ${counted(shown.guards.length, "guard")}, with ${listed(shown.fed)} fed`;
  if (solver.result && vertex !== null) {
    const { shape, report: { answer, why } } = solver.result;
    const roles = /** @type {const} */ ([["guards", "a guard"], ["required", "required"], ["forbidden", "forbidden"]]);
    const words = roles.filter(([list]) => answer?.[list].includes(vertex)).map(([, word]) => word);
    const name = [`Vertex ${shape.vertices[vertex].name}`, ...words].join(", ");
    if (why) {
      const seen = why.places.filter(({ watchers }) => watchers.includes(vertex)).map(({ label }) => label);
      return `${name}: watches ${seen.join(", ") || "none of the places"}`;
    }
    const look = solver.look(vertex);
    if (!look || !answer?.lower || answer.lower === "unbounded") return name;
    return `${name}: ${counted(look.conflicts.length, "vertex is", "vertices are")} closer than ${short(answer.lower)}`;
  }
  if (!cursor || isEmpty(drawing)) return "";
  const square = squareAt(drawing, cursor);
  const kind = square === "." ? "Empty square" : square === "#" ? "Cell" : `Port ${square}`;
  return `${kind} (${cursor[0] - drawing.origin[0]}, ${cursor[1] - drawing.origin[1]})`;
}

/** @param {Board} board */
function showWhy({ solver: { result }, explain }) {
  const { why, answer, done } = result?.report ?? {};
  byId("why").hidden = !why && !(explain && result);
  byId("argument").hidden = byId("why-legend").hidden = !why?.text;
  say("proof", why?.text ?? "");
  if (why) say("gist", why.gist);
  else if (answer?.status !== "optimal") say("gist", "Until the optimum is known, there is nothing to explain.");
  else if (answer.upper === "unbounded") say("gist", "No part needs two guards, so there is nothing to explain.");
  else say("gist", done ? "The search for the reason was stopped." : "Looking for the reason…");
}

/** @param {Board} board */
function showControls({ solver: { result, error }, drawing, history, tool, explain }) {
  const isFixed = drawing.polygon !== null;
  for (const radio of byId("tools").querySelectorAll("input")) {
    radio.disabled = isFixed && radio.value !== "point";
    radio.checked = radio.value === (isFixed ? "point" : tool);
  }
  button("undo").disabled = history.past.length === 0;
  button("redo").disabled = history.future.length === 0;
  button("show-save").disabled = isEmpty(drawing);
  button("save-picture").disabled = isFixed;
  byId("save-cases").hidden = !result?.report.table?.whole;
  byId("hint").hidden = !isEmpty(drawing);
  byId("stop").hidden = !result || result.report.done;
  byId("again").hidden = !error && !result?.report.stopped;
  byId("free").hidden = !result?.report.answer?.required.length && !result?.report.answer?.forbidden.length;
  input("explain").checked = explain;
  Object.assign(input("euclidean"), { checked: drawing.euclidean, disabled: drawing.slanted });
  byId("notes-box").hidden = isFixed;
  const notes = typed("notes", HTMLTextAreaElement);
  if (notes.value !== drawing.notes) notes.value = drawing.notes;
}
