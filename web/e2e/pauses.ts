// After 16 ms of work Yew pauses with `setTimeout(…, 0)`, leaving effects and new events for later. That happens at
// random on a busy machine, so a test has to wait for the pause to end before it reads the page.

declare global {
  interface Window {
    pauses: number;
  }
}

/** Runs in the page, before the app. With a `lag`, Yew pauses whenever it may, and for that many milliseconds. */
export function countPauses(lag: number) {
  const [later, now] = [window.setTimeout.bind(window), Date.now.bind(Date)];
  window.pauses = 0;
  window.setTimeout = ((resume: () => void, delay?: number) => {
    if (delay !== 0) return later(resume, delay);
    window.pauses++;
    return later(() => {
      window.pauses--;
      resume();
    }, lag);
  }) as typeof window.setTimeout;
  let readings = 0;
  if (lag > 0) Date.now = () => now() + 16 * readings++;
}
