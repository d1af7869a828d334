import { readFileSync } from "node:fs";

import { App, expect, fixture, link, test } from "../app.ts";

async function drafts(app: App) {
  await app.click("My work");
  const names = await app.dialog.getByRole("list", { name: "Drafts" }).locator(".entry").allInnerTexts();
  await app.press("Escape");
  return names.map((name) => name.split("\n")[0]).sort();
}

test("a draft survives a reload, and a visit with no link", async ({ app, page }) => {
  await app.open();
  await app.fill(app.source, "my(own");
  await page.reload();
  await expect(app.source).toHaveValue("my(own");
  await app.open();
  await expect(app.source).toHaveValue("my(own");
});

test("neither a link nor a second tab overwrites a draft", async ({ app, context, site }) => {
  await app.open();
  await app.fill(app.source, "first");
  const other = new App(await context.newPage(), site);
  await other.open();
  await other.fill(other.source, "second");
  await app.page.evaluate((fragment) => (location.hash = fragment), link("dfa", { src: "linked" }));
  await expect(app.source).toHaveValue("linked");
  await app.fill(app.source, "third");
  // Another tab's storage arrives a moment later.
  await expect.poll(() => drafts(app)).toEqual(["Regex: first", "Regex: second", "Regex: third"]);
});

test("a named document is saved, downloaded, deleted and imported", async ({ app }) => {
  await app.open(link("min", { src: "a*b", step: 1 }));
  await app.click("My work");
  await app.dialog.getByLabel("Name").fill("Homework 3");
  await app.click("Save");
  const { name, bytes } = await app.download("Download Homework 3");
  expect(name).toBe("Homework-3.parsewalk");
  await app.click("Delete Homework 3");
  await expect(app.button("Download Homework 3")).toHaveCount(0);

  await app.open();
  await app.openFile(name, bytes);
  await expect(app.source).toHaveValue("a*b");
  await app.fill(app.source, "other");
  await app.click("My work");
  await app.click(/^Homework 3/);
  await expect(app.source).toHaveValue("a*b");
  expect((await app.position()).step).toBe(1);
});

test("a document of the first version opens, from a file and from storage", async ({ app, page }) => {
  const document = readFileSync(fixture("document-1.parsewalk"));
  await app.open();
  await app.openFile("old.parsewalk", document);
  await expect(app.input).toHaveValue("()()");
  await page.evaluate((text) => localStorage.setItem("parsewalk.draft.1790000000000-1", text), document.toString());
  await app.open();
  await expect(app.source).toHaveValue("S → ( S ) S | ε");
});

test("full storage gets a message, and the app goes on", async ({ app, page }) => {
  await app.open();
  await page.evaluate(() => {
    for (let size = 1 << 22; size >= 1; size >>= 1) {
      try {
        localStorage.setItem(`${size}`, "x".repeat(size));
      } catch {
        // Too much; a smaller piece may still fit.
      }
    }
  });
  await app.fill(app.source, "ab");
  await expect(app.alert).toContainText("storage is full");
  await expect(app.panel("DFA").locator(".node")).toHaveCount(3);
});

test("so does storage that is turned off", async ({ app, page }) => {
  await page.addInitScript(() => {
    Object.defineProperty(window, "localStorage", {
      get() {
        throw new DOMException("denied", "SecurityError");
      },
    });
  });
  await app.open();
  await app.fill(app.source, "ab");
  await expect(app.alert).toContainText("not being saved");
  await expect(app.panel("DFA").locator(".node")).toHaveCount(3);
});
