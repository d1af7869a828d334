import { type App, expect, link, test } from "../app.ts";

async function answer(app: App, text: string) {
  await app.page.getByLabel("Your answer").fill(text);
  await app.press("Enter");
}

test("a wrong answer is told what is amiss, then gets a hint, then the reason; a right one moves on", async ({ app, page }) => {
  await app.open(link("dfa", { src: "(a|b)*abb", step: "end" }));
  await app.click("Practice");
  await app.click("Give each next step");
  await expect(app.narration).toContainText("ε-closure");
  await expect(app.panel("DFA").locator(".node")).toHaveCount(0);

  await answer(app, "0, 1, 2, 3");
  await expect(app.narration).toContainText(/Not yet.*3/);
  await expect(app.narration).not.toContainText("Hint");
  await answer(app, "0 1");
  await expect(app.narration).toContainText("Hint");
  await answer(app, "0");
  await expect(app.narration).toContainText("Reason");

  await answer(app, "{7,4,2,1,0}");
  await expect(app.narration).toContainText("Right");
  await expect(app.panel("DFA").locator(".node")).toHaveCount(1);
  await expect(page.getByLabel("Your answer")).toHaveValue("");
  await app.click("Stop practising");
  expect((await app.position()).step).toBe(1);
});

test("a whole table is marked cell by cell", async ({ app, page }) => {
  await app.open(link("ll1", { src: "S -> a S | ε", practice: "table" }));
  await page.getByLabel("row S, column a").fill("S -> aS");
  await app.click("Check");
  await expect(app.narration).toContainText("One cell is wrong, at row S, column $");
  await expect(page.getByLabel("row S, column $")).toHaveAttribute("aria-invalid", "true");
  await page.getByLabel("row S, column $").fill("S → epsilon");
  await app.click("Check");
  await expect(app.narration).toContainText("Right");
});

test("every topic makes a fresh problem, which its link brings back", async ({ app, page }) => {
  await app.open();
  await app.click("Practice");
  const topics = await app.dialog.locator(".entry").count();
  expect(topics).toBe(8);
  await app.press("Escape");
  for (let topic = 0; topic < topics; topic++) {
    await app.click("Practice");
    await app.click(app.dialog.locator(".entry").nth(topic));
    await expect(page.getByLabel("Your answer")).toBeVisible();
  }
  const first = page.url();
  await app.click("Another like this");
  expect(page.url()).not.toBe(first);
  expect(page.url()).toContain("seed=");
  const [source, question] = [await app.source.inputValue(), await app.narration.innerText()];
  await app.open(new URL(await app.share()).hash);
  await expect(app.source).toHaveValue(source);
  await expect(app.narration).toHaveText(question);
});

test("examples can be searched, and opening one leaves the user's own work alone", async ({ app, page }) => {
  await app.open();
  await app.fill(app.source, "mine");
  await app.click("Examples");
  const entries = app.dialog.getByRole("link");
  expect(await entries.count()).toBeGreaterThanOrEqual(40);
  await page.keyboard.type("dangling ELSE");
  expect(await entries.count()).toBeLessThan(10);
  await app.click(entries.first());
  await expect(app.source).toHaveValue(/else/);
  await expect(app.narration).not.toBeEmpty();
  await app.click("Regex");
  await expect(app.source).toHaveValue("mine");
});

test("the table of the subset construction is filled in with the NFA in sight", async ({ app }) => {
  await app.open(link("dfa", { src: "(a|b)*abb", practice: "table" }));
  await expect(app.panel("NFA").locator(".node")).toHaveCount(11);
  await expect(app.panel("NFA").locator(".node").last()).toBeInViewport();
  await expect(app.panel("Transition table")).toBeHidden();
});
