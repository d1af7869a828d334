import { type App, EXPRESSIONS, expect, link, test } from "../app.ts";

const SOURCE_LIMIT = 2 * 1024 * 1024;
const padded = (size: number) => `S -> a\n${"// a line of padding\n".repeat(size / 22)}`.padEnd(size, "\n");
const nested = (depth: number) => `${"(".repeat(depth)}a${")".repeat(depth)}`;
const words = (count: number) => "a ".repeat(count);
const parse = (method: string, count: number) => link("parse", { src: "S -> S a | a", method, input: words(count), step: "end" });
const repair = (count: number) => link("repair", { src: "S -> S a | a", input: words(count), step: "end" });
const open = (fragment: string) => (app: App) => app.open(fragment);
const file = (text: string) => async (app: App) => {
  await app.open(link("sets", { src: EXPRESSIONS }));
  await app.openFile("large.txt", Buffer.from(text));
};

const LIMITS: [string, RegExp, (app: App) => Promise<void>, (app: App) => Promise<void>][] = [
  ["source", /2 MB/, file(padded(SOURCE_LIMIT)), file(padded(SOURCE_LIMIT + 1))],
  ["nesting", /250/, open(link("nfa", { src: nested(250) })), open(link("nfa", { src: nested(251) }))],
  ["NFA states", /200,000/, open(link("nfa", { src: "(a{1000}){199}" })), open(link("nfa", { src: "((a{1000}){1000}){1000}" }))],
  ["DFA states", /200,000/, open(link("dfa", { src: "[ab]*a[ab]{16}" })), open(link("dfa", { src: "[ab]*a[ab]{17}" }))],
  ["input", /100,000/, open(parse("lalr1", 100_000)), open(parse("lalr1", 100_001))],
  ["input for Earley", /5,000/, open(parse("earley", 5_000)), open(parse("earley", 5_001))],
  ["input for CYK", /500/, open(parse("cyk", 500)), open(parse("cyk", 501))],
  ["input for global repair", /500/, open(repair(500)), open(repair(501))],
];

for (const [name, message, below, above] of LIMITS) {
  test(`just below the limit on ${name} it works, and above it the limit is named`, async ({ app }) => {
    await below(app);
    await expect(app.alert).toHaveCount(0);
    await expect(app.narration).not.toBeEmpty();
    await above(app);
    await expect(app.alert).toContainText(message);
  });
}

test("XML entities are refused, not expanded", async ({ app }) => {
  const entities = Array.from({ length: 12 }, (_, n) => `<!ENTITY e${n + 1} "${`&e${n};`.repeat(10)}">`).join("");
  await file(`<?xml version="1.0"?><!DOCTYPE s [<!ENTITY e0 "a">${entities}]><structure><type>re</type><expression>&e12;</expression></structure>`)(app);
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
