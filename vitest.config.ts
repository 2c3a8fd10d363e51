import { defineConfig } from "vitest/config";
import { SkipReporter } from "./test/support/skips.js";

const project = (test) => ({ extends: true, test });
const EVERYTHING = project({ name: "all", include: ["test/**/*.test.ts"], exclude: ["test/windows/**"] });
/** The command line's tests again, through what `gesso link` writes. */
const LINKED = project({
  name: "linked",
  include: ["test/client/cli/*.test.ts"],
  // This one's mock daemons each speak one wire, and it has its own tests for the shell's.
  exclude: ["test/client/cli/guard.test.ts"],
  setupFiles: "test/support/link.ts",
});
const WINDOWS = project({ name: "windows", include: ["test/windows/*.test.ts"] });

export default defineConfig(({ mode }) => {
  // `npm run fuzz` gives a mode, since cmd.exe cannot set a variable for one command.
  const runs = process.env.GESSO_RUNS ?? (mode === "fuzz" ? "100" : "1");
  // Only `npm run test:windows` runs the tests that need Wine.
  const isWine = mode === "windows";
  return {
    test: {
      env: { GESSO_RUNS: runs },
      projects: isWine ? [WINDOWS] : [EVERYTHING, LINKED],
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
