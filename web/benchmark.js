// Times the page from a click that edits a 30 by 30 drawing to the frame that shows its proved optimum.
// DAGP names the program, as in `DAGP=target/release/dagp npm --prefix web run benchmark`.

import { Driver, launch } from "./tests/driver.js";

const TARGET_MILLISECONDS = 100;
const SIDE = 30;
const EDITS = 40;

/** Lehmer's generator, so that every run makes the same edits. */
let seed = 1;
const random = () => (seed = (seed * 48271) % 2147483647) / 2147483647;

const DRAWINGS = {
  rooms: (x, y) => (x % 6 < 5 && y % 6 < 5) || x % 6 === 2 || y % 6 === 2,
  corridors: (x, y) => y % 6 === 0 || (x % 3 === 0 && y % 6 < 5) || x === SIDE - 1,
  "random, 60% cells": () => random() < 0.6,
  "random, 90% cells": () => random() < 0.9,
};

/** Runs in the page, and leaves a promise there for the next edit. */
function startClock() {
  const [answer, stop] = ["answer", "stop"].map((id) => document.getElementById(id));
  window.timed = new Promise((resolve) => {
    const watch = ({ timeStamp }) => {
      const observer = new MutationObserver(() => {
        if (answer.ariaBusy === "true" || !stop.hidden) return;
        observer.disconnect();
        requestAnimationFrame(() => resolve(performance.now() - timeStamp));
      });
      observer.observe(answer, { attributes: true });
    };
    addEventListener("pointerdown", watch, { once: true, capture: true });
  });
}

async function times(user, isCell) {
  const cells = Array.from({ length: SIDE }, (_, y) => Array.from({ length: SIDE }, (_, x) => isCell(x, y)));
  await user.open("drawing.txt", cells.map((row) => row.map((cell) => (cell ? "#" : ".")).join("")).reverse().join("\n"));
  await user.settled();
  const all = [];
  for (let edit = 0; edit < EDITS; edit++) {
    const [x, y] = [random(), random()].map((share) => 1 + Math.floor(share * (SIDE - 2)));
    await user.page.evaluate(startClock);
    await user.click(x + 0.5, y + 0.5, { button: cells[y][x] ? "right" : "left" });
    cells[y][x] = !cells[y][x];
    all.push(await user.page.evaluate(() => window.timed));
    if ((await user.text("status")) !== "proved optimal") throw new Error(`an edit ended in: ${await user.answer()}`);
  }
  return all.sort((one, other) => one - other);
}

const browser = await launch();
try {
  console.log(`| drawing | median, ms | slowest of ${EDITS}, ms | over ${TARGET_MILLISECONDS} ms |\n|---|---|---|---|`);
  for (const [name, isCell] of Object.entries(DRAWINGS)) {
    const user = await Driver.start(browser);
    const all = await times(user, isCell).finally(() => user.close());
    const missed = all.filter((time) => time > TARGET_MILLISECONDS).length;
    console.log(`| ${name} | ${all[EDITS / 2].toFixed(0)} | ${all.at(-1).toFixed(0)} | ${missed} |`);
    if (missed > 0) process.exitCode = 1;
  }
} finally {
  await browser.close();
}
