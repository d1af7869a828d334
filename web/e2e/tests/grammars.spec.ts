import { type App, EXPRESSIONS, expect, link, test } from "../app.ts";

const DANGLING_ELSE = "S -> if E then S | if E then S else S | a\nE -> b";

test("clicks alone lead from a left-recursive grammar to an LL(1) parse", async ({ app, page }) => {
  await app.open(link("sets", { src: EXPRESSIONS, input: "id * id + id" }));
  await app.click(/LL\(1\) · 4 conflicts/);
  await app.click(/See why/);
  await expect(app.narration).toContainText("left recursive");
  await app.click(/Remove the left recursion/);
  await app.click("Apply");
  await expect(app.source).toHaveValue(/E'/);
  await app.click("✓ LL(1)");
  await app.click("Parse");
  await expect(page.getByRole("combobox", { name: "Method" }).locator(":checked")).toHaveText("LL(1)");
  await expect(app.narration).toContainText("accept");

  await app.click("Undo typing");
  await expect(app.source).toHaveValue(EXPRESSIONS);
});

/** The symbols that hang from the root of the finished tree. */
async function childrenOfRoot(app: App) {
  await app.click(/^(Parse t|T)ree.* as a table$/);
  const children = await app.panel(/tree/i).locator("tbody tr").first().locator("td").innerText();
  return children.replace(/#\d+/g, "");
}

test("the dangling else is resolved both ways, into two different trees", async ({ app }) => {
  const trees: string[] = [];
  for (const choice of [/Parse with shift/, /Parse with reduce/]) {
    await app.open(link("conflicts", { src: DANGLING_ELSE, step: "end" }));
    await expect(app.narration).toContainText("ambiguous");
    await app.click(choice);
    await app.open(new URL(await app.share()).hash);
    trees.push(await childrenOfRoot(app));
  }
  expect(trees).toEqual(["if E then S", "if E then S else S"]);
});

test("in LALR(1), where the inner and the outer if share a state, always reducing leaves the else unread", async ({ app }) => {
  const input = "if b then if b then a else a";
  await app.open(link("parse", { src: DANGLING_ELSE, input, method: "lalr1", choose: "lalr1 7 r1 else", step: "end" }));
  await expect(app.narration).toContainText(/else where the end was expected/);
});

test("a generated parser downloads", async ({ app }) => {
  await app.open(link("generate", { src: "S -> a S b | ε", lang: "python" }));
  const { name, bytes } = await app.download("Download");
  expect([name, bytes.toString().includes("def parse_s(")]).toEqual(["parser.py", true]);
});
