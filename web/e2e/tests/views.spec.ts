import { AxeBuilder } from "@axe-core/playwright";

import { type App, expect, frozenLinks, test } from "../app.ts";

async function violations(app: App) {
  const tags = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"];
  const found: string[] = [];
  for (const colorScheme of ["light", "dark"] as const) {
    await app.page.emulateMedia({ colorScheme, reducedMotion: "reduce" });
    // Legacy mode only skips frames of other origins, of which there are none, and saves opening a page each time.
    const { violations } = await new AxeBuilder({ page: app.page }).setLegacyMode().withTags(tags).analyze();
    found.push(...violations.flatMap(({ id, nodes }) => nodes.map((node) => `${colorScheme} ${id}: ${node.html} ${node.failureSummary}`)));
  }
  return found;
}

for (const [position, { fragment, view }] of frozenLinks().entries()) {
  test(`${view} (link ${position + 1}) opens, steps, fits the screen and meets WCAG AA`, async ({ app, page }) => {
    await app.open(fragment);
    await expect(app.alert).toHaveCount(0);
    await expect(app.narration).not.toBeEmpty();
    expect(await page.evaluate(() => [document.documentElement.scrollWidth, document.documentElement.scrollHeight])).toEqual([1280, 720]);
    expect(await violations(app)).toEqual([]);

    const { last } = await app.position();
    const stop = Math.min(last, 12);
    await app.press("Home");
    for (let step = 1; step <= stop; step++) {
      await app.press("ArrowRight");
      expect((await app.position()).step).toBe(step);
      await expect(app.narration).not.toBeEmpty();
    }

    // Stepping there and jumping there draw the same.
    const seen = async () => [await app.narration.innerText(), await app.panels.textContent()];
    const stepped = await seen();
    await app.press("End");
    expect((await app.position()).step).toBe(last);
    await app.fill(app.slider, `${stop}`);
    expect(await seen()).toEqual(stepped);

    await page.setViewportSize({ width: 390, height: 800 });
    await expect.poll(() => page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
  });
}

test("dialogs, menus, errors and presenting meet WCAG AA", async ({ app }) => {
  await app.open("#/v1/sets?src=S%20-%3E%20a%20Exp%0AExpr%20-%3E%20b");
  for (const name of ["Examples", "Practice", "Export", "My work", "Notation and keys", "Share", "Present"]) {
    await app.click(name);
    expect(await violations(app), name).toEqual([]);
    await app.press("Escape");
  }
  await app.fill(app.source, "S -> 'a");
  await expect(app.alert).toBeVisible();
  expect(await violations(app)).toEqual([]);
});

test("practice meets WCAG AA, with its marks", async ({ app }) => {
  for (const practice of ["step", "table"]) {
    await app.open(`#/v1/lr-table?src=S-%3EaSb%7Cc&practice=${practice}`);
    await app.click("Check");
    await expect(app.narration).toContainText("×");
    expect(await violations(app), practice).toEqual([]);
  }
});
