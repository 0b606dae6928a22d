// The browser reads and writes the files. The server only sees and makes their bytes.

import { byId, input, make, messageOf, notify, typed } from "./dom.js";
import { fileOf, fromOpened } from "./drawing.js";
import { call, post, request } from "./server.js";

/** @import { Board } from "./board.js" */
/** @import { Opened } from "./types.js" */

/**
 * @param {Board} board
 * @param {string[]} examples
 */
export function listenForFiles(board, examples) {
  const chooser = input("file");
  byId("open").addEventListener("click", () => chooser.click());
  chooser.addEventListener("change", async () => {
    const file = chooser.files?.[0];
    if (file) await open(board, file.name, Promise.resolve(file));
    chooser.value = "";
  });
  document.addEventListener("dragover", (event) => event.preventDefault());
  document.addEventListener("drop", (event) => {
    const file = event.dataTransfer?.files[0];
    if (!file) return;
    event.preventDefault();
    void open(board, file.name, Promise.resolve(file));
  });

  byId("example-list").append(...examples.map((path) => {
    const button = make("button", path.replace(/\.\w+$/, "").replace("gadgets/", "gadget: "));
    const fetched = async () => (await request(`examples/${path}`)).blob();
    button.addEventListener("click", () => open(board, path.replace(/.*\//, ""), fetched()));
    return button;
  }));
  for (const name of ["examples", "save"]) {
    byId(`show-${name}`).addEventListener("click", () => typed(name, HTMLDialogElement).showModal());
  }
  for (const button of byId("save").querySelectorAll("button")) {
    const { what } = button.dataset;
    if (what) button.addEventListener("click", () => save(board, what, button.value));
  }
}

/**
 * @param {Board} board
 * @param {string} name
 * @param {Promise<Blob>} bytes
 */
async function open(board, name, bytes) {
  try {
    /** @type {Opened} */
    const opened = await call(`open?${encodeURIComponent(name)}`, await bytes);
    board.load(fromOpened({ ...opened, name }), opened.notices);
  } catch (error) {
    notify([`Cannot open ${name}: ${messageOf(error)}`]);
  }
}

/**
 * @param {Board} board
 * @param {string} what
 * @param {string} format
 */
async function save({ drawing, solver }, what, format) {
  const stem = drawing.name.replace(/(\.\w+)?(\.gz|\.xz)?$/, "") || "gallery";
  const fromServer = async () => {
    const result = await solver.current();
    if (!result) throw new Error(solver.error);
    const wish = { job: result.job, what, format, title: drawing.name, plain: input("plain").checked };
    return (await post("save", wish)).blob();
  };
  try {
    // The picture is the drawing itself, so it is safe even when the server has gone.
    const bytes = format === "txt" ? new Blob([fileOf(drawing)]) : await fromServer();
    const link = Object.assign(make("a"), { href: URL.createObjectURL(bytes), download: `${stem}.${format}` });
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
  } catch (error) {
    notify([`Cannot save: ${messageOf(error)}`]);
  }
}
