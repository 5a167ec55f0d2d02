import { defineConfig } from "vitest/config";

// No test is timed; the limit only ends one that hangs.
export default defineConfig({
  test: { testTimeout: 180_000, hookTimeout: 180_000, setupFiles: ["test/support/seed.js"] },
});
