import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";

import { type App, expect, frozenLinks, test } from "../app.ts";
import { DIST } from "../site.ts";

test.use({ serviceWorkers: "allow" });

async function visit(app: App) {
  await app.open();
  await app.page.waitForFunction(() => navigator.serviceWorker.controller !== null);
}

/** Publishes a release whose page has another title, and gives that page. */
function publish(app: App) {
  const hash = (text: string) => createHash("sha256").update(text).digest("base64");
  const [page, worker] = ["index.html", "service-worker.js"].map((name) => readFileSync(join(DIST, name), "utf8"));
  const next = page.replace("<title>Parsewalk", "<title>Next");
  app.site.replaced.set("service-worker.js", worker.replace(hash(page), hash(next)).replace(/id: "\w+"/, 'id: "next"'));
  return next;
}

/** Gives the state that the new service worker comes to. */
const fetchRelease = (app: App) =>
  app.page.evaluate(async () => {
    const registration = await navigator.serviceWorker.ready;
    await registration.update();
    const worker = registration.installing!;
    return new Promise((done) => worker.addEventListener("statechange", () => done(worker.state)));
  });

test("after one visit every view works with no network", async ({ app, site }) => {
  await visit(app);
  site.stop();
  for (const { fragment } of frozenLinks()) {
    await app.open(fragment);
    await expect(app.narration, fragment).not.toBeEmpty();
  }
  await app.open(frozenLinks()[1].fragment);
  await app.click("Export");
  expect((await app.download("DFA as PNG")).bytes.length).toBeGreaterThan(1000);
});

test("a new release replaces the old one whole, when the user takes it", async ({ app, page, site }) => {
  await visit(app);
  await app.fill(app.source, "kept");
  site.replaced.set("index.html", publish(app));
  expect(await fetchRelease(app)).toBe("installed");
  await page.reload();
  await expect(page).toHaveTitle("Parsewalk");
  await app.button("Reload").click();
  await expect(page).toHaveTitle("Next");
  await expect(app.source).toHaveValue("kept");
  expect(await page.evaluate(() => caches.keys())).toEqual([`parsewalk ${site.url} next`]);
});

test("it can be installed as an app", async ({ app, page, context }) => {
  await visit(app);
  const { installabilityErrors } = await (await context.newCDPSession(page)).send("Page.getInstallabilityErrors");
  // A test's profile is a private one, which is no fault of the site.
  expect(installabilityErrors.filter(({ errorId }) => errorId !== "in-incognito")).toEqual([]);
  await expect(page.locator("meta[http-equiv=Content-Security-Policy]")).toHaveAttribute("content", /default-src 'none'/);
});

test.describe(() => {
  test.use({ expectedFault: /integrity|Failed to fetch/ });

  test("a release that is only half uploaded is not taken", async ({ app, page }) => {
    await visit(app);
    publish(app);
    expect(await fetchRelease(app)).toBe("redundant");
    await page.reload();
    await expect(app.narration).not.toBeEmpty();
    await expect(app.button("Reload")).toHaveCount(0);
  });
});
