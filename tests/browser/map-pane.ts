/** The map as a user meets it. */

import { readFile } from "node:fs/promises";
import type { Locator } from "@playwright/test";
import { type App, expect } from "./harness";

export class MapPane {
  constructor(readonly app: App) {}

  get canvas() {
    return this.app.page.getByRole("application", { name: /^Map of/ });
  }

  get readout() {
    return this.app.page.getByRole("status", { name: "Value under the pointer" });
  }

  get bar() {
    return this.app.page.getByRole("img", { name: /^Colour bar/ });
  }

  get series() {
    return this.app.page.getByRole("region", { name: "Values at the place" });
  }

  button(name: string | RegExp) {
    return this.app.page.getByRole("button", { name });
  }

  async open(...paths: string[]) {
    await this.app.drop(...paths);
    await expect(this.canvas).toBeVisible();
  }

  async typePlace(text: string) {
    const box = this.app.page.getByRole("textbox", { name: "Place" });
    await box.fill(text);
    await box.press("Enter");
  }

  /** Where the map puts a place, in the page's coordinates. */
  async find(place: string) {
    await this.typePlace(place);
    await this.button("Close the place").waitFor();
    const marker = this.app.page.locator(".map-marker");
    await marker.waitFor();
    // The panel for the place takes room from the map, which moves at the next frames.
    for (const _ of [1, 2, 3])
      await this.app.page.evaluate(() => new Promise(requestAnimationFrame));
    return middleOf(marker);
  }

  /** The canvas's red, green, blue and alpha at a point of the page. */
  pixel(at: { x: number; y: number }) {
    return this.canvas.evaluate((canvas: HTMLCanvasElement, { x, y }) => {
      const { left, top } = canvas.getBoundingClientRect();
      const found = canvas.getContext("2d")?.getImageData(x - left, y - top, 1, 1);
      return [...(found?.data ?? [])];
    }, at);
  }

  /** The least red on the canvas within `reach` pixels of a point of the page. */
  leastRed(at: { x: number; y: number }, reach: number) {
    return this.canvas.evaluate(
      (canvas: HTMLCanvasElement, { x, y, reach }) => {
        const { left, top } = canvas.getBoundingClientRect();
        const side = 2 * reach + 1;
        const found = canvas
          .getContext("2d")
          ?.getImageData(x - left - reach, y - top - reach, side, side);
        return Math.min(...(found?.data ?? []).filter((_, at) => at % 4 === 0));
      },
      { ...at, reach },
    );
  }

  /** The name and the bytes of the file that a click saves. */
  async save(button: Locator) {
    const [saved] = await Promise.all([this.app.page.waitForEvent("download"), button.click()]);
    return { name: saved.suggestedFilename(), bytes: await readFile(await saved.path()) };
  }
}

export async function middleOf(element: Locator) {
  const { x = 0, y = 0, width = 0, height = 0 } = (await element.boundingBox()) ?? {};
  return { x: x + width / 2, y: y + height / 2 };
}

/** The rows of a CSV file that has no quoted cells before the ones asked for, by column name. */
export function csvRows(bytes: Buffer): Record<string, string>[] {
  const [header = [], ...rows] = String(bytes)
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(","));
  return rows.map((cells) =>
    Object.fromEntries(header.map((name, nth) => [name, cells[nth] ?? ""])),
  );
}
