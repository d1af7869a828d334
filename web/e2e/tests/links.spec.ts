import { deflateSync } from "node:zlib";

import { EXPRESSIONS, expect, link, test } from "../app.ts";

test("a shared link opens at the same step", async ({ app, page }) => {
  await app.open(link("parse", { src: EXPRESSIONS, input: "id*id+id", method: "slr1", step: 6 }));
  await app.click("Next step");
  const narration = await app.narration.innerText();
  const shared = await app.share();
  expect(shared).toContain("step=7");
  await app.open(new URL(shared).hash);
  await expect(app.narration).toHaveText(narration);
  await expect(app.source).toHaveValue(EXPRESSIONS);
  await expect(page.getByRole("combobox").first().locator(":checked")).toHaveText(/SLR\(1\)/);
});

test("the address follows the state, and Back and Forward work", async ({ app, page }) => {
  await app.open(link("dfa", { src: "ab" }));
  await app.fill(app.source, "abc");
  await app.click(/^NFA( ·.*)?$/);
  await app.click("First step");
  await app.click("Next step");
  await expect(page).toHaveURL(/#\/v1\/nfa\?src=abc&step=1$/);
  await page.goBack();
  await expect(app.panel("DFA").locator(".node")).toHaveCount(4);
  await page.goBack();
  await expect(app.source).toHaveValue("ab");
  await page.goForward();
  await expect(app.source).toHaveValue("abc");
});

const bomb = deflateSync("a".repeat(50_000_000)).toString("base64url");
for (const [kind, fragment, message] of [
  ["cut short", "#/v1/dfa?z=eNrTSKxJ0t", /damaged/],
  ["from a newer version", "#/v2/dfa?src=a", /newer/],
  ["to no view", "#/v1/nonesuch?src=a", /no view called nonesuch/],
  ["that inflates past the limit", `#/v1/dfa?z=${bomb}`, /2 MB/],
] as const) {
  test(`a link ${kind} gets a message and a working page`, async ({ app }) => {
    await app.open(fragment);
    await expect(app.alert).toContainText(message);
    await app.fill(app.source, "ab");
    await expect(app.alert).toHaveCount(0);
    await expect(app.panel("DFA").locator(".node")).toHaveCount(3);
  });
}

test("a Grammophone link opens", async ({ app }) => {
  await app.open(`?s=${Buffer.from("S -> a S b .\nS -> .").toString("base64")}`);
  await expect(app.source).toHaveValue("S -> a S b .\nS -> .");
  await expect(app.narration).not.toBeEmpty();
});

test("markup in a symbol stays text", async ({ app, page }) => {
  const symbol = "<img src=x onerror=alert(1)>";
  for (const view of ["sets", "ll1", "lr-automaton", "lr-table", "parse"]) {
    await app.open(link(view, { src: `S -> '${symbol}' S | b`, input: `${symbol} b`, step: "end" }));
    await expect(app.panels).toContainText("<img src=x");
    await expect(page.locator("img")).toHaveCount(0);
  }
});
