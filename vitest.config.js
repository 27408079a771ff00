import { defineConfig } from "vitest/config";

export default defineConfig({
  // Some tests run a C++ compiler or a browser.
  test: { include: ["test/**/*.test.{js,ts}"], testTimeout: 180_000, hookTimeout: 180_000 },
});
