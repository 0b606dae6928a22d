// Starts `dagp draw` and Chromium, and acts on the page as a user does.

import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { delimiter, join, resolve } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";

import { chromium } from "playwright-core";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const PROGRAM = resolve(ROOT, process.env.DAGP ?? "target/debug/dagp");

/** The standard output of any other command. */
export const dagp = (words, input) => execFileSync(PROGRAM, words, { cwd: ROOT, input, encoding: "utf8", stdio: "pipe" });

export function launch() {
  const folders = process.env.PATH.split(delimiter);
  const candidates = ["chromium", "chromium-browser", "google-chrome"].flatMap((name) => folders.map((at) => join(at, name)));
  const executablePath = process.env.CHROMIUM ?? candidates.find((path) => existsSync(path));
  if (!executablePath) throw new Error("no chromium is on PATH; CHROMIUM may name one");
  const args = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update", "--disable-sync"];
  return chromium.launch({ executablePath, args });
}

export class Driver {
  /** What the page threw, and what its security policy refused. */
  faults = [];

  static async start(browser, words = [], options = {}) {
    const driver = new Driver();
    driver.server = spawn(PROGRAM, ["draw", "--no-open", ...words], { cwd: ROOT, stdio: ["ignore", "pipe", "ignore"] });
    try {
      await driver.#visit(browser, options);
    } catch (error) {
      await driver.close();
      throw error;
    }
    return driver;
  }

  async #visit(browser, options) {
    const lines = createInterface(this.server.stdout);
    const [address] = await Promise.race([once(lines, "line"), once(lines, "close")]);
    if (!address) throw new Error(`${PROGRAM} printed no address`);
    this.page = await browser.newPage({ viewport: { width: 1200, height: 760 }, ...options });
    this.page.on("pageerror", (error) => this.faults.push(error.message));
    this.page.on("console", (line) => /Content.Security.Policy/i.test(line.text()) && this.faults.push(line.text()));
    if (process.env.DAGP_PAGE_FROM_DISK) {
      const fromDisk = (route) => route.fulfill({ path: join(ROOT, "web/page", route.request().url().slice(address.length) || "index.html") });
      await this.page.route((url) => !/\/(api|examples)\//.test(url.pathname), fromDisk);
    }
    await this.page.goto(address);
    await this.settled();
  }

  async close() {
    this.server.kill();
    await this.page?.close();
  }

  /** Waits until the answer is about the drawing as it is now, and nothing more will come. */
  async settled() {
    await this.page.locator('#answer[aria-busy="false"]').waitFor();
    await this.page.locator("#stop").waitFor({ state: "hidden" });
  }

  async answer() {
    await this.settled();
    return `${await this.text("value")} ${await this.text("status")}`;
  }

  text(id) {
    return this.page.locator(`#${id}`).textContent();
  }

  async shows(id, text) {
    await this.page.locator(`#${id}`).filter({ hasText: text }).waitFor();
  }

  /** From the picture's coordinates, as they are now, to the window's. */
  async aim() {
    const board = this.page.locator("#board");
    const [box, view] = [await board.boundingBox(), await board.getAttribute("data-view")];
    const [left, bottom, scale] = view.split(" ").map(Number);
    return (x, y) => [box.x + left + x * scale, box.y + bottom - y * scale];
  }

  async click(x, y, options) {
    await this.page.mouse.click(...(await this.aim())(x, y), options);
  }

  async keys(...keys) {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  /** Chooses a file, which opens or is refused. */
  async open(name, content) {
    const chooser = this.page.waitForEvent("filechooser");
    await this.page.locator("#open").click();
    await (await chooser).setFiles({ name, mimeType: "application/octet-stream", buffer: Buffer.from(content) });
    await this.page.locator("#name, #notices").filter({ hasText: name }).first().waitFor();
  }

  /** The name and the text of the file that a button of the dialog saves. */
  async save(label) {
    await this.page.locator("#show-save").click();
    return this.download(() => this.page.getByRole("button", { name: label, exact: true }).click());
  }

  async download(act) {
    const [download] = await Promise.all([this.page.waitForEvent("download"), act()]);
    return { name: download.suggestedFilename(), text: await readFile(await download.path(), "utf8") };
  }
}
