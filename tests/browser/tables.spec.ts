import { readdirSync } from "node:fs";
import { type App, expect, fixture, test } from "./harness";

const [FIRST = "", SECOND = "", THIRD = "", PROLOGUE = ""] = readdirSync(fixture("local/xrit"))
  .sort()
  .map((name) => `local/xrit/${name}`);

async function search(app: App, query: string) {
  await app.page.getByRole("button", { name: "Search tables" }).first().click();
  await app.page.keyboard.type(query);
  return app.page.getByRole("dialog");
}

test("a SMOPS file's layers are named by its version", async ({ app }) => {
  await app.drop("local/smops-4.0.grib2");
  await expect(app.summary).toContainText("NOAA SMOPS 4.0");
  await expect(app.heading).toContainText("Blended_SM");
  await app.filter.fill("ASCAT_C");
  await expect(app.fields).toContainText([
    "ASCAT_C_SM",
    "ASCAT_C_hour",
    "ASCAT_C_minute",
    "ASCAT_C_QA",
  ]);
});

test("an uncertain SMOPS version is reported, and the user can set it", async ({ app, page }) => {
  await app.drop("local/smops-lone-218.grib2");
  await expect(app.heading).toContainText("BLENDEDSMMN");
  await app.openTab(/Findings/);
  await expect(app.view).toContainText("SMAPSM in 3.0");

  await page.getByRole("button", { name: "SMOPS 2.0" }).click();
  await page.getByRole("button", { name: /Version 3\.0/ }).click();
  await expect(app.heading).toContainText("NASA SMAP");
  await expect(app.view).toContainText("as you asked");
});

test("pointing at a SMOPS cell gives its time and its QA in words", async ({ app, page }) => {
  await app.drop("local/NPR_SMOPS_CMAP_D20180618.gr2");
  await app.filter.fill("AMSR2");
  await app.fields.filter({ hasText: "AMSR2 Liquid Volumetric Soil Moisture (" }).click();
  await expect(app.heading).toContainText("AMSR2SM");
  const box = await app.view.locator(`canvas[data-drawn="6"]`).boundingBox();
  if (!box) throw new Error("There is no map.");
  // Just north-west of the middle: row 7 and column 11 of 16 by 24.
  await expect(async () => {
    await page.mouse.move(box.x + box.width / 2 - 9, box.y + box.height / 2 - 9);
    await page.mouse.move(box.x + box.width / 2 - 8, box.y + box.height / 2 - 8);
    await expect(app.view).toContainText("05:21", { timeout: 500 });
  }).toPass();
  await expect(app.view).toContainText("overall quality good; frozen ground");
});

test("xRIT segments in any order open as one file", async ({ app }) => {
  await app.drop(THIRD, PROLOGUE, FIRST, SECOND);
  await expect(app.summary).toContainText("12 fields");
  await expect(app.fields.nth(3)).toContainText("Upper layer cloud top pressure");
  await app.openTab(/Findings/);
  await expect(app.view).toContainText("before EUMETSAT's move");
});

test("a missing xRIT segment is named, and can be dropped later", async ({ app }) => {
  await app.drop(THIRD, FIRST);
  await app.openTab(/Findings/);
  await expect(app.view).toContainText(/segment 2\b/i);
  await app.drop(SECOND);
  await expect(app.summary).toContainText("12 fields");
  await expect(app.view).toContainText("The headers are sound");
});

test("the user's table names fields until it is taken away", async ({ app, page }) => {
  await app.drop("local/table-130.grib1");
  await expect(app.fields.nth(2)).toContainText("NCRAIN");
  const text = "\ufeffOur names\r\n\r\nUNIT;Name;Code\r\n°C;Bodenwärme;130/153\r\n";
  await app.choose("names.csv", Buffer.from(text, "utf16le"));
  await expect(app.fields.nth(2)).toContainText("Bodenwärme°C");

  await page.getByRole("button", { name: "Stop using your table" }).click();
  await expect(app.fields.nth(2)).toContainText("NCRAIN");
});

test("a table that is ambiguous is refused with its line", async ({ app, page }) => {
  await app.choose("names.csv", "code,name\n0/0/0,One\n0/0/0,Another\n");
  await expect(page.getByRole("alert").first()).toContainText(/line 3.*line 2/i);
});

test("the tables can be searched with no file open", async ({ app }) => {
  const dialog = await search(app, "2/3/218");
  const rows = dialog.getByRole("row");
  // The answer to a half-typed code may show first.
  const ofCode = rows.filter({ hasText: "2/3/218" });
  await expect(ofCode.filter({ hasText: "NOAA SMOPS 3.0" })).toContainText("SMAPSM");
  await expect(ofCode.filter({ hasText: "NOAA SMOPS 2.0" })).toContainText("BLENDEDSMMN");
  await expect(rows.filter({ hasText: "2/3/210" })).toHaveCount(0);
  await app.expectAccessible();

  await dialog.getByRole("searchbox").fill("probability fire");
  await expect(rows.filter({ hasText: "3/1/192" })).toContainText("EUMETSAT");
  await dialog.getByRole("searchbox").fill("no such words");
  await expect(dialog).toContainText("No table has that");
});

test("markup in a table's rows stays text", async ({ app, page }) => {
  const markup = "<img src=x><b id=injected>bold</b>";
  await app.drop("local/table-130.grib1");
  await expect(app.heading).toBeVisible();
  await app.choose(
    "names.csv",
    `code,abbreviation,name,unit\n130/61,${markup},${markup},${markup}`,
  );
  await expect(app.heading).toContainText(markup);
  await expect(app.fields.first()).toContainText(markup);
  await app.openTab("Details");
  await expect(app.view).toContainText(markup);

  const dialog = await search(app, "130/61");
  await expect(dialog.getByRole("cell", { name: markup })).toHaveCount(3);
  await expect(page.locator("#injected, img[src=x]")).toHaveCount(0);
});
