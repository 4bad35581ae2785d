import { defineConfig } from "vitest/config";

const DATABASE_TESTS = "server/**/*.db.test.ts";

export default defineConfig({
  resolve: { alias: { "@": import.meta.dirname } },
  test: {
    // Generous limits: they are there to end a hang, and speed belongs in the benchmarks.
    testTimeout: 180_000,
    hookTimeout: 180_000,
    maxWorkers: 2,
    // Files share a worker's modules, which are slow to load. So a test puts back whatever global it changes.
    isolate: false,
    restoreMocks: true,
    // Dhaka's dates must not depend on the machine's zone, so the tests run in a very different one.
    env: { TZ: "America/Los_Angeles", HAAT_LOG: "silent" },
    projects: [
      {
        extends: true,
        test: { name: "unit", include: ["{server,components}/**/*.test.ts"], exclude: [DATABASE_TESTS] },
      },
      {
        extends: true,
        test: { name: "database", include: [DATABASE_TESTS], globalSetup: "server/platform/testing/global-setup.ts" },
      },
    ],
  },
});
