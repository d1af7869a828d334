import { readFileSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { join } from "node:path";

import { test as base, expect, type Locator, type Page } from "@playwright/test";

import { countPauses } from "./pauses.ts";
import { Site } from "./site.ts";

export { expect };

export const EXPRESSIONS = "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id";

export function link(view: string, parameters: Record<string, string | number>) {
  const pairs = Object.entries(parameters).map(([key, value]) => `${key}=${encodeURIComponent(value)}`);
  return `#/v1/${view}?${pairs.join("&")}`;
}

export const fixture = (name: string) => join(import.meta.dirname, "fixtures", name);

/** One link for every view, which every release must open. */
export function frozenLinks() {
  const lines = readFileSync(fixture("links-1.txt"), "utf8").split("\n");
  return lines.filter((line) => line.startsWith("#/")).map((fragment) => ({ fragment, view: fragment.split(/[/?]/)[2] }));
}

/** The app in one tab, found by the names that users and screen readers see. */
export class App {
  constructor(
    readonly page: Page,
    readonly site: Site,
  ) {}

  get source() {
    return this.page.getByRole("textbox", { name: "Source", exact: true });
  }

  get input() {
    return this.page.getByRole("textbox", { name: "Input", exact: true });
  }

  get narration() {
    return this.page.getByRole("status");
  }

  get alert() {
    return this.page.getByRole("alert");
  }

  get slider() {
    return this.page.getByRole("slider", { name: "Step" });
  }

  get panels() {
    return this.page.locator(".panels");
  }

  get dialog() {
    return this.page.getByRole("dialog");
  }

  panel(title: string | RegExp) {
    return this.page.locator(".panel", { has: this.page.getByRole("heading", { name: title, exact: true }) });
  }

  button(name: string | RegExp) {
    return this.page.getByRole("button", { name, exact: true });
  }

  async open(fragment = "") {
    await this.page.goto("about:blank");
    await this.page.goto(this.site.url + fragment);
    await this.settled();
  }

  /** Waits until the screen shows the result of all that was done so far. */
  async settled() {
    await this.page.waitForFunction(() => window.pauses === 0 && document.querySelector("main")?.ariaBusy === "false");
  }

  /** Waits until the app has taken all that was done so far, though its workers may still be busy. */
  async heard() {
    await this.page.waitForFunction(() => window.pauses === 0);
  }

  async click(target: string | RegExp | Locator) {
    await (typeof target === "string" || target instanceof RegExp ? this.button(target) : target).click();
    await this.settled();
  }

  async fill(box: Locator, text: string) {
    await box.fill(text);
    await this.settled();
  }

  async press(key: string) {
    await this.page.keyboard.press(key);
    await this.settled();
  }

  /** The step on the screen, and the last. */
  async position() {
    const [step, last] = (await this.page.locator(".count").innerText()).match(/\d+/g) ?? [];
    return { step: Number(step), last: Number(last) };
  }

  /** Shares, and gives what is then on the clipboard. */
  async share() {
    await this.click("Share");
    await expect(this.page.getByText("Link copied")).toBeVisible();
    return this.page.evaluate(() => navigator.clipboard.readText());
  }

  async download(button: string | RegExp) {
    const [download] = await Promise.all([this.page.waitForEvent("download"), this.button(button).click()]);
    return { name: download.suggestedFilename(), bytes: await readFile(await download.path()) };
  }

  async openFile(name: string, buffer: Buffer) {
    const before = await this.source.inputValue();
    await this.page.getByLabel("Open a file").first().setInputFiles({ name, buffer, mimeType: "application/octet-stream" });
    await expect.poll(async () => (await this.source.inputValue()) !== before || (await this.alert.count()) > 0).toBe(true);
    await this.settled();
  }
}

export const test = base.extend<{ site: Site; app: App; expectedFault: RegExp | null }>({
  expectedFault: [null, { option: true }],

  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  site: async ({}, use) => {
    const site = new Site();
    await site.start();
    await use(site);
    site.stop();
  },

  // Any test fails on an error in the page, a breach of the security policy, or a request to anywhere else.
  app: async ({ page, context, site, expectedFault }, use) => {
    await context.addInitScript(countPauses, Number(process.env.PARSEWALK_LAG ?? 0));
    const faults: string[] = [];
    context.on("weberror", (error) => faults.push(String(error.error())));
    context.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    context.on("request", (request) => {
      if (request.url().startsWith("http") && !request.url().startsWith(site.url)) faults.push(request.url());
    });
    await use(new App(page, site));
    expect(faults.filter((fault) => !expectedFault?.test(fault))).toEqual([]);
  },
});
