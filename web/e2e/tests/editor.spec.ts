import { EXPRESSIONS, expect, link, test } from "../app.ts";

test("an error is underlined in place, and the last good picture stays", async ({ app, page }) => {
  await app.open(link("dfa", { src: "ab", step: "end" }));
  await app.fill(app.source, "ab)c");
  await expect(app.alert).toContainText("line 1, column 3");
  await expect(page.locator(".editor .wrong")).toHaveText(")");
  await expect(app.panels).toHaveClass(/stale/);
  await expect(page.locator(".panels .node")).not.toHaveCount(0);
  await app.fill(app.source, "abc");
  await expect(app.alert).toHaveCount(0);
  await expect(app.panels).not.toHaveClass(/stale/);
});

test("terminals are coloured as they are typed", async ({ app, page }) => {
  await app.open(link("sets", { src: "" }));
  await app.source.pressSequentially("S → aSb | ε");
  await expect(page.locator(".editor .terminal")).toHaveText(["a", "b"]);
});

test("a fix applies in one click, and undo and redo pass over it", async ({ app, page }) => {
  const mistaken = "Sum → Exp plus Expr\nExpr → one";
  await app.open(link("sets", { src: mistaken }));
  await app.click(page.locator(".problem .fix").first());
  await expect(app.source).toHaveValue("Sum → Expr plus Expr\nExpr → one");
  await app.press("Control+z");
  await expect(app.source).toHaveValue(mistaken);
  await app.press("Control+Shift+z");
  await expect(app.source).toHaveValue("Sum → Expr plus Expr\nExpr → one");
});

test("the other reading of + is one click away, and is kept in the link", async ({ app, page }) => {
  await app.open(link("dfa", { src: "a+b", input: "aab" }));
  await expect(page.locator(".verdict")).toContainText("rejected");
  await app.click(page.locator(".problem .fix"));
  await expect(page.locator(".verdict")).toContainText("accepted");
  expect(page.url()).toContain("plus=repeat");
});

test("symbol buttons insert at the caret", async ({ app }) => {
  await app.open(link("sets", { src: "S  😀 | " }));
  await app.source.focus();
  await app.press("End");
  await app.click("Insert ε");
  for (const key of ["Home", "ArrowRight", "ArrowRight"]) await app.press(key);
  await app.click("Insert →");
  await expect(app.source).toHaveValue("S → 😀 | ε");
});

test("the notation is one click away", async ({ app }) => {
  await app.open(link("sets", { src: EXPRESSIONS }));
  await app.click("Notation and keys");
  await expect(app.dialog).toContainText("%ebnf");
  await app.press("Escape");
  await expect(app.button("Notation and keys")).toBeFocused();
});

test("a file opens in the tab that suits it, whatever its encoding", async ({ app }) => {
  await app.open();
  await app.openFile("homework.txt", Buffer.from("\ufeffS → a S b\r\n  | ε", "utf16le"));
  await expect(app.source).toHaveValue("S → a S b\n  | ε");
  await expect(app.button("Grammar")).toHaveAttribute("aria-current", "page");
});

test("a file can be dropped or pasted", async ({ app, page }) => {
  await app.open();
  const dataTransfer = await page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    transfer.items.add(new File(["%token A\n%%\ns : s A { count++; } | ;\n"], "list.y"));
    return transfer;
  });
  await page.dispatchEvent("main", "drop", { dataTransfer });
  await expect(app.source).toHaveValue(/count\+\+/);

  await page.evaluate(() => navigator.clipboard.writeText('<?xml version="1.0"?><structure><type>re</type><expression>(a+!)b</expression></structure>'));
  await app.source.focus();
  await app.press("Control+v");
  await expect(app.button("Regex")).toHaveAttribute("aria-current", "page");
  await expect(app.source).not.toHaveValue(/structure/);
  await app.fill(app.input, "b");
  await expect(page.locator(".verdict")).toContainText("accepted");
});

test("a long text is edited a part at a time, and stays whole", async ({ app, page }) => {
  const rules = Array.from({ length: 1500 }, (_, rule) => `rule${rule} -> word rule${rule + 1}`);
  await app.open(link("sets", { src: "" }));
  await page.evaluate((text) => navigator.clipboard.writeText(text), [...rules, "rule1500 -> end"].join("\n"));
  await app.source.focus();
  await app.press("Control+v");
  await expect(page.getByText(/of 1501$/)).toBeVisible();
  await app.click("Earlier lines");
  await app.source.focus();
  await app.press("Control+Home");
  await app.source.pressSequentially("extra -> word\n");
  await expect(page.getByText(/1,?502 productions/).first()).toBeVisible();
  await app.open(new URL(await app.share()).hash);
  await expect(page.getByText(/^Lines 1–\d+ of 1502$/)).toBeVisible();
});
