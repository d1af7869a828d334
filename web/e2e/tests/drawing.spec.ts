import { type App, expect, link, test } from "../app.ts";

const EMPTY = link("draw", { src: "" });

/** A place on the canvas, given as parts of its width and height. */
async function spot(app: App, across: number, down: number) {
  const { x, y, width, height } = (await app.page.locator(".sketch .picture").boundingBox())!;
  return { x: x + across * width, y: y + down * height };
}

async function centre(app: App, state: string) {
  const { x, y, width, height } = (await app.button(`State ${state}`).locator(".shape").boundingBox())!;
  return { x: x + width / 2, y: y + height / 2 };
}

async function drag(app: App, from: { x: number; y: number }, to: { x: number; y: number }) {
  await app.page.mouse.move(from.x, from.y);
  await app.page.mouse.down();
  await app.page.mouse.move(from.x + 30, from.y - 30, { steps: 2 });
  await app.page.mouse.move(to.x, to.y, { steps: 3 });
  await app.page.mouse.up();
  await app.settled();
}

/** Types over the selected label or name. */
async function retype(app: App, text: string) {
  await app.page.keyboard.type(text);
  await app.press("Enter");
}

async function verdictOn(app: App, word: string) {
  await app.fill(app.input, word);
  return app.page.locator(".verdict").innerText();
}

test("a machine is drawn with the mouse, converted, shared and reopened", async ({ app, page }) => {
  await app.open(EMPTY);
  await app.click("Add states");
  for (const across of [0.2, 0.5, 0.8]) {
    const at = await spot(app, across, 0.5);
    await page.mouse.click(at.x, at.y);
    await app.settled();
  }
  await page.getByLabel("Accepting", { exact: true }).check();
  await app.click("Add edges");
  for (const [from, to, label] of [["q0", "q0", "a, b"], ["q0", "q1", "a"], ["q1", "q2", "b"]]) {
    await drag(app, await centre(app, from), await centre(app, to));
    await retype(app, label);
  }
  await expect(page.locator(".sketch .edge.because")).toHaveCount(2);
  expect(await verdictOn(app, "bab")).toContain("accepted");
  expect(await verdictOn(app, "aba")).toContain("rejected");

  await app.click("Select");
  const place = await spot(app, 0.5, 0.8);
  await drag(app, await centre(app, "q1"), place);
  expect((await centre(app, "q1")).y).toBeCloseTo(place.y, -0.7);
  const drawn = await app.source.inputValue();

  await app.click(/^DFA/);
  await expect(app.panel("DFA").locator(".node")).toHaveCount(3);
  await app.open(new URL(await app.share()).hash);
  await expect(app.panel("DFA").locator(".node")).toHaveCount(3);
  await app.click(page.locator(".pill").first());
  await expect(app.source).toHaveValue(drawn);
  expect((await centre(app, "q1")).y).toBeGreaterThan((await centre(app, "q0")).y + 80);
});

test("a machine is drawn and mended by keyboard alone, with undo and redo", async ({ app, page }) => {
  await app.open(EMPTY);
  await page.locator(".sketch .picture").focus();
  for (const key of ["n", "n", "a", "ArrowDown", "Enter"]) await app.press(key);
  await retype(app, "q0");
  await expect(app.alert).toContainText("Another state is called q0");
  await app.press("Enter");
  await retype(app, "end");
  await app.press("Shift+Tab");
  await expect(app.button("State q0")).toBeFocused();
  await app.press("e");
  await app.press("End");
  await retype(app, "x");
  expect(await verdictOn(app, "x")).toContain("accepted");

  const whole = await app.source.inputValue();
  await app.button("Edge from q0 to end").focus();
  await app.press("Backspace");
  await app.button("State end").focus();
  await app.press("Delete");
  await expect(page.locator(".sketch .node")).toHaveCount(1);
  await app.press("Control+z");
  await app.press("Control+z");
  await expect(app.source).toHaveValue(whole);
  await app.click("Redo");
  await expect(app.button("Edge from q0 to end")).toHaveCount(0);
});

test("an edge stays selected when it is relabelled, and the text keeps its comments", async ({ app, page }) => {
  await app.open(link("draw", { src: "# Homework\nstart: p\naccept: q\np, a -> q\nq, b -> q // loop" }));
  await app.button("Edge from p to q").focus();
  for (const label of ["x", "y"]) {
    await app.press("Enter");
    await retype(app, label);
  }
  await expect(page.locator(".sketch .selected")).toHaveAccessibleName("Edge from p to q");
  await expect(app.source).toHaveValue(/^# Homework\n[^]*p, y -> q\nq, b -> q \/\/ loop\n/);
});

test("text, drawing and JFLAP file are one machine, and Tidy lays it out afresh", async ({ app, page }) => {
  await app.open(EMPTY);
  await app.fill(app.source, "start: p\naccept: r\np, a -> q\nq, ε -> r");
  await expect(page.locator(".sketch .node")).toHaveCount(3);
  const tidy = await centre(app, "q");
  await drag(app, tidy, await spot(app, 0.5, 0.9));
  const places = /^at:.*$/m.exec(await app.source.inputValue())![0];
  const { name, bytes } = await app.download("Save for JFLAP");
  await app.click("Tidy");
  expect(await centre(app, "q")).toEqual(tidy);

  await app.open();
  await app.click("Regex");
  await app.openFile(name, bytes);
  expect(await app.source.inputValue()).toContain(places);
  expect(await verdictOn(app, "a")).toContain("accepted");
});

test.describe("by touch", () => {
  test.use({ viewport: { width: 390, height: 800 }, hasTouch: true, isMobile: true });

  test("a pushdown automaton is drawn with taps, and a bad label is explained", async ({ app, page }) => {
    const tap = async ({ x, y }: { x: number; y: number }) => {
      await page.touchscreen.tap(x, y);
      await app.settled();
    };
    await app.open(link("pda-draw", { src: "" }));
    await app.button("Add states").tap();
    await page.locator(".sketch").evaluate((panel) => panel.scrollIntoView());
    for (const across of [0.25, 0.75]) await tap(await spot(app, across, 0.5));
    await page.getByLabel("Accepting", { exact: true }).tap();
    await app.button("Add edges").tap();
    for (const state of ["q0", "q1"]) await tap(await centre(app, state));
    const label = page.getByLabel("Label");
    await label.fill("a");
    await app.press("Enter");
    await expect(app.alert).toContainText("read, popped and pushed");
    await label.fill("a, Z -> AZ");
    await app.press("Enter");
    expect(await verdictOn(app, "a")).toContain("accepted");
  });
});
