// The page in real Chromium, against the real server. The command line gives the expected answers.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { gzipSync } from "node:zlib";

import { dagp, Driver, launch, ROOT } from "./driver.js";

const read = (path) => readFileSync(join(ROOT, path));
const THREE = read("instances/three.txt").toString().replace(/^\/\/.*\n/gm, "");
const optimum = (text, ...words) => `${JSON.parse(dagp(["solve", "-", "--json", ...words], text)).dispersion} proved optimal`;

let browser;
before(async () => (browser = await launch()));
after(() => browser?.close());

function onPage(name, words, act) {
  test(name, async () => {
    const driver = await Driver.start(browser, words);
    try {
      await act(driver, driver.page);
      assert.deepEqual(driver.faults, []);
    } finally {
      await driver.close();
    }
  });
}

onPage("painting, erasing, undoing and saving", [], async (user, page) => {
  const pixel = await user.aim();
  await page.mouse.move(...pixel(0.5, 2.5));
  await page.mouse.down();
  await page.mouse.move(...pixel(4.5, 2.5));
  await page.mouse.up();
  assert.equal(await user.answer(), "∞ proved optimal");
  for (const [y, row] of THREE.trim().split("\n").reverse().entries()) {
    for (const { index } of row.matchAll(/#/g)) await page.mouse.click(...pixel(index + 0.5, y + 0.5));
  }
  assert.equal(await user.answer(), "3 proved optimal");
  assert.deepEqual(await user.save("Picture"), { name: "gallery.txt", text: THREE });
  assert.equal((await user.save("WKT")).text, dagp(["convert", "-", "--to", "wkt"], THREE));

  await user.click(2.5, 2.5, { button: "right" });
  assert.equal(await user.answer(), optimum(THREE.replace("#####", "##.##")));
  await page.locator("#undo").click();
  assert.equal(await user.answer(), "3 proved optimal");
  await page.locator("#redo").click();
  assert.notEqual(await user.answer(), "3 proved optimal");
});

onPage("a vertex shows its view and conflicts, and is required or forbidden", ["instances/hook.txt"], async (user, page) => {
  const hook = read("instances/hook.txt");
  const [x, y] = (await user.aim())(0.5, 1.5);
  const colour = () => page.screenshot({ clip: { x, y, width: 2, height: 2 } });
  const unseen = await colour();
  await page.mouse.move(...(await user.aim())(0, 0));
  const { conflicts } = JSON.parse(dagp(["encode", "-", "--distance", "5", "--to", "json"], hook));
  await user.shows("pointed", `Vertex (0, 0), a guard: ${conflicts.filter(([one]) => one === 0).length} vertices are closer than 5`);
  assert.notDeepEqual(await colour(), unseen);

  await user.click(1, 1);
  assert.equal(await user.answer(), optimum(hook, "--require", "1,1"));
  await user.click(1, 1);
  assert.equal(await user.answer(), optimum(hook, "--forbid", "1,1"));
  await user.shows("pointed", "Vertex (1, 1), forbidden");
  for (const at of [[0, 0], [0, 2], [1, 2]]) await user.click(...at, { button: "right" });
  assert.equal(await user.answer(), "– no guard set");
  await user.shows("gist", "no vertex that is allowed sees the cell (0, 1)");

  // A cell on the left renumbers the vertices, and the marks stay on theirs.
  await user.click(-0.5, 0.5);
  assert.equal(await user.answer(), optimum(".#.#\n####", ...["1,2", "2,1", "2,2"].flatMap((at) => ["--forbid", at])));
  await page.mouse.move(...(await user.aim())(2, 1));
  await user.shows("pointed", "Vertex (2, 1), forbidden");
  await user.shows("detail", "3 forbidden");
  await page.locator("#free").click();
  assert.equal(await user.answer(), optimum(".#.#\n####"));
});

onPage("everything works by keyboard", [], async (user, page) => {
  while (!(await page.locator("#board:focus").count())) await user.keys("Tab");
  const [left, right, up, down] = ["Left", "Right", "Up", "Down"].map((way) => `Arrow${way}`);
  const paint = (...arrows) => user.keys(...arrows.map((arrow) => `Shift+${arrow}`));
  await user.keys("Space");
  await paint(left, down, down, down, down, right, left, up, up, right, right, right, right, up, up, left, right, down, down, down, down, left);
  assert.equal(await user.answer(), "3 proved optimal");
  await user.keys("v", "f");
  assert.equal(await user.answer(), optimum(THREE, "--forbid", "3,0"));
  await user.shows("pointed", "Vertex (3, 0), forbidden");
  await user.keys("Control+z", "w");
  await user.settled();
  assert.ok(dagp(["explain", "-"], THREE).includes(await user.text("proof")));
  assert.match(await user.text("gist"), /cannot all be seen by guards more than 3 apart/);
  assert.equal((await user.download(() => user.keys("Control+s", "Enter"))).text, THREE);
});

onPage("files of any format open, and their text stays text", [], async (user, page) => {
  const name = "<img src=x>.txt.gz";
  await user.open(name, gzipSync(read("instances/comb.txt")));
  assert.equal(await user.answer(), "8 proved optimal");
  assert.equal(await page.locator("aside img").count(), 0);
  await user.open("bad.txt", "##\n#?");
  await user.shows("notices", /Cannot open bad.txt: line 2/);
  assert.equal(await user.text("name"), name);
  await user.open("frame.png", read("tests/drawn/frame.png"));
  await user.shows("notices", "pixels are floor");
  assert.equal(await user.answer(), optimum(read("tests/drawn/frame.png")));

  await user.open("courtyard.wkt", read("instances/courtyard.wkt"));
  await user.shows("notices", /Euclidean model.*cannot be edited/);
  const exact = dagp(["solve", "instances/courtyard.wkt", "--model", "euclidean"]).match(/Dispersion (.*), proved/)[1];
  assert.match(await user.answer(), /proved optimal/);
  assert.ok((await user.text("detail")).includes(exact));
  await user.click(7, 5.5);
  await page.locator("#undo").click();
  assert.equal(await user.text("name"), "frame.png");
});

onPage("a figure is saved in each format", ["instances/three.txt"], async (user, page) => {
  const { name, text } = await user.save("SVG");
  assert.equal(name, "three.svg");
  assert.match(text, /Dispersion 3 with 5 guards/);
  assert.match((await user.save("Ipe")).text, /<ipe /);
  assert.match((await user.save("TikZ")).text, /\\begin\{tikzpicture\}/);
  assert.equal(JSON.parse((await user.save("GeoJSON")).text).type, "FeatureCollection");
  await page.locator("#show-save").click();
  await page.locator("#plain").check();
  const plain = await user.download(() => page.getByRole("button", { name: "SVG" }).click());
  assert.ok(plain.text.includes("<svg") && plain.text.length < text.length);
});

onPage("a reload keeps the edits, and not the file of the command line", ["instances/three.txt"], async (user, page) => {
  await user.click(2.5, 2.5, { button: "right" });
  await user.settled();
  await user.click(0, 0);
  const edited = [await user.answer(), await user.text("detail")];
  assert.notEqual(edited[0], "3 proved optimal");
  await page.reload();
  assert.deepEqual([await user.answer(), await user.text("detail")], edited);
});

onPage("a drawing that was kept in format 1 is found again", [], async (user, page) => {
  await page.evaluate((kept) => sessionStorage.setItem("dagp-draw", kept), read("tests/stored/drawing-1.json").toString());
  await page.reload();
  assert.equal(await user.answer(), optimum("#.#\n###", "--require", "1,1"));
  assert.equal((await user.save("Picture")).text, "// A cup.\n#.#\n###\n");
});

onPage("ports make a gadget's table appear", [], async (user, page) => {
  await user.open("bar.txt", "#...\n####\n...#");
  await page.getByText("Port", { exact: true }).click();
  await user.click(3.5, 0.5);
  await user.click(0.5, 2.5);
  await page.locator("#notes").fill("expect A: covers B at 5\nexpect any: never covers A B at 5");
  await user.shows("verdict", "2 expectations checked, 1 broken.");
  await user.shows("broken", "With none fed, the dispersion of the best guard set that covers A B is 5.");
  assert.equal(await page.locator("#rows tr").count(), 4);
  assert.match((await user.save("Picture")).text, /^\/\/ expect A: .*\n.*\nB...\n####\n...A\n$/);

  await page.locator("#show-examples").click();
  await page.getByRole("button", { name: "gadget: z" }).click();
  await user.shows("verdict", "6 expectations checked, none broken.");
  assert.deepEqual(await page.locator("#rows tr:first-child td").allTextContents(), ["none", "4", "0", "impossible"]);
  assert.match((await user.save("Gadget's cases")).text, /Fed: A B/);
});

onPage("a hard shape shows its bounds, and can be stopped or replaced", [], async (user, page) => {
  await user.open("hall.txt", dagp(["generate", "hall", "--side", "45"]));
  await user.shows("value", /^[1-9]\d* to (\d+|∞)$/);
  assert.equal(await user.text("status"), "solving…");
  await page.locator("#stop").click();
  assert.match(await user.answer(), /^[1-9]\d* to (\d+|∞) stopped, not proved$/);
  await page.locator("#again").click();
  await user.shows("status", "solving…");
  await user.open("three.txt", THREE);
  assert.equal(await user.answer(), "3 proved optimal");
});
