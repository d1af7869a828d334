import { expect, link, test } from "../app.ts";
import { CAPPED, CAPPED_PAGES, file, LIMITS, parse } from "../limits.ts";

test.use(CAPPED);

for (const { name, message, most, attempt } of LIMITS) {
  test(`just below the limit on ${name} it works, and above it the limit is named`, async ({ app }) => {
    await attempt(app, most);
    await expect(app.alert).toHaveCount(0);
    await expect(app.narration).not.toBeEmpty();
    await attempt(app, most + 1);
    await expect(app.alert).toContainText(message);
  });
}

test("the cap on memory that these tests run under holds", async ({ page }) => {
  const grow = (pages: number) => page.evaluate((pages) => void new WebAssembly.Memory({ initial: 0 }).grow(pages), pages);
  await grow(CAPPED_PAGES);
  await expect(grow(CAPPED_PAGES + 1)).rejects.toThrow(/RangeError: WebAssembly.Memory.grow/);
});

test("nested counted repetition is refused, not written out", async ({ app }) => {
  await app.open(link("nfa", { src: "((a{1000}){1000}){1000}" }));
  await expect(app.alert).toContainText("200,000");
});

test("XML entities are refused, not expanded", async ({ app }) => {
  const entities = Array.from({ length: 12 }, (_, n) => `<!ENTITY e${n + 1} "${`&e${n};`.repeat(10)}">`).join("");
  await file(app, `<?xml version="1.0"?><!DOCTYPE s [<!ENTITY e0 "a">${entities}]><structure><type>re</type><expression>&e12;</expression></structure>`);
  await expect(app.alert).toContainText(/entit/i);
});

test("a parse of 100,000 tokens can be scrubbed, with its tree", async ({ app, page }) => {
  await app.open(parse("lalr1", 100_000));
  for (const step of [7, 123_456, 60_001]) {
    await app.fill(app.slider, `${step}`);
    expect((await app.position()).step).toBe(step);
    await expect(page.locator(".node").first()).toBeAttached();
  }
});

test("a large table scrolls to its far corner, and can be searched", async ({ app, page }) => {
  const levels = Array.from({ length: 120 }, (_, n) => `L${n} -> L${n} op${n} L${n + 1} | L${n + 1}\n`);
  await app.open(link("lr-table", { src: `%symbols words\n${levels.join("")}L120 -> id`, method: "lalr1", step: "end" }));
  const panel = page.locator(".panel", { has: page.locator("table.window") }).first();
  const scroller = panel.locator(".scroller");
  await scroller.evaluate((element) => element.scrollTo(1e7, 1e7));
  await expect(panel.getByRole("rowheader", { name: "362", exact: true })).toBeInViewport();
  await expect(panel.getByRole("columnheader", { name: "L120", exact: true })).toBeInViewport();
  await scroller.evaluate((element) => element.scrollTo(0, 0));
  await expect(panel.getByRole("rowheader", { name: "0", exact: true })).toBeInViewport();

  await app.fill(panel.getByRole("searchbox"), "200");
  await expect(panel.getByRole("rowheader", { name: "200", exact: true })).toBeInViewport();
  await app.fill(panel.getByRole("searchbox"), "op77");
  await expect(panel.getByRole("columnheader", { name: "op77", exact: true })).toBeInViewport();
  await app.fill(panel.getByRole("searchbox"), "nonesuch");
  await expect(panel).toContainText("Not found");
});
