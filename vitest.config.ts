import { defineConfig } from "vitest/config";
import { SkipReporter } from "./test/support/skips.js";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    reporters: ["default", new SkipReporter()],
    // Most tests wait on a daemon, so the default of one core fewer leaves a small machine idle.
    maxWorkers: "100%",
    // Generous, because these catch hangs; speed is measured by the benchmarks.
    testTimeout: 60_000 * Number(process.env.GESSO_RUNS ?? 1),
    hookTimeout: 60_000,
    expect: { poll: { timeout: 15_000, interval: 25 } },
  },
});
