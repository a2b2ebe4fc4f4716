// Drives the playground in headless Chromium, as its user would. Screenshots go to the folder SCREENSHOTS.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync } from "node:fs";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import { gunzipSync } from "node:zlib";

import { chromium } from "playwright-core";

export const LAPTOP = { viewport: { width: 1280, height: 800 } };
export const PHONE = { viewport: { width: 375, height: 667 }, isMobile: true, hasTouch: true };

export const browser = await chromium.launch({ executablePath: process.env.BROWSER_PATH, args: ["--disable-quic"] });
after(() => browser.close());

export function realData(name) {
  const bytes = readFileSync(`${process.env.DENSEST_DATA}/${name}`);
  return name.endsWith(".gz") ? gunzipSync(bytes) : bytes;
}

/** The bytes of the database that the sqlite3 shell makes from some SQL. */
export function database(sql) {
  const path = `${mkdtempSync("database-")}/made.db`;
  execFileSync("sqlite3", [path, sql]);
  return readFileSync(path);
}

/** Each action waits for its outcome, and gives the sentence that the answer opens with. */
export class User {
  constructor(page) {
    this.page = page;
  }

  async settled() {
    await this.page.locator("#answer[aria-busy=false]").waitFor({ timeout: 120_000 });
    return this.text("#status");
  }

  async text(selector) {
    return (await this.page.locator(selector).allInnerTexts()).join(" ").replace(/\s+/g, " ").trim();
  }

  async add(files) {
    const chosen = Object.entries(files).map(([name, content]) => ({
      name,
      mimeType: "text/plain",
      buffer: Buffer.from(content),
    }));
    await this.page.setInputFiles("#chooser", chosen);
    return this.settled();
  }

  async drop(name, text) {
    const dataTransfer = await this.page.evaluateHandle(
      (file) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([file.text], file.name));
        return transfer;
      },
      { name, text },
    );
    await this.page.dispatchEvent("body", "drop", { dataTransfer });
    return this.settled();
  }

  async choose(name) {
    await this.page.getByRole("radio", { name }).check();
    return this.settled();
  }

  async open(panel) {
    await this.page.getByText(panel, { exact: true }).click();
  }

  async press(name) {
    await this.page.getByRole("button", { name }).click();
    return this.settled();
  }

  control(label, group) {
    return (group ? this.page.getByRole("group", { name: group }) : this.page).getByLabel(label, { exact: true });
  }

  async pick(label, option, group) {
    await this.control(label, group).selectOption({ label: option });
    return this.settled();
  }

  async enter(label, text) {
    await this.control(label).fill(text);
    await this.control(label).blur();
    return this.settled();
  }

  async tick(label) {
    await this.page.getByLabel(label).first().click();
    return this.settled();
  }

  async ask(question) {
    await this.page.selectOption("#question", question);
    return this.settled();
  }

  async start(sql) {
    await this.page.fill("#sql", sql);
    await this.page.click("#run");
  }

  async run(sql) {
    await this.start(sql);
    return this.settled();
  }

  /** The one cell of a query's answer. */
  async value(sql) {
    await this.run(`SELECT (${sql}) AS cell`);
    return (await this.column("cell"))[0];
  }

  sql() {
    return this.page.inputValue("#sql");
  }

  async column(name) {
    const place = (await this.page.locator("#rows th").allTextContents()).indexOf(name);
    assert.ok(place >= 0, `no column ${name}, under: ${await this.text("#status")}`);
    return this.page.locator(`#rows td:nth-child(${place + 1})`).allTextContents();
  }

  async saved() {
    const [download] = await Promise.all([this.page.waitForEvent("download"), this.page.click("#save")]);
    return readFileSync(await download.path(), "utf-8");
  }

  /** Whether an element begins within the window, lies wholly within its width, and is covered by no other. */
  isInView(selector) {
    return this.page
      .locator(selector)
      .first()
      .evaluate((element) => {
        const { left, right, top } = element.getBoundingClientRect();
        const page = element.ownerDocument;
        return (
          left >= 0 &&
          right <= page.documentElement.clientWidth &&
          element.contains(page.elementFromPoint((left + right) / 2, top + 4))
        );
      });
  }

  screenshot(name) {
    return this.page.screenshot({ path: `${process.env.SCREENSHOTS}/${name.replace(/\W+/g, "_")}.png` });
  }
}

/** Each test gets a new page, which must make no request and raise no error. */
export function inPlayground(title, act, { device = LAPTOP, needsRealData = false } = {}) {
  const skip = needsRealData && !process.env.DENSEST_DATA && "DENSEST_DATA is not set to the folder of real data";
  test(title, { skip }, async () => {
    const page = await browser.newPage(device);
    const faults = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (message) => ["error", "warning"].includes(message.type()) && faults.push(message.text()));
    page.on(
      "request",
      (request) => /^(blob:|data:|file:.*playground\.html$)/.test(request.url()) || faults.push(request.url()),
    );
    await page.goto(pathToFileURL(process.env.PLAYGROUND).href);
    const user = new User(page);
    try {
      await user.settled();
      await act(user, page);
    } finally {
      await user.screenshot(title);
      await page.close();
    }
    assert.deepEqual(faults, []);
  });
}
