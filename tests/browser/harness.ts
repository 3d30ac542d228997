/** `test` with the built page open. A test also fails on a page error or a request elsewhere. */

import { join, resolve } from "node:path";
import { test as base, expect, type Page } from "@playwright/test";
import axe from "axe-core";
import { drop, ROOT, SINGLE_FILE, serve } from "./drive.mjs";

export { expect };

/** The path of a file under `tests/fixtures/`. */
export function fixture(path: string): string {
  return resolve(join(ROOT, "tests/fixtures"), path);
}

/** The page as a user meets it. */
export class App {
  constructor(readonly page: Page) {}

  get summary() {
    return this.page.getByTestId("summary");
  }

  get heading() {
    return this.page.getByTestId("heading");
  }

  get fields() {
    return this.page.getByRole("listbox", { name: "Fields" }).getByRole("option");
  }

  get files() {
    return this.page.getByRole("listbox", { name: "Files" }).getByRole("option");
  }

  get filter() {
    return this.page.getByRole("searchbox", { name: "Filter the fields" });
  }

  get view() {
    return this.page.getByRole("tabpanel");
  }

  /** Drops files or folders, named by absolute path or from `tests/fixtures/`. */
  drop(...paths: string[]) {
    return drop(this.page, paths.map(fixture));
  }

  /** Chooses a file that the test has made. */
  choose(name: string, content: Buffer | string) {
    const file = { name, mimeType: "application/octet-stream", buffer: Buffer.from(content) };
    return this.page.locator("input[type=file]").setInputFiles(file);
  }

  openTab(name: string | RegExp) {
    return this.page.getByRole("tab", { name }).click();
  }

  /** Fails on any serious or critical violation that axe finds in the page as it stands. */
  async expectAccessible() {
    await this.page.evaluate(axe.source);
    const { violations } = await this.page.evaluate(() => globalThis.axe.run());
    const serious = violations
      .filter(({ impact }) => impact === "serious" || impact === "critical")
      .map(({ id, nodes }) => `${id}: ${nodes.map(({ html }) => html).join("\n")}`);
    expect(serious).toEqual([]);
  }
}

interface Fixtures {
  /** Which build to open: `test.use({ build: "single file" })`. */
  build: "site" | "single file";
  site: Awaited<ReturnType<typeof serve>>;
  app: App;
}

export const test = base.extend<Fixtures>({
  build: ["site", { option: true }],
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads dependencies from the pattern.
  site: async ({}, use) => {
    const site = await serve();
    await use(site);
    site.close();
  },
  app: async ({ page, site, build }, use) => {
    const address = build === "site" ? site.url : SINGLE_FILE;
    const faults: string[] = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (message) => {
      if (message.text().includes("Content Security Policy")) faults.push(message.text());
    });
    page.on("request", (request) => {
      const url = request.url();
      if (!url.startsWith(address) && !/^(blob|data):/.test(url)) faults.push(`requested ${url}`);
    });
    await page.goto(address);
    await use(new App(page));
    expect(faults).toEqual([]);
  },
});
