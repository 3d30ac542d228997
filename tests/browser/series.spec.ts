// The expected values are those that ecCodes reads from the fixtures.

import { readFileSync } from "node:fs";
import { manyFields } from "./forecast.mjs";
import { expect, fixture, test } from "./harness";
import { csvRows, MapPane, middleOf } from "./map-pane";

const expected = JSON.parse(readFileSync(fixture("grib/expected.json"), "utf8"));
const inKansas = (field: { samples: { value: number }[] }) => field.samples[0]?.value ?? 0;

test("a typed place gives a time series over all open files, in time order", async ({ app }) => {
  const map = new MapPane(app);
  await map.open("grib/series-12.grib2");
  await map.open("grib/series-00.grib2", "grib/series-06.grib2");
  await map.typePlace("40°00′N 95°W");
  await expect(map.series.getByRole("img")).toHaveAccessibleName(/Time series of 3 values/);
  await app.expectAccessible();

  const rows = csvRows((await map.save(map.button("CSV"))).bytes);
  for (const [nth, hour] of ["00", "06", "12"].entries()) {
    expect(rows[nth]?.valid_time).toBe(`2024-03-01T${hour}:00:00Z`);
    expect(Number(rows[nth]?.value)).toBeCloseTo(inKansas(expected[`series-${hour}.grib2`][0]), 3);
  }
  expect(rows).toHaveLength(3);

  await map.series.locator(".u-over").click();
  await expect(app.summary).toContainText("series-06.grib2");
});

test("a click gives a profile across levels", async ({ app }) => {
  const map = new MapPane(app);
  await map.open("grib/levels.grib2");
  const { x, y } = await middleOf(map.canvas);
  await app.page.mouse.click(x, y);
  await expect(map.series.getByRole("img")).toHaveAccessibleName(/Profile of 4 values/);

  await map.typePlace("40, 265");
  await expect(map.series).toContainText("40.000°N 95.000°W");
  await expect(map.series.getByRole("img")).toHaveAccessibleName(/Profile of 4 values/);
  const rows = csvRows((await map.save(map.button("CSV"))).bytes);
  for (const [nth, level] of ["1000 hPa", "850 hPa", "500 hPa", "250 hPa"].entries()) {
    const row = rows.find((row) => row.level === level);
    expect(Number(row?.value)).toBeCloseTo(inKansas(expected["levels.grib2"][nth]), 3);
  }
});

test("a long series can be cancelled and continued", async ({ app }) => {
  const map = new MapPane(app);
  await app.choose("long.grib2", manyFields(30_000));
  await expect(map.canvas).toBeVisible();
  await map.typePlace("45N 10E");
  await expect(map.series).toContainText(/[1-9]\d* of 30000/);
  await map.series.getByRole("button", { name: "Cancel" }).click();
  await expect(map.button("Continue")).toBeVisible();
  const done = Number(await map.series.getByRole("progressbar").getAttribute("value"));
  expect(csvRows((await map.save(map.button("CSV"))).bytes)).toHaveLength(done);
  await map.button("Continue").click();
  await expect(map.series.getByRole("img")).toHaveAccessibleName(/of 30000 values/);
});

test("a place outside the grid, or no place at all, is said so", async ({ app }) => {
  const map = new MapPane(app);
  await map.open("local/smops-4.0.grib2");
  await map.typePlace("somewhere");
  await expect(app.page.getByRole("alert")).toContainText("38.5");
  await map.typePlace("10S 20E");
  await expect(map.series).toContainText("Outside the grid");
});
