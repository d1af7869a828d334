// The browser's rows of `cargo xtask bench`.
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import { gzipSync } from "node:zlib";

import { type App, expect, link, test } from "../app.ts";
import { DIST } from "../site.ts";
import { peakMemory, percentile, report, time } from "./measure.ts";

declare global {
  interface Window {
    longestTask: number;
    exchanges: { request: Uint8Array; milliseconds: number }[];
  }
}

function filesIn(folder: string) {
  const paths = readdirSync(folder, { recursive: true, encoding: "utf8" }).map((name) => join(folder, name));
  return paths.filter((path) => statSync(path).isFile());
}

/** The largest grammar in the folder given, or else a generated one with 400 levels of precedence. */
function largeGrammar() {
  const folder = process.env.PARSEWALK_GRAMMARS;
  const [path] = (folder ? filesIn(folder) : []).sort((a, b) => statSync(b).size - statSync(a).size);
  if (path) return { name: basename(path), bytes: readFileSync(path) };
  const levels = Array.from({ length: 400 }, (_, n) => `level${n} -> level${n} op${n} level${n + 1} | level${n + 1}\n`);
  return { name: "a generated grammar", bytes: Buffer.from(`${levels.join("")}level400 -> ( level0 ) | id`) };
}

const TARGETS = { edit: 50, step: 16 };
const LALR = link("lr-table", { src: "S -> a", method: "lalr1", step: "end" });

test("download", async ({ app, page }) => {
  const size = (path: string) => gzipSync(readFileSync(path), { level: 9 }).length / 1000;
  report("All of dist/, gzipped", filesIn(DIST).map(size).reduce((a, b) => a + b), "KB", 1400);
  for (const name of ["app_bg.wasm", "worker_bg.wasm"]) report(`  of which ${name}`, size(join(DIST, name)), "KB");
  const fetched = new Set<string>();
  await page.route("**/worker*", () => {});
  page.on("response", (response) => fetched.add(response.url().slice(app.site.url.length) || "index.html"));
  await app.open();
  await page.evaluate(() => document.fonts.ready.then(() => {}));
  report("  of which a first visit needs for its picture", [...fetched].map((name) => size(join(DIST, name))).reduce((a, b) => a + b), "KB");
});

for (const [visit, fragment] of [["a first visit", ""], ["a link", link("dfa", { src: "(a|b)*aba", step: "end" })]]) {
  test(`the first picture of ${visit}`, async ({ app, page }) => {
    await page.goto(app.site.url + fragment, { waitUntil: "commit" });
    const first = await page.waitForFunction(() => document.querySelector(".node") && performance.now());
    report(`First picture of ${visit}, cold, on the loopback address`, Number(await first.jsonValue()), "ms");
  });
}

test("the same work as natively", async ({ app, page }) => {
  await page.addInitScript(() => {
    window.exchanges = [];
    window.Worker = class extends Worker {
      postMessage(request: unknown) {
        const start = performance.now();
        if (request instanceof Uint8Array) {
          const record = () => window.exchanges.push({ request, milliseconds: performance.now() - start });
          this.addEventListener("message", record, { once: true });
        }
        super.postMessage(request);
      }
    };
  });
  const grammar = largeGrammar();
  const works: [string, string, string][] = [
    [`LALR(1) table of ${grammar.name}`, LALR, grammar.bytes.toString()],
    ["Subset construction of [ab]*a[ab]{13}", link("dfa", { src: "a" }), "[ab]*a[ab]{13}"],
    ["Minimisation of the same", link("min", { src: "a" }), "[ab]*a[ab]{13}"],
  ];
  for (const [work, fragment, source] of works) {
    const ratios: number[] = [];
    for (let run = 0; run < 5; run++) {
      await app.open(fragment);
      await app.openFile("source", Buffer.from(source));
      const { request, milliseconds } = await page.evaluate(() => {
        const slowest = window.exchanges.filter(({ request }) => request[0] === 0).at(-1)!;
        return { ...slowest, request: [...slowest.request] };
      });
      await page.goto("about:blank");
      ratios.push(milliseconds / Number(execFileSync(process.env.PARSEWALK_REPLAY!, { input: Buffer.from(request) })));
    }
    report(`${work}, Chromium over native`, percentile(ratios, 0.5), "×", 3);
  }
});

test("every example", async ({ app, page }) => {
  await app.open();
  await app.click("Examples");
  const examples = await app.dialog.getByRole("link").evaluateAll((links) => links.map((link) => [link.firstChild!.textContent!, link.getAttribute("href")!]));
  await app.press("Escape");
  const missed: string[] = [];
  const worst = { edit: 0, step: 0 };
  const all = { edit: [] as number[], step: [] as number[] };
  for (const [title, fragment] of examples) {
    await page.evaluate((fragment) => (location.hash = fragment), fragment);
    await atRest(app);
    const { last } = await app.position();
    const steps = [{ key: "Home" }, ...Array.from({ length: 20 }, () => ({ key: "ArrowRight" }))];
    const jumps = Array.from({ length: 20 }, (_, n) => ({ slide: Math.round((((n * 7) % 20) / 19) * last) }));
    const samples = {
      step: await time(page, [...steps, ...jumps]),
      edit: await time(page, Array.from({ length: 20 }, () => ({ type: " " }))),
    };
    for (const kind of ["edit", "step"] as const) {
      all[kind].push(...samples[kind]);
      const figure = percentile(samples[kind], 0.95);
      worst[kind] = Math.max(worst[kind], figure);
      if (figure > TARGETS[kind]) missed.push(`  ${title}: ${kind} ${figure.toFixed(0)} ms`);
    }
  }
  for (const [kind, work] of [["edit", "Edit to picture"], ["step", "Step or slider jump"]] as const) {
    report(`${work}, 95th percentile over ${examples.length} examples`, percentile(all[kind], 0.95), "ms", TARGETS[kind]);
    report("  on the slowest example alone", worst[kind], "ms", TARGETS[kind]);
  }
  console.log(missed.join("\n"));
});

async function atRest(app: App) {
  await app.page.waitForTimeout(200);
  await app.settled();
  await expect(app.page.locator(".chip.pending")).toHaveCount(0, { timeout: 120_000 });
}

test("a large grammar", async ({ app, page, browser }) => {
  const { name, bytes } = largeGrammar();
  await app.open(LALR);
  await page.evaluate(() => {
    window.longestTask = 0;
    new PerformanceObserver((tasks) => {
      window.longestTask = Math.max(window.longestTask, ...tasks.getEntries().map((task) => task.duration));
    }).observe({ type: "longtask" });
  });
  const table = page.locator("table.window").first();
  const start = performance.now();
  await page.getByLabel("Open a file").setInputFiles({ name, buffer: bytes, mimeType: "text/plain" });
  await page.waitForFunction(() => document.querySelector("table.window"));
  report(`${name}: LALR table on the screen`, performance.now() - start, "ms", 2000);

  await table.locator("..").hover();
  for (let turn = 0; turn < 20; turn++) {
    await page.mouse.wheel(turn % 2 ? 900 : 0, turn % 2 ? 0 : -1500);
    await page.waitForTimeout(50);
  }
  await app.fill(page.getByRole("searchbox").first(), "1000");
  await expect(table.locator(".focus")).toHaveText("1000");
  const { last } = await app.position();
  const jumps = await time(page, Array.from({ length: 20 }, (_, n) => ({ slide: Math.round((((n * 7) % 20) / 20) * last) })));
  report(`${name}: jump to a step, 95th percentile`, percentile(jumps, 0.95), "ms");
  await atRest(app);
  report(`${name}: longest main-thread task (0 if under 50)`, await page.evaluate(() => window.longestTask), "ms", 100);
  report(`${name}: peak memory, with every verdict reached`, await peakMemory(browser), "MB", 500);
});
