// A gadget's table and expectations. A case's button puts its guards on the canvas.

import { byId, counted, make, say, typed } from "./dom.js";

/** @import { Board } from "./board.js" */
/** @import { Case, Report, Table } from "./types.js" */

/** @type {Report | undefined} The rows are built once for each report, so that the focus stays. */
let built;

/** @param {string[]} ports */
export const listed = (ports) => ports.join(" ") || "none";

/** @param {Board} board */
export function showTable(board) {
  const report = board.solver.result?.report;
  if (report !== built) build(board, report);
  built = report;
  for (const button of byId("gadget").querySelectorAll("button")) {
    button.ariaPressed = String(button.value === board.shown?.key);
  }
}

/**
 * @param {Board} board
 * @param {Report | undefined} report
 */
function build(board, report) {
  const { table, tableError } = report ?? {};
  const isGadget = Boolean(table || tableError);
  if (isGadget && byId("gadget").hidden) typed("notes-box", HTMLDetailsElement).open = true;
  byId("gadget").hidden = !isGadget;
  byId("table").hidden = !table;
  const [text, tone] = tableError ? [tableError.message, "bad"] : table ? verdict(table) : ["", ""];
  say("verdict", text);
  byId("verdict").className = tone;
  say("sets-at", `sets at ${table?.distance}`);
  say("covers-at", `covers at ${table?.distance}`);

  /** @type {(key: string, text: string, one: Case) => HTMLElement} */
  const chooser = (key, text, one) => {
    const button = Object.assign(make("button", text), { value: key, title: "Show its guards" });
    button.addEventListener("click", () => {
      board.shown = board.shown?.key === key ? null : { ...one, key };
      board.render();
    });
    return button;
  };
  byId("rows").replaceChildren(...(table?.rows ?? []).map((row, index) => {
    const { fed, best, covers, sets, capped } = row;
    const cells = [
      chooser(`row ${index}`, listed(fed), row),
      best === "unbounded" ? "∞" : best,
      `${capped ? "over " : ""}${sets}`,
      covers.map(listed).join(", or ") || "impossible",
    ];
    return make("tr", ...cells.map((cell) => make("td", cell)));
  }));
  byId("broken").replaceChildren(...(table?.broken ?? []).map((breach, index) => {
    const { expectation, fed, found } = breach;
    const text = `expect ${expectation}. With ${listed(fed)} fed, ${found}.`;
    return make("li", chooser(`breach ${index}`, text, breach));
  }));
}

/** @param {Table} table */
function verdict({ whole, expectations, broken, rows }) {
  const failed = new Set(broken.map(({ expectation }) => expectation)).size;
  if (!whole) return [`The table is partial, with ${counted(rows.length, "case")}. Any expectation may still fail.`, ""];
  if (expectations === 0) return ["No expectation is stated. Write some below.", ""];
  return [`${counted(expectations, "expectation")} checked, ${failed || "none"} broken.`, failed ? "bad" : "good"];
}
