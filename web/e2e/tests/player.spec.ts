import type { Route } from "@playwright/test";

import { EXPRESSIONS, expect, link, test } from "../app.ts";

const SUBSETS = link("dfa", { src: "(a|b)*abb" });

test("a first visit shows a finished example before the worker has come, and then steps", async ({ app, page }) => {
  const worker = new Promise<Route>((held) => void page.route("**/worker_bg.wasm", held));
  await app.open();
  await expect(app.source).toHaveValue("(a|b)*abb");
  await expect(app.panel("NFA").locator(".node")).toHaveCount(11);
  await expect(app.panel("DFA").locator(".node")).toHaveCount(5);
  const finished = await app.panels.innerText();

  await page.keyboard.press("Home");
  await (await worker).continue();
  await expect(app.panel("DFA").locator(".node")).toHaveCount(0);
  await app.press("End");
  expect(await app.panels.innerText()).toBe(finished);
});

test("buttons and clicker keys step, but not while typing", async ({ app }) => {
  await app.open(SUBSETS);
  const step = async () => (await app.position()).step;
  await app.click("Next step");
  await app.press("PageDown");
  await app.press("PageDown");
  await app.press("PageUp");
  expect(await step()).toBe(2);
  await app.click("Previous step");
  expect(await step()).toBe(1);
  await app.click(app.page.locator(".player .coarse"));
  const milestone = await step();
  expect(milestone).toBeGreaterThan(2);

  await app.source.focus();
  for (const key of ["ArrowLeft", "ArrowRight", "End", "Home"]) await app.press(key);
  expect(await step()).toBe(milestone);
});

test("a clicker steps, and changes nothing else, after a drop-down was used", async ({ app, page }) => {
  await app.open(link("parse", { src: "S -> a S | b", input: "a a b", method: "slr1", step: 2 }));
  const method = page.getByRole("combobox", { name: "Method" });
  await method.focus();
  await app.press("PageDown");
  expect((await app.position()).step).toBe(3);
  await expect(method).toHaveValue("SLR(1)");
});

test("playing runs to the end and stops", async ({ app }) => {
  await app.open(link("nfa", { src: "ab" }));
  await app.press("Space");
  await expect(app.button("Pause")).toBeVisible();
  await app.click("Speed 1×");
  await app.click("Speed 2×");
  await expect(app.button("Play")).toBeVisible();
  await app.settled();
  const { step, last } = await app.position();
  expect(step).toBe(last);
});

test("nothing moves between steps", async ({ app }) => {
  await app.open(`${SUBSETS}&step=4`);
  const places = async () => [await app.panel("DFA").locator(".node text").first().boundingBox(), await app.panels.boundingBox()];
  const before = await places();
  await app.press("End");
  expect(await places()).toEqual(before);
});

test("pointing at a DFA state lights its NFA states", async ({ app }) => {
  await app.open(`${SUBSETS}&step=end`);
  await app.panel("DFA").locator(".node", { hasText: "A" }).hover();
  expect((await app.panel("NFA").locator(".node[data-lit]").allTextContents()).sort()).toEqual(["0", "1", "2", "4", "7"]);
});

test("a click or Enter on an entry jumps to the step that made it", async ({ app, page }) => {
  await app.open(link("lr-table", { src: EXPRESSIONS, method: "slr1", step: "end" }));
  await app.click(page.getByRole("cell", { name: "s11" }));
  await expect(page.locator("td.step")).toHaveText("s11");

  await app.press("End");
  await page.locator(".scroller", { hasText: "s11" }).focus();
  do await app.press("ArrowDown");
  while ((await page.locator("td[data-step]:focus").count()) === 0);
  const entry = await page.locator(":focus").innerText();
  await app.press("Enter");
  await expect(page.locator("td.step").first()).toHaveText(entry);
});

test("a diagram pans, zooms, fits, lets a state be dragged, and has a table form", async ({ app, page }) => {
  await app.open(`${SUBSETS}&step=end`);
  const panel = app.panel("DFA");
  const box = async (name: string) => (await panel.locator(".node", { hasText: name }).locator(".shape").boundingBox())!;
  const drag = async (x: number, y: number, by: number) => {
    await page.mouse.move(x, y);
    await page.mouse.down();
    await page.mouse.move(x + by, y, { steps: 4 });
    await page.mouse.up();
    await app.settled();
  };
  const fitted = await box("A");
  await app.click("Zoom in: DFA");
  expect((await box("A")).width).toBeGreaterThan(fitted.width * 1.2);
  await app.click("Fit: DFA");
  await expect.poll(() => box("A")).toEqual(fitted);

  const picture = (await panel.locator(".picture").boundingBox())!;
  await drag(picture.x + 5, picture.y + 5, 40);
  expect((await box("A")).x).toBeCloseTo(fitted.x + 40, -0.5);
  const [a, b] = [await box("A"), await box("B")];
  await drag(a.x + a.width / 2, a.y + a.height / 2, -30);
  expect((await box("A")).x).toBeCloseTo(a.x - 30, -0.5);
  expect(await box("B")).toEqual(b);

  await app.click("DFA as a table");
  await expect(panel.getByRole("row", { name: /^E/ })).toContainText("accepting");
});

test("a worker that dies is reported and replaced", async ({ app, page }) => {
  await app.open(SUBSETS);
  await page.workers()[0].evaluate(() => {
    const post = self.postMessage.bind(self);
    self.postMessage = () => post("out of memory");
  });
  await app.click("Next step");
  await expect(app.alert).toContainText("stopped unexpectedly");
  await app.click("Try again");
  await expect(app.alert).toHaveCount(0);
  expect((await app.position()).step).toBe(1);
});

test("slow work shows progress, can be cancelled, and gives way to typing", async ({ app, page }) => {
  await app.open(SUBSETS);
  const stall = () => page.workers().at(-1)!.evaluate(() => void (self.postMessage = () => {}));
  await stall();
  await app.source.fill("ab");
  await expect(page.getByRole("progressbar")).toBeVisible();
  await app.click("Cancel");
  await expect(app.panels).toHaveClass(/stale/);
  await app.click("Try again");
  await expect(app.panel("DFA").locator(".node")).toHaveCount(3);

  await stall();
  await app.source.fill("abc");
  await app.fill(app.source, "abcd");
  await expect(app.panel("DFA").locator(".node")).toHaveCount(5);
});
