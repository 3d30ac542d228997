// Takes a picture of dist/site/ with some files open:
//   node tests/browser/screenshot.mjs OUT.png [FILE...] [--dark] [--phone] [--click TEXT]...
//     [--filter WORDS] [--hover X,Y] [--wait MILLISECONDS]

import { parseArgs } from "node:util";
import { chromium } from "@playwright/test";
import { drop, launchOptions, serve } from "./drive.mjs";

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    dark: { type: "boolean" },
    phone: { type: "boolean" },
    filter: { type: "string" },
    click: { type: "string", multiple: true, default: [] },
    hover: { type: "string" },
    wait: { type: "string", default: "1200" },
  },
});
const [picture, ...files] = positionals;

const site = await serve();
const browser = await chromium.launch(launchOptions);
try {
  const page = await browser.newPage({
    viewport: options.phone ? { width: 390, height: 844 } : { width: 1440, height: 900 },
    colorScheme: options.dark ? "dark" : "light",
  });
  page.on("pageerror", (error) => console.error(error));
  page.on("console", (message) => console.error(message.text()));
  async function settle() {
    await page.waitForTimeout(Number(options.wait));
    await page.locator("progress").first().waitFor({ state: "hidden", timeout: 120_000 });
  }

  await page.goto(site.url);
  if (files.length > 0) {
    await drop(page, files);
    await page.getByTestId("summary").waitFor();
    await settle();
  }
  if (options.filter) await page.getByRole("searchbox").first().fill(options.filter);
  for (const name of options.click) {
    const [tab, button, option] = ["tab", "button", "option"].map((role) =>
      page.getByRole(role, { name }),
    );
    await tab.or(button).or(option).first().click();
    await settle();
  }
  if (options.hover) await page.mouse.move(...options.hover.split(",").map(Number));
  await settle();
  await page.screenshot({ path: picture });
} finally {
  await browser.close();
  site.close();
}
