import jsQR from "jsqr";

import { EXPRESSIONS, expect, link, test } from "../app.ts";

const SUBSETS = link("dfa", { src: "(a|b)*abb", step: 9 });

test("presenting hides the editor, enlarges the type and can hide the narration", async ({ app, page }) => {
  await app.open(SUBSETS);
  const typeSize = () => app.narration.evaluate((element) => parseFloat(getComputedStyle(element).fontSize));
  const usual = await typeSize();
  await app.click("Present");
  await expect(app.source).toBeHidden();
  await expect.poll(() => page.evaluate(() => document.fullscreenElement !== null)).toBe(true);
  expect(await typeSize()).toBeGreaterThan(usual * 1.2);

  await page.getByLabel("Hide narration").check();
  await app.press("PageDown");
  expect((await app.position()).step).toBe(10);
  await expect(app.narration).toHaveText("What happened here, and why?");
  await app.press("b");
  await expect(app.narration).not.toContainText("What happened");
  await app.press("Escape");
  await expect(app.source).toBeVisible();
});

test("the QR code holds the link", async ({ app, page }) => {
  await app.open(SUBSETS);
  const shared = await app.share();
  const picture = await page.getByRole("img", { name: /QR code/ }).screenshot();
  const { pixels, width, height } = await page.evaluate(async (bytes) => {
    const image = await createImageBitmap(new Blob([new Uint8Array(bytes)]));
    const context = new OffscreenCanvas(image.width, image.height).getContext("2d")!;
    context.drawImage(image, 0, 0);
    return { pixels: [...context.getImageData(0, 0, image.width, image.height).data], width: image.width, height: image.height };
  }, [...picture]);
  expect(jsQR.default(Uint8ClampedArray.from(pixels), width, height)?.data).toBe(shared);
});

test("the embed code shows only the figure and the player", async ({ app, page, site }) => {
  await app.open(SUBSETS);
  await app.share();
  site.replaced.set("notes.html", `<link rel="icon" href="icons/icon.svg">${await page.getByLabel("Embed in a page").inputValue()}`);
  await page.goto(`${site.url}notes.html`);
  const frame = page.frameLocator("iframe");
  await expect(frame.getByText("Step 9 of")).toBeVisible();
  await frame.getByRole("button", { name: "Next step" }).click();
  await expect(frame.getByText("Step 10 of")).toBeVisible();
  await expect(frame.getByRole("textbox")).toHaveCount(0);
  await expect(frame.getByRole("navigation")).toHaveCount(0);
});

test("a panel downloads in every format", async ({ app }) => {
  await app.open(link("dfa", { src: "(a|b)*abb", step: "end" }));
  await app.click("Export");
  for (const [format, ending, content] of [
    ["SVG", ".svg", /^<svg .*>E<\/tspan>/],
    ["TikZ", ".tex", /\\node\[state, accepting/],
    ["DOT", ".dot", /peripheries=2/],
    ["LaTeX", ".tex", /\\begin\{tabular\}/],
    ["Markdown", ".md", /\| E \| accepting \|/],
    ["CSV", ".csv", /\r\nE,accepting,/],
  ] as const) {
    const { name, bytes } = await app.download(`DFA as ${format}`);
    expect(name.endsWith(ending), name).toBe(true);
    expect(bytes.toString()).toMatch(content);
  }
  const { bytes } = await app.download("DFA as PNG");
  expect(bytes.toString("latin1", 1, 4)).toBe("PNG");
  expect(bytes.readUInt32BE(16)).toBeGreaterThan(900);
});

test("a lesson downloads as a worked solution, and as a page that steps", async ({ app, page }) => {
  await app.open(link("parse", { src: EXPRESSIONS, input: "id*id", method: "slr1", step: 2 }));
  const [narration, { last }] = [await app.narration.innerText(), await app.position()];
  await app.click("Export");
  const [solution, stepping] = [await app.download("Worked solution as HTML"), await app.download("Page that steps as HTML")];

  await page.goto("about:blank");
  await page.setContent(solution.bytes.toString());
  await expect(page.getByRole("listitem")).toHaveCount(last + 1);
  await expect(page.getByRole("listitem").nth(2)).toHaveText(narration);

  await page.setContent(stepping.bytes.toString());
  await app.button("Next step").click();
  await page.keyboard.press("PageDown");
  await expect(app.narration).toHaveText(narration);
  await expect(page.getByRole("cell", { name: "s11" })).toBeVisible();
});

test("the chosen theme is kept", async ({ app, page }) => {
  await app.open();
  await app.click("Switch between light and dark");
  await page.reload();
  await expect(page.locator("body")).toHaveCSS("background-color", "rgb(20, 23, 29)");
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 800 }, hasTouch: true, isMobile: true });

  test("a link opens on its figure, however long its text", async ({ app }) => {
    await app.open(link("lr-table", { src: `${EXPRESSIONS}${"\n# a remark".repeat(12)}`, step: "end" }));
    await expect(app.page.locator(".panel").first()).toBeInViewport({ ratio: 0.9 });
  });

  test("the panels stack and the player stays under the thumb", async ({ app }) => {
    await app.open(SUBSETS);
    const [upper, lower] = [(await app.panel("NFA").boundingBox())!, (await app.panel("DFA").boundingBox())!];
    expect([lower.x, lower.width]).toEqual([upper.x, upper.width]);
    for (const title of ["NFA", "DFA"]) {
      await app.panel(title).scrollIntoViewIfNeeded();
      await expect(app.button("Next step")).toBeInViewport({ ratio: 1 });
      await app.button("Next step").tap();
    }
    await app.settled();
    expect((await app.position()).step).toBe(11);
  });
});
