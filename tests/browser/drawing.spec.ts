// From a dropped file to the right picture and value, in both builds and both browsers.

import { readFileSync } from "node:fs";
import { SINGLE_FILE } from "./drive.mjs";
import { launchFirefox } from "./firefox.mjs";
import { EXPECTED, FORECAST } from "./forecast.mjs";
import { expect, test } from "./harness";

const NAMES = [
  "Temperature",
  "Temperature",
  "Temperature",
  "Relative humidity",
  "Geopotential height",
];
const DEGREES_A_CELL = 10;

interface Browser {
  evaluate(action: (argument?: unknown) => unknown, argument?: unknown): Promise<unknown>;
  point(x: number, y: number): Promise<unknown>;
}

function texts(selector) {
  return Array.from(document.querySelectorAll(selector), (element) => element.textContent);
}

/** The median brightness of the map in its north, middle and south, if those rows are painted. */
function brightnessByLatitude() {
  const canvas = document.querySelector("canvas[data-drawn='1']") as HTMLCanvasElement;
  if (!canvas) return [];
  const { width, height } = canvas;
  return [-1, 0, 1].flatMap((side) => {
    const y = Math.round(height / 2 + (side * width) / 7) + 3;
    const { data } = canvas.getContext("2d").getImageData(width / 4, y, width / 2, 1);
    const sums = [];
    for (let at = 0; at < data.length; at += 4) {
      if (data[at + 3] === 255) sums.push(data[at] + data[at + 1] + data[at + 2]);
    }
    return sums.length > width / 3 ? sums.sort((a, b) => a - b)[sums.length >> 1] : [];
  });
}

/** Moves the pointer as a user would, by what the readout says, until it is on the known place. */
async function readoutAtKnownPlace(browser: Browser) {
  const box = await browser.evaluate(() =>
    document.querySelector("canvas[data-drawn]").getBoundingClientRect().toJSON(),
  );
  const pixelsADegree = (0.85 * box.width) / 360;
  let [x, y, text] = [box.x + box.width / 2, box.y + box.height / 2, ""];
  const readout = async () => (await browser.evaluate(texts, "[data-testid=readout]"))[0];
  for (let moves = 0; moves < 8; moves++) {
    // Leaving the map empties the readout, so that the next text is certainly the new one.
    await browser.point(1, 1);
    await expect.poll(readout).toBe("");
    await browser.point(Math.round(x), Math.round(y));
    await expect.poll(readout).toContain("°");
    text = await readout();
    const [, lat, ns, lon, ew] = /([\d.]+)°([NS]) ([\d.]+)°([EW])/.exec(text);
    const north = EXPECTED.lat - (ns === "N" ? +lat : -lat);
    const east = ((EXPECTED.lon - (ew === "E" ? +lon : -lon) + 540) % 360) - 180;
    if (Math.max(Math.abs(north), Math.abs(east)) < DEGREES_A_CELL / 2) break;
    x += east * pixelsADegree;
    y -= north * pixelsADegree;
  }
  return text;
}

async function expectForecast(browser: Browser) {
  await expect.poll(() => browser.evaluate(texts, ".field-name")).toEqual([...NAMES, ...NAMES]);

  // The fixture grows northwards, and the colours grow brighter with the value.
  await expect.poll(() => browser.evaluate(brightnessByLatitude)).toHaveLength(3);
  const [north, middle, south] = await browser.evaluate(brightnessByLatitude);
  expect(north).toBeGreaterThan(middle);
  expect(middle).toBeGreaterThan(south);

  expect(await readoutAtKnownPlace(browser)).toBe(`${EXPECTED.values[0]} K40.000°N 100.000°W`);
}

for (const build of ["site", "single file"] as const) {
  test.describe(build, () => {
    test.use({ build });

    test("Chromium lists and draws a dropped file", async ({ app, page }) => {
      await app.drop(FORECAST);
      await expect(app.summary).toContainText(/forecast\.grib2.*NCEP.*10 fields/);
      await expectForecast({
        evaluate: (action, argument) => page.evaluate(action, argument),
        point: (x, y) => page.mouse.move(x, y),
      });
    });

    test("Firefox lists and draws a dropped file", async ({ site }, info) => {
      const firefox = await launchFirefox(info.outputPath("profile"));
      try {
        const url = build === "site" ? site.url : SINGLE_FILE;
        await firefox.send("browsingContext.setViewport", {
          viewport: { width: 1280, height: 800 },
        });
        await firefox.send("browsingContext.navigate", { url, wait: "complete" });
        // The protocol cannot drag from the desktop, so the drop is an event made in the page.
        const dropIsTaken = (bytes) => {
          const dataTransfer = new DataTransfer();
          dataTransfer.items.add(new File([new Uint8Array(bytes)], "forecast.grib2"));
          return !dispatchEvent(new DragEvent("drop", { dataTransfer, cancelable: true }));
        };
        await expect
          .poll(() => firefox.evaluate(dropIsTaken, [...readFileSync(FORECAST)]))
          .toBe(true);
        await expectForecast({
          evaluate: firefox.evaluate,
          point: (x, y) =>
            firefox.send("input.performActions", {
              actions: [{ type: "pointer", id: "mouse", actions: [{ type: "pointerMove", x, y }] }],
            }),
        });
      } finally {
        await firefox.close();
      }
    });
  });
}
