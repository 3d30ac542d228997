import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { FORECAST } from "./forecast.mjs";
import { expect, test } from "./harness";

const forecast = readFileSync(FORECAST);

test("a file that cannot be read gets a sentence, and the page stays usable", async ({ app }) => {
  await app.choose("gfs.grib2", "<!DOCTYPE html><html><title>403 Forbidden</title></html>");
  await expect(app.page.getByRole("alert")).toContainText(/HTML.*403 Forbidden/s);
  await app.expectAccessible();

  await app.drop(FORECAST);
  await expect(app.heading).toContainText("Temperature");
  await expect(app.files).toHaveCount(2);
});

test("gzip is recognised by content", async ({ app }) => {
  await app.choose("download", gzipSync(forecast));
  await expect(app.summary).toContainText("10 fields");
});

test("compressed files past the memory budget still give their values", async ({ app }, info) => {
  // Each unpacks to 50 MB, so the third and fourth leave the module's memory.
  const packed = gzipSync(Buffer.concat([forecast, Buffer.alloc(50e6)]));
  const paths = ["a", "b", "c", "d"].map((name) => info.outputPath(`${name}.gz`));
  for (const path of paths) writeFileSync(path, packed);
  await app.page.workers()[0].evaluate(() => {
    const Original = Blob;
    globalThis.spilled = 0;
    globalThis.Blob = class extends Original {
      constructor(parts) {
        super(parts);
        if (parts[0] instanceof Original) globalThis.spilled++;
      }
    };
  });
  await app.drop(...paths);
  await expect(app.files.last()).toHaveText(/d\.gz\s*10/);
  await expect.poll(() => app.page.workers()[0].evaluate(() => globalThis.spilled)).toBe(2);

  await app.files.last().click();
  await app.fields.last().click();
  await expect(app.summary).toContainText("d.gz");
  await expect(app.view.getByRole("region", { name: "Statistics" })).toContainText("5455");
});

test("a dropped folder opens in name order, without its hidden files", async ({ app }, info) => {
  const folder = info.outputPath("run");
  mkdirSync(join(folder, "later"), { recursive: true });
  copyFileSync(FORECAST, join(folder, "f9.grib2"));
  copyFileSync(FORECAST, join(folder, "later/f12.grib2"));
  writeFileSync(join(folder, ".DS_Store"), "not data");
  await app.drop(folder);
  await expect(app.files).toHaveText([/^f9\.grib2\s*10/, /^f12\.grib2\s*10/]);
});

test("changing file keeps the quantity, and closing goes on to the next", async ({ app }) => {
  await app.drop(FORECAST);
  await app.fields.filter({ hasText: "Relative humidity" }).first().click();
  await app.choose("second.grib2", forecast);
  await expect(app.summary).toContainText("second.grib2");
  await app.fields.filter({ hasText: "Geopotential height" }).first().click();

  await app.files.first().click();
  await expect(app.summary).toContainText("forecast.grib2");
  await expect(app.heading).toContainText("Geopotential height");

  await app.page.keyboard.press("Delete");
  await expect(app.files).toHaveText([/second\.grib2/]);
  await expect(app.fields).toHaveCount(10);
  await app.page.getByRole("button", { name: "Close", exact: true }).click();
  await expect(app.page.getByText("Drop files or a folder here")).toBeVisible();
});

test("dropping an open file again does not open it twice", async ({ app }) => {
  await app.drop(FORECAST);
  await app.choose("second.grib2", forecast);
  await expect(app.summary).toContainText("second.grib2");
  await app.drop(FORECAST);
  await expect(app.summary).toContainText("forecast.grib2");
  await expect(app.files).toHaveCount(2);
});

test("the user's table renames open fields until it is removed", async ({ app }) => {
  await app.drop(FORECAST);
  await expect(app.heading).toContainText("Temperature");
  await app.choose("mine.csv", "discipline,category,number,name,unit\n0,0,0,<b>Warmth</b>,K\n");
  await expect(app.heading).toContainText("<b>Warmth</b>");
  await expect(app.fields.first()).toContainText("<b>Warmth</b>");
  await expect(app.files).toHaveCount(1);

  await app.page.getByRole("button", { name: "Stop using your table" }).click();
  await expect(app.heading).toContainText("Temperature");
  await expect(app.fields.first()).toContainText("Temperature");
});

test("markup in a file's name stays text", async ({ app }) => {
  const name = '<img src=x onerror="document.title=1"><i>.grib2';
  await app.choose(name, forecast);
  await expect(app.summary).toContainText(name);
  await expect(app.files).toContainText([name]);
  await expect(app.page).toHaveTitle(`${name} · Gridscope`);
  await expect(app.page.locator("img[src=x]")).toHaveCount(0);
});
