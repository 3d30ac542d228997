import { serve } from "./drive.mjs";
import { FORECAST } from "./forecast.mjs";
import { expect, test } from "./harness";

for (const colorScheme of ["light", "dark"] as const) {
  test(`no serious axe violation in the ${colorScheme} theme`, async ({ app, page }) => {
    await page.emulateMedia({ colorScheme });
    await expect(page.locator("html")).toHaveAttribute("data-theme", colorScheme);
    await app.expectAccessible();

    await page.getByRole("button", { name: "About" }).click();
    await expect(page.getByRole("dialog")).toContainText("Natural Earth");
    await app.expectAccessible();
    await page.keyboard.press("Escape");
    await expect(page.getByRole("button", { name: "About" })).toBeFocused();

    await app.drop(FORECAST);
    await expect(app.fields).toHaveCount(10);
    for (const tab of await page.getByRole("tab").all()) {
      await tab.click();
      await app.expectAccessible();
    }
  });
}

test("a chosen theme is remembered, and a broken setting is ignored", async ({ app: { page } }) => {
  await page.getByRole("button", { name: "Theme" }).click();
  await page.getByRole("button", { name: "Dark" }).click();
  await page.reload();
  await expect(page.locator("html")).toHaveAttribute("data-theme", "dark");

  await page.evaluate(() => localStorage.setItem("gridscope.settings.1", '{"theme":"sepia"}'));
  await page.reload();
  await expect(page.locator("html")).toHaveAttribute("data-theme", "light");
});

test("at 390 pixels every view fits and the list is a tap away", async ({ app, page }) => {
  await page.setViewportSize({ width: 390, height: 844 });
  await app.drop(FORECAST);
  await page.getByRole("button", { name: "Files and fields" }).click();
  await app.fields.nth(3).click();
  await expect(app.heading).toContainText("Relative humidity");
  for (const tab of await page.getByRole("tab").all()) {
    await tab.click();
    expect(await app.view.evaluate((view) => view.scrollWidth)).toBeLessThanOrEqual(390);
  }
  await expect(page.getByRole("button", { name: "About" })).toBeInViewport({ ratio: 1 });
  await app.expectAccessible();
});

test("after one visit the site and its samples work offline", async ({ app, page, site }) => {
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  site.close();
  await page.reload();
  await page.getByRole("button", { name: /^SMOPS/ }).click();
  await expect(app.summary).toContainText("SMOPS");
  await expect(app.view.locator("canvas").first()).toBeVisible();
});

for (const build of ["site", "single file"] as const) {
  test.describe(build, () => {
    test.use({ build });

    for (const sample of ["SMOPS", "SMAP", "OCA"]) {
      test(`the ${sample} sample opens and is labelled as made`, async ({ app, page }) => {
        await page.getByRole("button", { name: new RegExp(`^${sample}`) }).click();
        await expect(app.summary).toContainText(new RegExp(`${sample}.*fields.*made sample`));
        await expect(app.view.locator("canvas").first()).toBeVisible();
      });
    }

    test("the policy stops the page and its worker reaching another origin", async ({ app }) => {
      const other = await serve();
      const reach = (url) => fetch(url, { mode: "no-cors" }).then(Boolean, () => false);
      // A page of its own, since the harness fails a test on any refused request.
      const page = await app.page.context().newPage();
      const started = page.waitForEvent("worker");
      await page.goto(app.page.url());
      expect(await page.evaluate(reach, other.url)).toBe(false);
      expect(await (await started).evaluate(reach, other.url)).toBe(false);

      await page.goto(other.url.replace("gridscope/", "gridscope/service-worker.js"));
      expect(await page.evaluate(reach, other.url)).toBe(true);
      other.close();
    });
  });
}
