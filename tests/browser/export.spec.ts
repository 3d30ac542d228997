// grib/forecast.grib2 is global at 5 degrees, and ecCodes reads 278.6504 K at 40 N 95 W.

import { readFileSync } from "node:fs";
import { manyFields } from "./forecast.mjs";
import { type App, expect, fixture, test } from "./harness";
import { csvRows, MapPane } from "./map-pane";

const FORECAST = "grib/forecast.grib2";

async function openMenu(app: App) {
  const map = new MapPane(app);
  await map.open(FORECAST);
  await map.button("Export").click();
  return map;
}

async function chooseBox(app: App, edges: Record<string, number>) {
  await app.page.getByLabel("A box").check();
  for (const [name, degrees] of Object.entries(edges))
    await app.page.getByLabel(name, { exact: true }).fill(String(degrees));
}

const KANSAS = { South: 34, West: -101, North: 41, East: -89 };

test("CSV has every point, or those in a box", async ({ app }) => {
  const map = await openMenu(app);
  const whole = await map.save(map.button(/^CSV/));
  expect(whole.name).toMatch(/^TMP.*\.csv$/);
  expect(csvRows(whole.bytes)).toHaveLength(72 * 37);

  await map.button("Export").click();
  await chooseBox(app, KANSAS);
  await app.expectAccessible();
  const rows = csvRows((await map.save(map.button(/^CSV/))).bytes);
  expect(rows).toHaveLength(6);
  const row = rows.find(({ lat, lon }) => Number(lat) === 40 && Number(lon) === -95);
  expect(Number(row?.value)).toBeCloseTo(278.6504, 3);
});

test("missing values are empty in CSV, or left out on request", async ({ app }) => {
  const map = new MapPane(app);
  await map.open(FORECAST);
  await app.fields.filter({ hasText: /soil moisture/i }).click();
  await map.button("Export").click();
  const all = csvRows((await map.save(map.button(/^CSV/))).bytes);
  await map.button("Export").click();
  await app.page.getByLabel("Leave out missing").check();
  const kept = csvRows((await map.save(map.button(/^CSV/))).bytes);
  expect(all.filter(({ value }) => value === "")).toHaveLength(72 * 18);
  expect(kept).toEqual(all.filter(({ value }) => value !== ""));
});

test("a box that is upside down, or holds no point, is refused in words", async ({ app }) => {
  const map = await openMenu(app);
  await chooseBox(app, { ...KANSAS, South: 50 });
  await expect(app.page.getByRole("alert")).toContainText("south edge");
  await expect(map.button(/^GeoTIFF/)).toBeDisabled();
  await chooseBox(app, { South: 1, West: 1, North: 2, East: 2 });
  await map.button(/^GeoTIFF/).click();
  await expect(app.page.getByText("No grid point lies in the box")).toBeVisible();
});

test("the NumPy array is north up", async ({ app }) => {
  const map = await openMenu(app);
  await chooseBox(app, KANSAS);
  const { bytes } = await map.save(map.button(/^NumPy/));
  const start = 10 + bytes.readUInt16LE(8);
  expect(bytes.toString("latin1", 0, start)).toMatch(/^\x93NUMPY.*'<f4'.*'shape': \(2, 3\)/s);
  expect(bytes.readFloatLE(start + 4)).toBeCloseTo(278.6504, 3);
});

test("the GeoTIFF has the box's size and corner", async ({ app }) => {
  const map = await openMenu(app);
  await chooseBox(app, KANSAS);
  const { name, bytes } = await map.save(map.button(/^GeoTIFF/));
  expect([name.endsWith(".tif"), bytes.toString("latin1", 0, 3)]).toEqual([true, "II*"]);
  const directory = bytes.readUInt32LE(4);
  const entries = Array.from({ length: bytes.readUInt16LE(directory) }, (_, nth) => {
    const entry = directory + 2 + 12 * nth;
    return [bytes.readUInt16LE(entry), bytes.readUInt32LE(entry + 8)] as const;
  });
  const [width, height, tiePoint = 0] = [256, 257, 33922].map((tag) => new Map(entries).get(tag));
  const corner = [24, 32].map((offset) => bytes.readDoubleLE(tiePoint + offset));
  expect([width, height, ...corner]).toEqual([3, 2, -102.5, 42.5]);
});

test("the PNG has a title, the map and a colour bar", async ({ app }) => {
  const map = await openMenu(app);
  const { bytes } = await map.save(map.button(/^PNG/));
  const found = await app.page.evaluate(
    async (numbers) => {
      const image = await createImageBitmap(new Blob([new Uint8Array(numbers)]));
      const context = new OffscreenCanvas(image.width, image.height).getContext("2d");
      context?.drawImage(image, 0, 0);
      const colorsAt = (y: number) =>
        new Set(new Uint32Array(context?.getImageData(0, y, image.width, 1).data.buffer ?? []))
          .size;
      const rows = { margin: 4, title: 50, map: image.height / 2, bar: image.height - 122 };
      return Object.fromEntries(Object.entries(rows).map(([name, y]) => [name, colorsAt(y)]));
    },
    [...bytes],
  );
  expect(found.margin).toBe(1);
  expect(found.title).toBeGreaterThan(5);
  expect(found.map).toBeGreaterThan(15);
  expect(found.bar).toBeGreaterThan(200);
});

test("the GRIB subset is the ticked messages, byte for byte", async ({ app }) => {
  const map = new MapPane(app);
  await map.open(FORECAST);
  for (const nth of [3, 1]) await app.fields.nth(nth).locator(".tick").click();
  await map.button("Export").click();
  const { name, bytes } = await map.save(map.button(/^GRIB subset.*2 ticked/));

  const messages = [];
  for (let rest = readFileSync(fixture(FORECAST)); rest.length > 0; ) {
    const length = Number(rest.readBigUInt64BE(8));
    messages.push(rest.subarray(0, length));
    rest = rest.subarray(length);
  }
  expect(name).toBe("forecast_subset.grib2");
  expect(bytes.equals(Buffer.concat(messages.filter((_, nth) => nth === 1 || nth === 3)))).toBe(
    true,
  );
});

test("the field list is whole in JSON and in CSV, however long", async ({ app }) => {
  const map = new MapPane(app);
  await app.choose("long.grib2", manyFields(1200));
  await expect(map.canvas).toBeVisible();
  const ids = Array.from({ length: 1200 }, (_, nth) => String(nth + 1));
  await map.button("Export").click();
  const { fields } = JSON.parse(String((await map.save(map.button(/list as JSON/))).bytes));
  expect(fields.map(({ id }: { id: string }) => id)).toEqual(ids);
  expect(fields[0]).toMatchObject({ code: "0/0/0", unit: "K" });
  await map.button("Export").click();
  expect(csvRows((await map.save(map.button(/list as CSV/))).bytes).map(({ id }) => id)).toEqual(
    ids,
  );
});

test("the projection is copied as PROJ text", async ({ app, context }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  const map = new MapPane(app);
  await map.open("local/fir.grib2");
  await map.button("Export").click();
  await map.button(/^PROJ/).click();
  await app.page.getByRole("button", { name: "Copy", exact: true }).click();
  await expect(app.page.getByRole("dialog")).toContainText("Copied");
  expect(await app.page.evaluate(() => navigator.clipboard.readText())).toContain("+proj=geos");
});
