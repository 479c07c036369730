import { defineConfig } from "@playwright/test";
import { chromiumOptions } from "./support/project.js";

export default defineConfig({
  testDir: "browser",
  outputDir: "../test-results",
  fullyParallel: true,
  workers: 2,
  forbidOnly: true,
  reporter: "list",
  timeout: 120_000,
  expect: { timeout: 20_000 },
  use: { viewport: { width: 1366, height: 800 }, actionTimeout: 20_000, launchOptions: chromiumOptions() },
});
