// Each limit at its value, where the work must be done, and just past it, where the refusal must be quick and small.
import { expect, test } from "../app.ts";
import { CAPPED, LIMITS } from "../limits.ts";
import { peakMemory, report } from "./measure.ts";

test.use(CAPPED);

for (const { name, most, attempt } of LIMITS) {
  for (const [where, size, alerts, deadline] of [["At", most, 0, 20_000], ["Past", most + 1, 1, 2000]] as const) {
    test(`${where} the limit on ${name}`, async ({ app, browser }) => {
      const start = performance.now();
      await attempt(app, size);
      report(`${where} the limit on ${name}, loading included`, performance.now() - start, "ms", deadline);
      report("  peak memory", await peakMemory(browser), "MB", 1000);
      await expect(app.alert).toHaveCount(alerts);
    });
  }
}
