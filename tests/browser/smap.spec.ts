import { readFileSync } from "node:fs";
import { expect, fixture, test } from "./harness";

const GPH = "smap/SMAP_L4_SM_gph_20200127T193000_Vv7032_001";
const AUP = "smap/SMAP_L4_SM_aup_20200127T210000_Vv7032_001";
const LMC = "smap/SMAP_L4_SM_lmc_00000000T000000_Vv7032_001";

test("a granule opens on surface soil moisture, with its summary card", async ({ app, page }) => {
  await app.drop(`${GPH}.h5`);
  await expect(app.summary).toContainText("SMAP L4_SM gph Vv7032");
  await expect(page.locator("canvas[data-drawn='/Geophysical_Data/sm_surface']")).toBeVisible();

  await app.openTab("Granule");
  for (const text of [
    "Geophysical data (gph, SPL4SMGP)",
    "2020-01-27 18:00 to 2020-01-27 21:00 UTC",
    "Vv7032, validated release",
    "10.0000/made",
    "GEOS5_lfo_corr",
    "Its headers meet the specification",
    "Open the lmc granule",
  ]) {
    await expect(app.view).toContainText(text);
  }
  await expect(app.view.getByRole("row", { name: "sm_rootzone" })).toContainText("100 %");
  await app.expectAccessible();
});

test("with the constants open, wetness can be drawn as volumetric", async ({ app, page }) => {
  await app.drop(`${GPH}.h5`, `${LMC}.h5`);
  await app.files.filter({ hasText: "gph" }).click();
  await app.openTab("Granule");
  await app.view.getByRole("button", { name: "Root zone soil wetness, as volumetric" }).click();
  await expect(
    page.locator("canvas[data-drawn='derived/sm_rootzone_wetness_volumetric']"),
  ).toBeVisible();
});

test("aup offers its differences, and words times and flags under the pointer", async ({
  app,
  page,
}) => {
  await app.drop(`${AUP}.h5`);
  await app.openTab("Granule");
  await expect(app.view.getByRole("button", { name: "analysis minus forecast" })).toHaveCount(5);
  await app.view.getByRole("button", { name: "H, unscaled observation minus forecast" }).click();
  const canvas = page.locator("canvas[data-drawn='derived/tb_h_obs_minus_forecast']");
  const box = await canvas.boundingBox();
  // The swath covers the middle of the grid.
  await canvas.hover({ position: { x: (box?.width ?? 0) / 2, y: (box?.height ?? 0) / 2 } });
  await expect(page.getByTestId("readout")).toContainText("observed at 2020-01-27T20:15:00Z");
  await expect(page.getByTestId("readout")).toContainText("orbits");
});

test("a .qa file alone is a table, and with its granule is compared", async ({ app }) => {
  const text = readFileSync(fixture(`${GPH}.qa`), "utf8");
  const figures = /^snow_mass +,.*?,(.*)$/m.exec(text)?.[1] ?? "";
  const [mean = "", , , max = ""] = figures.split(",").map((figure) => figure.trim());
  // As Notepad saves it, with one figure changed.
  const saved = `\ufeff${text.replace(max, "9999.5000").replaceAll("\n", "\r\n")}`;
  await app.choose("figures.qa", Buffer.from(saved, "utf16le"));
  const row = app.view.getByRole("row", { name: "snow_mass" });
  await expect(row).toContainText(mean);
  await expect(app.view).toContainText("Drop that granule here too");
  await app.expectAccessible();

  await app.drop(`${GPH}.h5`);
  await expect(app.summary).toContainText("gph");
  await app.openTab("QA");
  await expect(app.view).toContainText("differs from the granule’s values in 1 of 45 rows");
  await expect(app.view).toContainText("only minimum, maximum and N can be compared");
  await expect(row).toContainText(`granule: ${max}`);
  await expect(app.view.getByText("min, max, N agree")).toHaveCount(44);
  await app.expectAccessible();
});

test("with the constants open too, every figure is compared", async ({ app }) => {
  await app.drop(`${AUP}.h5`, `${AUP}.qa`, `${LMC}.h5`);
  await app.files.filter({ hasText: ".qa" }).click();
  await expect(app.view).toContainText("agrees with the granule’s values in 124 rows");
  await expect(app.view.getByText("agrees", { exact: true })).toHaveCount(124);
});

test("markup in attributes stays text", async ({ app, page }) => {
  await app.drop("smap/markup.h5");
  for (const tab of ["Granule", "Details", /Findings/]) {
    await app.openTab(tab);
    await expect(app.view).toContainText("<img src=x onerror=");
    await expect(page.locator("img[src=x], b, i")).toHaveCount(0);
  }
  await expect(app.fields.filter({ hasText: "<i>extra" })).toHaveCount(1);
});
