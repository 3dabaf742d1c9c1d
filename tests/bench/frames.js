/** Watches a page's slow frames from now on. Gives a function that tells of them, as a table's rows. */
export async function watchScripts(page) {
  await page.evaluate(() => {
    globalThis.scriptTimes = [];
    // Unlike long tasks, long frames say which script took the time, so the test driver's is left out.
    const ours = ({ scripts }) =>
      scripts
        .filter(({ sourceURL }) => sourceURL.includes("/fontkiln/"))
        .map(({ duration }) => duration);
    new PerformanceObserver((list) =>
      globalThis.scriptTimes.push(...list.getEntries().flatMap(ours)),
    ).observe({ type: "long-animation-frame" });
  });
  return async () => {
    const times = await page.evaluate(() => globalThis.scriptTimes);
    return [
      ["Our tasks over 50 ms", "Longest in a slow frame, ms"],
      [times.filter((duration) => duration > 50).length, Math.round(Math.max(0, ...times))],
    ];
  };
}
