import { App, expect, test } from "../app.ts";

const ACTIONS = 1000;
const SEED = Number(process.env.PARSEWALK_SEED ?? 1);
const KEYS = ["ArrowRight", "ArrowRight", "ArrowLeft", "Home", "End", "PageDown"];
const TYPED = ["a", "b", "|", "*", "(", ")", " ", "ε", "\n", "S", "->", "id", "+", "'", "q0, a -> q1", "😀", "<b>"];
/** What is left out leaves the page, takes the screen over, or moves on by itself. */
const CLICKABLE = [".tabs button", ".pill", ".pill", ".chip", ".controls :is(button, input)", ".player button:not(.play)", ".problem .fix", ".panels:not(.stale) :is([data-step], [data-change])"];

function seeded(seed: number) {
  return (below: number) => {
    seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0;
    return Math.floor((seed / 2 ** 32) * below);
  };
}

/** All that the link decides. A stale picture is marked as such, and may be of anything. */
const outcome = (app: App) =>
  app.page.evaluate(() =>
    ["#field-src", "#field-input", "[role=status]", ".count", ".panels:not(.stale)", ".problems"].map((selector) => {
      const element = document.querySelector(selector);
      return (element instanceof HTMLTextAreaElement ? element.value : element?.textContent) ?? "";
    }),
  );

test(`${ACTIONS} random actions leave no error, no stale picture and no lost text`, async ({ app, page, context, site }) => {
  test.setTimeout(900_000);
  const random = seeded(SEED);
  const pick = <T>(items: T[]) => items[random(items.length)];
  const witness = new App(await context.newPage(), site);
  const write = async () => {
    await page.evaluate(() => dispatchEvent(new Event("blur")));
    await app.heard();
  };
  // Found and clicked in one go, since a worker's reply may redraw the page in between.
  const clickOne = async (selector: string) => {
    await page.locator(selector).evaluateAll((all, choice) => {
      all.at(choice % all.length)?.dispatchEvent(new MouseEvent("click", { bubbles: true, cancelable: true }));
    }, random(1 << 20));
    await app.heard();
  };
  await app.open();

  for (let action = 1; action <= ACTIONS; action++) {
    const kind = random(20);
    if (kind < 5) {
      const box = pick([app.source, app.source, app.input]);
      const [before, typed] = [await box.inputValue(), pick(TYPED)];
      const characters = [...before];
      const at = characters.slice(0, random(characters.length + 1)).join("").length;
      await box.evaluate((area: HTMLTextAreaElement, at) => (area.focus(), area.setSelectionRange(at, at)), at);
      await page.keyboard.insertText(typed);
      await app.settled();
      expect(await box.inputValue(), `action ${action}`).toBe(before.slice(0, at) + typed + before.slice(at));
      // Most typing makes an error, and lessons are only reached from a text that has none.
      if ((await app.alert.count()) > 0 && random(4) > 0) await page.keyboard.press("Control+z");
      await app.heard();
      await box.blur();
    } else if (kind < 8) {
      await page.keyboard.press(pick(KEYS));
    } else if (kind < 10) {
      await write();
      const canGo = await page.evaluate("[navigation.canGoBack, navigation.canGoForward]");
      const [back, forward] = canGo as boolean[];
      if (kind === 8 && back) await page.goBack();
      else if (forward) await page.goForward();
      else if (back) await page.goBack();
    } else if (kind < 11) {
      await page.locator(".controls select option:enabled").evaluateAll((options: HTMLOptionElement[], choice) => {
        const option = options.at(choice % options.length);
        if (option) option.selected = true;
        option?.dispatchEvent(new Event("change", { bubbles: true }));
      }, random(1 << 20));
    } else {
      await clickOne(pick(CLICKABLE));
      await clickOne(".menu button");
    }
    // Half the time the next action comes while the worker is still busy.
    await (random(2) === 0 ? app.settled() : app.heard());

    if (action % 20 === 0) {
      await app.settled();
      await write();
      await witness.open(new URL(page.url()).hash);
      await page.bringToFront();
      expect(await outcome(app), `after action ${action}, at ${page.url()}`).toEqual(await outcome(witness));
    }
  }
});
