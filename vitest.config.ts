import { defineConfig } from "vitest/config";
import { SkipReporter } from "./test/support/skips.js";

export default defineConfig(({ mode }) => {
  // `npm run fuzz` gives a mode, since cmd.exe cannot set a variable for one command.
  const runs = process.env.GESSO_RUNS ?? (mode === "fuzz" ? "100" : "1");
  // Only `npm run test:windows` runs the tests that need Wine.
  const isWine = mode === "windows";
  return {
    test: {
      env: { GESSO_RUNS: runs },
      include: [isWine ? "test/windows/*.test.ts" : "test/**/*.test.ts"],
      exclude: isWine ? [] : ["test/windows/**"],
      reporters: ["default", new SkipReporter()],
      // Most tests wait on a daemon, so the default of one core fewer leaves a small machine idle.
      maxWorkers: "100%",
      // Generous, because these catch hangs; speed is measured by the benchmarks.
      testTimeout: 60_000 * Number(runs),
      hookTimeout: 60_000,
      expect: { poll: { timeout: 15_000, interval: 25 } },
    },
  };
});
