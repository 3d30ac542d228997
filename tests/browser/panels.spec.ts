import { readFileSync } from "node:fs";
import { type App, expect, fixture, test } from "./harness";

const FORECAST = readFileSync(fixture("grib/forecast.grib2"));

/** Where each message starts, by the lengths in their indicator sections. */
function messageStarts(bytes: Buffer): number[] {
  const starts = [];
  for (let at = 0; at < bytes.length; at += Number(bytes.readBigUInt64BE(at + 8))) starts.push(at);
  return starts;
}

const [, SECOND = 0, THIRD = 0] = messageStarts(FORECAST);

const hex = (app: App) => app.view.getByRole("slider", { name: "Bytes" });
const litBytes = (app: App) => hex(app).locator(".hex-digits .lit");
const chosenRow = (app: App) => app.view.getByRole("treeitem", { selected: true });

async function open(app: App, tab: string, ...paths: string[]) {
  await app.drop(...paths);
  await expect(app.heading).toBeVisible();
  await app.openTab(tab);
}

test("a header's row gives its octets, value and meaning, and leads to its bytes", async ({
  app,
}) => {
  await open(app, "Details", "grib/forecast.grib2");
  await app.view.getByRole("searchbox").fill("centre ncep");
  const row = app.view.getByRole("treeitem", { name: /Environmental Prediction/ }).last();
  await expect(row).toContainText("6–7");
  await row.click();
  await app.expectAccessible();

  await app.view.getByRole("button", { name: "Show bytes" }).click();
  // Section 0 has 16 octets, and NCEP is centre 7.
  await expect(hex(app)).toHaveAttribute("aria-valuenow", "21");
  await expect(litBytes(app)).toHaveText(["00", "07"]);
  await expect(chosenRow(app)).toContainText("Environmental Prediction");
  await app.expectAccessible();
});

test("bytes and rows light each other, by pointer and by keyboard", async ({ app, page }) => {
  await open(app, "Bytes", "grib/forecast.grib2");
  await hex(app).locator('.hex-digits [data-byte="2"]').click();
  await expect(litBytes(app)).toHaveText(["47", "52", "49", "42"]);
  await expect(chosenRow(app)).toContainText("GRIB");

  await expect(hex(app)).toBeFocused();
  for (let step = 0; step < 5; step++) await page.keyboard.press("ArrowRight");
  await expect(chosenRow(app)).toContainText(/edition/i);

  await page.keyboard.press("Tab");
  await page.keyboard.press("ArrowDown");
  await expect(chosenRow(app)).toContainText(`${SECOND}`);
  await expect(litBytes(app)).toHaveCount(8);
});

test("going to another message's byte shows its field", async ({ app }) => {
  await open(app, "Bytes", "grib/forecast.grib2");
  const goTo = app.view.getByRole("textbox", { name: "Go to byte" });
  await goTo.fill(`0x${THIRD.toString(16)}`);
  await goTo.press("Enter");
  await expect(app.heading).toContainText("VGRD");
  await expect(litBytes(app)).toHaveText(["47", "52", "49", "42"]);

  await app.view.getByRole("button", { name: "Previous message or gap" }).click();
  await expect(app.heading).toContainText("UGRD");
  await expect(hex(app)).toHaveAttribute("aria-valuenow", `${SECOND}`);
});

test("a cut file keeps its whole messages, and its finding leads to the cut one", async ({
  app,
}) => {
  await app.choose("cut.grib2", FORECAST.subarray(0, THIRD + 300));
  await expect(app.fields.nth(1)).toContainText("UGRD");
  await app.openTab(/Findings/);
  await expect(app.view).toContainText("Some data are lost");
  await app.expectAccessible();

  const error = app.view
    .getByRole("listitem")
    .filter({ hasText: /^error/ })
    .first();
  await error.getByRole("button", { name: /^Show byte/ }).click();
  await expect(hex(app)).toBeFocused();
  const cursor = Number(await hex(app).getAttribute("aria-valuenow"));
  expect(cursor).toBeGreaterThanOrEqual(THIRD);
  expect(cursor).toBeLessThan(THIRD + 300);
  const stored = FORECAST.toString("hex", cursor, cursor + 1);
  await expect(hex(app).locator(".hex-digits .lit.cursor")).toHaveText(stored);
  await expect(app.view.getByRole("img", { name: /messages, damaged/ })).toBeVisible();
});

test("a sound file is called sound only once its values are checked", async ({ app }) => {
  await open(app, "Findings", "grib/levels.grib2");
  await expect(app.view).toContainText("The headers are sound");
  await app.view.getByRole("button", { name: "Check every value" }).click();
  await expect(app.view).toContainText("This file is sound");
});

test("bytes beyond the first megabyte can be reached", async ({ app, page }) => {
  const gap = Buffer.alloc(3 * 2 ** 20);
  await app.choose("padded.grib2", Buffer.concat([FORECAST.subarray(0, SECOND), gap, FORECAST]));
  await expect(app.heading).toBeVisible();
  await app.openTab("Bytes");
  await hex(app).focus();
  await page.keyboard.press("End");
  await expect(litBytes(app)).toHaveText(["37", "37", "37", "37"]);
  await expect(app.heading).toContainText("SOILW");
  await expect(hex(app)).toBeFocused();
});

test("two files are compared in their headers, their values and on a map", async ({ app }) => {
  await open(app, "Compare", "grib/series-00.grib2", "grib/series-12.grib2");
  await expect(app.view.getByTestId("tally")).toHaveText("1 different");
  // The fixture warms by 1 K every 6 hours.
  const figures = app.view.getByRole("definition");
  await expect(figures.nth(0)).toHaveText(/^2(\.00\d)? K$/);
  await expect(figures.nth(1)).toHaveText(/^2 K$/);
  await expect(app.view.getByRole("row", { name: /forecast time/i })).toContainText("12");
  await expect(app.view.locator("canvas").first()).toBeVisible();
  await app.expectAccessible();
});

test("fields are paired whatever their order, and those without a partner are named", async ({
  app,
}) => {
  await open(app, "Compare", "grib/forecast.grib2");
  await expect(app.view).toContainText("Open a second file");
  const swapped = [FORECAST.subarray(SECOND, THIRD), FORECAST.subarray(0, SECOND)];
  await app.choose("swapped.grib2", Buffer.concat(swapped));
  await expect(app.view.getByTestId("tally")).toHaveText("2 identical, 4 only in B");

  await app.view.getByRole("checkbox", { name: "Only differences" }).check();
  const pairs = app.view.getByRole("listbox", { name: "Pairs" }).getByRole("option");
  await expect(pairs).toHaveCount(4);
  await pairs.first().click();
  await expect(app.view).toContainText("Only B has this field");
});

test("the same tree shows an HDF5 dataset's attributes, and the file's", async ({ app }) => {
  await open(app, "Details", "smap/SMAP_L4_SM_gph_20200127T193000_Vv7032_001.h5");
  await expect(app.view.getByRole("treeitem", { name: /^units/ })).toContainText("m3 m-3");
  await app.view.getByRole("button", { name: "Whole file" }).click();
  await app.view.getByRole("searchbox").fill("shortName");
  await expect(app.view.getByRole("treeitem", { name: /SPL4SMGP/ }).first()).toBeVisible();
});
