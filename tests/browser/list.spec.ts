import { writeFileSync } from "node:fs";
import { FORECAST, manyFields } from "./forecast.mjs";
import { expect, test } from "./harness";

test("words, level and time narrow the list", async ({ app, page }) => {
  await app.drop(FORECAST);
  await app.filter.fill("temp 500");
  await expect(app.fields).toHaveText([/Temperature.*500 hPa/, /Temperature.*500 hPa/]);
  await expect(page.getByTestId("field-count")).toHaveText("2 of 10 fields");

  await app.filter.fill("snow");
  await page.getByRole("button", { name: "Clear the filter" }).click();
  await expect(app.fields).toHaveCount(10);

  await page.getByRole("button", { name: "Level, time and order" }).click();
  await page.getByRole("combobox", { name: "Level" }).selectOption("850 hPa");
  await expect(app.fields).toHaveCount(4);
  await page.getByRole("combobox", { name: "Time" }).selectOption("2024-03-01 06:00 UTC");
  await expect(app.fields).toHaveText([/^Temperature/, /^Relative humidity/]);
});

test("the order can be chosen, and is remembered", async ({ app, page }) => {
  await app.drop(FORECAST);
  await page.getByRole("button", { name: "Level, time and order" }).click();
  await page.getByRole("combobox", { name: "Sort by" }).selectOption("Name");
  await expect(app.fields.first()).toContainText("Geopotential height");

  await page.reload();
  await app.drop(FORECAST);
  await expect(app.fields.first()).toContainText("Geopotential height");
});

test("arrow keys step through the fields without a click", async ({ app, page }) => {
  await app.drop(FORECAST);
  await expect(app.heading).toContainText("2 m above ground");
  for (const key of ["ArrowDown", "ArrowDown", "ArrowDown"]) await page.keyboard.press(key);
  await expect(app.heading).toContainText("Relative humidity");
  await page.keyboard.press("ArrowUp");
  await expect(app.heading).toContainText(/Temperature.*500 hPa/);
});

test("a file can be opened, filtered and ticked by keyboard alone", async ({ app, page }) => {
  async function tabTo(target) {
    for (let presses = 0; presses < 30; presses++) {
      await page.keyboard.press("Tab");
      if (await target.evaluate((element) => element === document.activeElement)) return;
    }
    throw new Error("Tab never reached the control.");
  }

  const chooser = page.waitForEvent("filechooser");
  await tabTo(page.getByRole("button", { name: "Open files" }));
  await page.keyboard.press("Enter");
  await (await chooser).setFiles(FORECAST);
  await expect(app.fields).toHaveCount(10);

  await page.keyboard.press("/");
  await page.keyboard.type("height");
  await expect(app.fields).toHaveCount(2);
  await tabTo(page.getByRole("listbox", { name: "Fields" }));
  await page.keyboard.press("End");
  await expect(app.heading).toContainText(/Geopotential height.*06:00/);
  await page.keyboard.press("Space");
  await expect(app.fields.last()).toHaveAttribute("aria-checked", "true");

  await tabTo(page.getByRole("tab", { name: "Map" }));
  await page.keyboard.press("ArrowRight");
  await expect(page.getByRole("tab", { selected: true })).not.toHaveText("Map");
  await expect(page.getByRole("tab", { selected: true })).toBeFocused();
});

test("a list too tall for the browser reaches its last row with few elements", async ({
  app,
  page,
}, info) => {
  writeFileSync(info.outputPath("long.grib2"), manyFields(200_000));
  await app.drop(info.outputPath("long.grib2"));
  await expect(page.getByTestId("field-count")).toHaveText("200,000 fields");
  const list = page.getByRole("listbox", { name: "Fields" });
  await list.evaluate((element) => element.scrollTo(0, element.scrollHeight));
  await expect(app.fields.last()).toHaveAttribute("aria-posinset", "200000");
  await expect(app.fields.last()).toBeInViewport({ ratio: 0.9 });
  expect(await app.fields.count()).toBeLessThan(40);

  await app.fields.last().click();
  // 199,999 hours after the start of March 2024.
  await expect(app.heading).toContainText("2046-12-24 07:00");
  await list.press("Home");
  await expect(app.fields.first()).toHaveAttribute("aria-posinset", "1");
});
