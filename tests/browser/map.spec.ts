// In grib/forecast.grib2, ecCodes reads 278.6504 K at 40 N 95 W, and 280 K at 35 S 150 E.

import { readFileSync } from "node:fs";
import { expect, fixture, test } from "./harness";
import { MapPane, middleOf } from "./map-pane";

const FORECAST = "grib/forecast.grib2";
const VIRIDIS = { first: [68, 1, 84, 255], last: [253, 231, 37, 255] };

async function setRange(map: MapPane, from: number, to: number) {
  const { page } = map.app;
  await map.button("Display").click();
  await page.getByLabel("From", { exact: true }).fill(String(from));
  await page.getByLabel("To", { exact: true }).fill(String(to));
  await page.keyboard.press("Tab");
  await page.keyboard.press("Escape");
}

for (const build of ["site", "single file"] as const) {
  test.describe(build, () => {
    test.use({ build });

    test("draws the first field north up, and gives the value under the pointer", async ({
      app,
    }) => {
      const map = new MapPane(app);
      await map.open(FORECAST);
      await expect(map.bar).toHaveAccessibleName(/250 to 300 K/);
      await expect(app.page.getByRole("region", { name: "Statistics" })).toContainText("Min251");

      const kansas = await map.find("40N 95W");
      const middle = await middleOf(map.canvas);
      expect([kansas.x < middle.x, kansas.y < middle.y]).toEqual([true, true]);
      await app.page.mouse.move(kansas.x, kansas.y);
      await expect(map.readout).toContainText("278.6504 K");
      await expect(map.readout).toContainText("40.000°N 95.000°W");

      await setRange(map, 279, 280);
      await expect.poll(() => map.pixel(kansas)).toEqual(VIRIDIS.first);
      await setRange(map, 270, 278);
      await expect.poll(() => map.pixel(kansas)).toEqual(VIRIDIS.last);
    });
  });
}

test("the coast lies where Natural Earth has it, and can be turned off", async ({ app }) => {
  const map = new MapPane(app);
  await map.open(FORECAST);
  await setRange(map, 0, 1);
  // The desert coast of Namibia crosses 22 S at 14.2 E. The sea is open for degrees to its west.
  const coast = await map.find("22S 14.2E");
  await expect.poll(() => map.leastRed({ ...coast, x: coast.x - 12 }, 1)).toBe(253);
  expect(await map.leastRed(coast, 1)).toBeLessThan(190);
  await map.button("Display").click();
  await app.page.getByLabel("Coastlines").uncheck();
  await expect.poll(() => map.leastRed(coast, 1)).toBe(253);
});

test("the wheel zooms about the pointer, and a drag carries the map along", async ({ app }) => {
  const map = new MapPane(app);
  const { mouse } = app.page;
  await map.open(FORECAST);
  const { x, y } = await map.find("40N 95W");
  await mouse.move(x, y);
  await mouse.wheel(0, -1000);
  await mouse.move(x + 20, y);
  await expect(map.readout).toContainText("40.000°N 95.000°W");
  await mouse.down();
  await mouse.move(x + 220, y + 100, { steps: 4 });
  await mouse.up();
  await mouse.move(x + 221, y + 100);
  await expect(map.readout).toContainText("40.000°N 95.000°W");
  await map.button("Show the whole field").click();
  await mouse.move(x + 20, y);
  await expect(map.readout).toContainText(/40\.000°N 8[05]\.000°W/);
});

test("the keyboard pans, zooms and picks without changing the field", async ({ app }) => {
  const map = new MapPane(app);
  await map.open(FORECAST);
  await map.canvas.focus();
  for (const key of [..."++++", "ArrowUp", "ArrowLeft"]) await app.page.keyboard.press(key);
  await expect(map.readout).toContainText(/5\.000°N 5\.000°W/);
  await app.page.keyboard.press("Enter");
  await expect(map.series).toContainText("5.000°N 5.000°W");
  await expect(app.heading).toContainText("Temperature");
  await app.expectAccessible();
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true });

  test("two fingers zoom, and a tap reads a cell", async ({ app }) => {
    const map = new MapPane(app);
    await map.open(FORECAST);
    const { x, y } = await middleOf(map.canvas);
    const input = await app.page.context().newCDPSession(app.page);
    const touch = (type: "touchStart" | "touchMove", apart: number) =>
      input.send("Input.dispatchTouchEvent", {
        type,
        touchPoints: [-apart, apart].map((dx, id) => ({ x: x + dx, y, id })),
      });
    await touch("touchStart", 15);
    await touch("touchMove", 150);
    await input.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
    // Ten times closer, 100 pixels are 9.6 degrees from the middle at 2.5 W.
    await app.page.touchscreen.tap(x + 100, y);
    await expect(map.series).toContainText(/0\.000°N 5\.000°E/);
    expect(await app.page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
  });
});

test("cells far enough apart get their values printed", async ({ app }) => {
  const map = new MapPane(app);
  await map.open(FORECAST);
  await setRange(map, 0, 1);
  const cell = await map.find("45S 125W");
  await app.page.mouse.move(cell.x, cell.y);
  await app.page.mouse.wheel(0, -1200);
  const hasInk = async () => (await map.leastRed(cell, 12)) < 100;
  await expect.poll(hasInk).toBe(true);
  await map.button("Display").click();
  await app.page.getByLabel("Values in large cells").uncheck();
  await expect.poll(hasInk).toBe(false);
});

test("a display unit comes on request, is labelled, and is remembered", async ({ app }) => {
  const map = new MapPane(app);
  await map.open(FORECAST);
  await map.button("Display").click();
  await app.page.getByLabel("Magma").check();
  await app.page.getByLabel("Unit").selectOption("°C");
  await expect(map.bar).toHaveAccessibleName(/°C/);
  await app.expectAccessible();

  await app.page.reload();
  await map.open(FORECAST);
  await expect(app.view).toContainText("converted from K");
  const { x, y } = await map.find("35S 150E");
  await app.page.mouse.move(x, y);
  await expect(map.readout).toContainText("6.85 °C stored as 280 K");
  await map.button("Display").click();
  await expect(app.page.getByLabel("Magma")).toBeChecked();
});

test("missing cells are grey, counted and named", async ({ app }) => {
  const map = new MapPane(app);
  await map.open(FORECAST);
  await app.fields.filter({ hasText: /soil moisture/i }).click();
  await expect(app.page.getByRole("list", { name: "Legend" })).toContainText("No data");
  const sea = await map.find("45S 125W");
  await app.page.mouse.move(sea.x, sea.y);
  await expect(map.readout).toContainText("No data");
  const [red = 0, , blue = 0] = await map.pixel(sea);
  expect([red > 200, blue - red < 16]).toEqual([true, true]);
});

test("a coded field has a legend, and its cells are put into words", async ({ app }) => {
  const map = new MapPane(app);
  await map.open("local/fir.grib2");
  const legend = app.page.getByRole("list", { name: "Legend" });
  await expect(legend).toContainText(/0: No fire.*1: Possible fire.*2: Probable fire/i);
  await expect(map.bar).toBeHidden();
  await map.canvas.hover();
  await expect(map.readout).toContainText(/fire/i);
});

test("a SMOPS cell shows its observation time and its quality in words", async ({ app }) => {
  const map = new MapPane(app);
  await map.open("local/NPR_SMOPS_CMAP_D20170118.gr2");
  await app.filter.fill("AMSR2");
  await app.fields.filter({ hasText: /AMSR2/ }).filter({ hasText: "m³" }).first().click();
  await expect(app.heading).toContainText("AMSR2");
  const { x, y } = await map.find("38.125, -97.375");
  await app.page.mouse.move(x, y);
  await expect(map.readout).toContainText("0.271875");
  await expect(map.readout).toContainText("05:21");
  await expect(map.readout).toContainText(/frozen ground/i);
});

test("stepping and playing through time hold the colour range", async ({ app }) => {
  const map = new MapPane(app);
  await map.open("grib/series-00.grib2", "grib/series-06.grib2", "grib/series-12.grib2");
  const figures = app.page.getByRole("region", { name: "Statistics" });
  await expect(map.bar).toHaveAccessibleName(/250 to 300 K/);
  await map.button("Previous time").click();
  await expect(figures).toContainText("Min252");
  await expect(map.bar).toHaveAccessibleName(/250 to 300 K/);
  await map.button("Refit").click();
  await expect(map.bar).toHaveAccessibleName(/252 to 302 K/);

  await map.button("Play through time").click();
  await app.page.waitForFunction(() => document.body.textContent?.includes("Min251"));
  await map.button("Pause").click();
  await expect(map.bar).toHaveAccessibleName(/252 to 302 K/);
});

test("a field that cannot be decoded says why", async ({ app }) => {
  const map = new MapPane(app);
  const bytes = readFileSync(fixture("grib/series-00.grib2"));
  let section = 16;
  while (bytes[section + 4] !== 5) section += bytes.readUInt32BE(section);
  bytes.writeUInt16BE(49_999, section + 9);
  await app.choose("odd.grib2", bytes);
  await expect(app.view).toContainText(/cannot be drawn.*49999/);
  await map.open(FORECAST);
});
