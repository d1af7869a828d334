import { readFileSync } from "node:fs";

import { type Browser, expect, type Page } from "@playwright/test";

export function percentile(samples: number[], part: number) {
  return samples.toSorted((a, b) => a - b)[Math.ceil(samples.length * part) - 1];
}

/** Prints one row of the table, and fails the run if the figure is over its target. */
export function report(work: string, figure: number, unit: string, target?: number) {
  const verdict = target === undefined ? "" : `at most ${target}: ${figure <= target ? "met" : "MISSED"}`;
  console.log(`${work.padEnd(66)} ${figure.toFixed(figure < 100 ? 1 : 0).padStart(7)} ${unit.padEnd(3)} ${verdict}`);
  if (target !== undefined) expect.soft(figure, work).toBeLessThanOrEqual(target);
}

export type Deed = { type: string } | { slide: number } | { key: string };

/**
 * The milliseconds from each deed until its result is in the page, styled and laid out.
 * That leaves out only painting, and the wait for the screen's next refresh.
 */
export function time(page: Page, deeds: Deed[]) {
  return page.evaluate(async (deeds) => {
    const main = document.querySelector("main")!;
    const times: number[] = [];
    for (const deed of deeds) {
      await new Promise((rested) => requestAnimationFrame(() => setTimeout(rested, 30)));
      const start = performance.now();
      if ("key" in deed) {
        document.body.dispatchEvent(new KeyboardEvent("keydown", { key: deed.key, bubbles: true }));
      } else {
        const control = document.querySelector<HTMLInputElement>("type" in deed ? "#field-src" : "[type=range]")!;
        control.value = "type" in deed ? control.value + deed.type : `${deed.slide}`;
        control.dispatchEvent(new InputEvent("input", { bubbles: true }));
      }
      for (let turn = 0; turn < 4; turn++) await Promise.resolve();
      // A deed that changes nothing, such as a step past the end, would flatter the figure.
      if (main.ariaBusy !== "true") continue;
      await new Promise<void>((done) => {
        const observer = new MutationObserver(() => {
          if (main.ariaBusy !== "false") return;
          observer.disconnect();
          done();
        });
        observer.observe(main, { attributeFilter: ["aria-busy"] });
      });
      main.getBoundingClientRect();
      times.push(performance.now() - start);
    }
    return times;
  }, deeds);
}

/** The most memory that any page's process has held, its workers included, in MB. Linux only. */
export async function peakMemory(browser: Browser) {
  const { processInfo } = await (await browser.newBrowserCDPSession()).send("SystemInfo.getProcessInfo");
  const peak = (id: number) => Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${id}/status`, "utf8"))![1]) / 1024;
  return Math.max(...processInfo.filter(({ type }) => type === "renderer").map(({ id }) => peak(id)));
}
