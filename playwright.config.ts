import { defineConfig } from "@playwright/test";
import { launchOptions } from "./tests/browser/drive.mjs";

export default defineConfig({
  testDir: "tests/browser",
  outputDir: "target/browser-tests",
  reporter: "list",
  forbidOnly: true,
  // A test that passes only when tried again is reported as flaky.
  retries: process.env.CI ? 1 : 0,
  workers: 2,
  timeout: 90_000,
  expect: { timeout: 20_000 },
  use: { launchOptions, viewport: { width: 1280, height: 800 } },
});
