// Times the page in Chromium on very large files, and prints a Markdown table. Linux only.
//   node bench/large-files.mjs FILE.grib2
// FILE is repeated to 2 GB and past 4 GiB, which needs 4.4 GB free in $SCRATCH or the temporary folder.

import {
  appendFileSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { chromium } from "@playwright/test";
import { drop, launchOptions, serve } from "../tests/browser/drive.mjs";
import { FORECAST, manyFields } from "../tests/browser/forecast.mjs";
import { peakMegabytes } from "./memory.mjs";

const PATIENCE_MS = 600_000;
/** The map of the fixture's last field, which ends each file. */
const LAST_FIELD =
  'canvas[data-drawn][aria-label*="Geopotential height"][aria-label*="2024-03-01"]';

/** Appends `piece` until the file has `size` bytes, then the fixture, whose last field is known. */
function grow(path, piece, size) {
  do appendFileSync(path, piece);
  while (statSync(path).size < size);
  appendFileSync(path, readFileSync(FORECAST));
}

async function measure(site, path) {
  const browser = await chromium.launch(launchOptions);
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
  page.setDefaultTimeout(PATIENCE_MS);
  await page.goto(site.url);
  await page.waitForTimeout(1500);

  /** Seconds from the start of `act` until an element that matches `selector` has this text. */
  async function time(act, selector, text) {
    const started = performance.now();
    await act();
    const has = ([selector, text]) =>
      [...document.querySelectorAll(selector)].some((it) => new RegExp(text).test(it.textContent));
    await page.waitForFunction(has, [selector, text]);
    return (performance.now() - started) / 1000;
  }

  const count = "[data-testid=field-count]";
  const firstRows = await time(() => drop(page, [path]), ".field-row", ".");
  const listed = firstRows + (await time(() => {}, "[data-testid=summary]", "fields · "));
  const fields = await page.locator(count).textContent();
  const list = page.getByRole("listbox", { name: "Fields" });
  const lastDrawn = await time(() => list.press("End"), LAST_FIELD, "^");
  const filter = (words) => () => page.getByRole("searchbox").fill(words);
  const firstFilter = await time(filter("nonesuch"), count, "^0 of");
  const nextFilter = await time(filter("geopotential"), count, "^[1-9].* of");

  const seconds = [firstRows, listed, lastDrawn, firstFilter, nextFilter].map((s) => s.toFixed(2));
  const size = `${(statSync(path).size / 1e9).toFixed(2)} GB`;
  const row = [`${size}, ${fields}`, ...seconds, await peakMegabytes(browser)];
  console.log(`| ${row.join(" | ")} |`);
  await browser.close();
}

const repeated = readFileSync(process.argv[2]);
const folder = mkdtempSync(join(process.env.SCRATCH ?? tmpdir(), "gridscope-large-"));
const path = join(folder, "large.grib2");
const site = await serve();
try {
  console.log(
    "| File | First rows, s | Listed, s | Last field drawn, s | First filter, s | Next filter, s | Peak memory, MB |",
  );
  console.log("|---|--:|--:|--:|--:|--:|--:|");
  for (const size of [2e9, 4.4e9]) {
    grow(path, repeated, size);
    await measure(site, path);
  }
  for (const count of [100_000, 1_000_000]) {
    writeFileSync(path, "");
    grow(path, manyFields(count - 10), 0);
    await measure(site, path);
  }
} finally {
  site.close();
  rmSync(folder, { recursive: true });
}
