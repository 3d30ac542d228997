import { readFileSync } from "node:fs";
import { FORECAST } from "./forecast.mjs";
import { expect, test } from "./harness";

const forecast = readFileSync(FORECAST);

// The module asks for the time at each step of a listing, which lets a test break it from within.
test.beforeEach(async ({ app }) => {
  await app.drop(FORECAST);
  await expect(app.fields).toHaveCount(10);
  await expect(app.view.locator("canvas").first()).toBeVisible();
  await app.openTab("Findings");
  await expect(app.view).toContainText(/headers/i);
});

test("a file that traps the worker is blamed, and the others open again", async ({ app, page }) => {
  await page.workers()[0].evaluate(() => {
    Date.now = () => {
      throw new WebAssembly.RuntimeError("unreachable");
    };
  });
  await app.choose("fatal.grib2", forecast);
  await expect(page.getByRole("region", { name: "Status" })).toContainText("started again");
  await expect(page.getByRole("alert")).toContainText("stopped the reader");

  await app.files.first().click();
  await expect(app.heading).toContainText("Temperature");
  await expect(app.fields).toHaveCount(10);
});

test("Cancel ends work that never pauses", async ({ app, page }) => {
  const [stuck] = page.workers();
  await stuck.evaluate(() => {
    Date.now = () => {
      for (;;);
    };
  });
  await app.choose("endless.grib2", forecast);
  const status = page.getByRole("region", { name: "Status" });
  await expect(status).toContainText("Reading endless.grib2");
  const replaced = page.waitForEvent("worker");
  await status.getByRole("button", { name: "Cancel" }).first().click();
  await replaced;

  await expect(app.files).toHaveText([/forecast\.grib2\s*10/]);
  await app.fields.nth(3).click();
  await expect(app.heading).toContainText("Relative humidity");
});
