import { chromium, defineConfig } from "@playwright/test";
import { findChromium } from "./server/cli/setup/chromium.js";

export default defineConfig({
  testDir: "e2e",
  workers: 2,
  forbidOnly: true,
  // Generous limits: they are there to end a hang, and speed belongs in the benchmarks.
  timeout: 240_000,
  expect: { timeout: 30_000 },
  reporter: "list",
  globalSetup: "./e2e/stack/global-setup.ts",
  use: {
    viewport: { width: 1440, height: 900 },
    // Dhaka's times must not depend on the browser's zone.
    timezoneId: "America/Los_Angeles",
    actionTimeout: 30_000,
    screenshot: "only-on-failure",
    launchOptions: {
      executablePath: findChromium(chromium.executablePath()) ?? undefined,
      // A page lives for seconds, too few for the optimising compiler to earn its cost.
      args: ["--disable-quic", "--disable-gpu", "--js-flags=--max-opt=1"],
    },
  },
});
