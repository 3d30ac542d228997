// Times the page in Chromium from a drop to the drawn map, and prints a Markdown table.
//   node bench/page.mjs FOLDER
// FOLDER holds the files named in CASES; those that are absent are skipped. A SMAP granule is also
// looked for in $SCRATCH, and has all its fields drawn in turn. Memory is measured on Linux only.

import { readdirSync } from "node:fs";
import { join } from "node:path";
import { chromium } from "@playwright/test";
import { drop, launchOptions, serve } from "../tests/browser/drive.mjs";
import { peakMegabytes } from "./memory.mjs";

const RUNS = 3;
/** A user takes at least this long to choose a file, while the page starts its worker. */
const PAUSE_MS = 1000;
const CASES = [
  { name: "HRRR, 1.9 million points", file: /^ncep-hrrr-lambert-simple/ },
  { name: "MRMS, 24.5 million points", file: /^ncep-mrms-reflectivity-png/ },
  { name: "SMAP granule, 6.3 million points", file: /^SMAP_L4_SM_gph_.*\.h5$/, stepsThrough: true },
];

/** Runs in the page: notes the drop, the frame that first shows a map, and every long task. */
function watch() {
  const seen = { longest: 0 };
  globalThis.seen = seen;
  addEventListener("drop", () => Object.assign(seen, { dropped: performance.now() }), true);
  new MutationObserver((_, observer) => {
    if (!document.querySelector(".map-canvas")) return;
    observer.disconnect();
    const afterPaint = () => setTimeout(() => Object.assign(seen, { drawn: performance.now() }));
    requestAnimationFrame(afterPaint);
  }).observe(document.body, { childList: true, subtree: true });
  // Chromium reports only the tasks that take over 50 ms.
  new PerformanceObserver((tasks) => {
    seen.longest = Math.max(seen.longest, ...tasks.getEntries().map(({ duration }) => duration));
  }).observe({ type: "longtask" });
}

async function panAndZoom({ mouse }) {
  await mouse.move(900, 450);
  for (let turn = 0; turn < 5; turn++) await mouse.wheel(0, -120);
  await mouse.down();
  await mouse.move(700, 350, { steps: 20 });
  await mouse.move(1100, 550, { steps: 20 });
  await mouse.up();
}

async function stepThroughFields(page) {
  const list = page.getByRole("listbox", { name: "Fields" });
  const drawnField = () => page.locator(".map-canvas").getAttribute("data-drawn");
  async function step(key) {
    const before = await drawnField();
    await list.press(key);
    await page.locator(`.map-canvas:not([data-drawn="${before}"])`).waitFor();
    return drawnField();
  }
  const last = await step("End");
  let drawn = await step("Home");
  while (drawn !== last) drawn = await step("ArrowDown");
}

async function measure(site, path, stepsThrough) {
  const browser = await chromium.launch(launchOptions);
  try {
    const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
    await page.goto(site.url);
    await page.waitForTimeout(PAUSE_MS);
    await page.evaluate(watch);
    await drop(page, [path]);
    await page.waitForFunction(() => globalThis.seen.drawn, null, { polling: 100 });
    await panAndZoom(page);
    if (stepsThrough) await stepThroughFields(page);
    const { dropped, drawn, longest } = await page.evaluate(() => globalThis.seen);
    return { time: drawn - dropped, longest, memory: await peakMegabytes(browser) };
  } finally {
    await browser.close();
  }
}

const folders = [process.argv[2], process.env.SCRATCH].filter(Boolean);
const site = await serve();
console.log(
  `| File | Drop to map, median of ${RUNS} | Longest main-thread task | Page and worker at most |`,
);
console.log("|---|--:|--:|--:|");
for (const { name, file, stepsThrough } of CASES) {
  const [path] = folders.flatMap((folder) =>
    readdirSync(folder)
      .filter((entry) => file.test(entry))
      .map((entry) => join(folder, entry)),
  );
  if (!path) continue;
  const runs = [];
  while (runs.length < RUNS) runs.push(await measure(site, path, stepsThrough && !runs.length));
  const sorted = (key) => runs.map((run) => Math.round(run[key])).sort((a, b) => a - b);
  const longest = sorted("longest").at(-1);
  const cells = [
    stepsThrough ? `${name}, then every field` : name,
    `${sorted("time")[RUNS >> 1]} ms`,
    longest > 0 ? `${longest} ms` : "under 50 ms",
    process.platform === "linux" ? `${sorted("memory").at(-1)} MB` : "not measured",
  ];
  console.log(`| ${cells.join(" | ")} |`);
}
site.close();
