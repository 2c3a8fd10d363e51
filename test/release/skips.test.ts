import { symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "../support/daemon.mjs";
import { ownPlace, run } from "../support/harness.js";

const SUITE = `
import { testLacking, testWith } from "${ROOT}test/support/harness.js";
import { HISTORY } from "${ROOT}test/support/skips.js";
testWith("nvim", "/nowhere/zsh")("edits", () => {});
testLacking([HISTORY])("compares", () => {});`;

const ON_MACOS = `
import { testWith } from "${ROOT}test/support/harness.js";
import { LINUX } from "${ROOT}test/support/skips.js";
Object.defineProperty(process, "platform", { value: "darwin" });
testWith(LINUX)("reads /proc", () => {});`;

const CONFIG = `
import config from "${ROOT}vitest.config.js";
export default { cacheDir: "cache", test: { ...config({ mode: "test" }).test, projects: undefined, include: ["*.test.ts"] } };`;

/** By default, runs a suite of two tests, which both need what is missing. */
function runSuite(variables, suite = SUITE) {
  const { folder, env } = ownPlace();
  writeFileSync(join(folder, "editor.test.ts"), suite);
  writeFileSync(join(folder, "vitest.config.mjs"), CONFIG);
  symlinkSync("/bin/sh", join(folder, "sh"));
  const args = [join(ROOT, "node_modules/vitest/vitest.mjs"), "run"];
  return run(process.execPath, args, { cwd: folder, env: { ...env, PATH: folder, NO_COLOR: "1", ...variables } });
}

test("a run ends by saying what it skipped, and a file with nothing run has not passed", async () => {
  const { stdout, status } = await runSuite({});
  expect(stdout).toMatch(/Test Files +1 skipped/);
  expect(stdout.trimEnd().split("\n").slice(-6)).toEqual([
    "Skipped tests: 2",
    "  1 for want of /nowhere/zsh, in editor",
    "  1 for want of nvim, in editor",
    "  1 for want of the releases' commits, in editor",
    "On Debian or Ubuntu: sudo apt-get install neovim zsh",
    "In a shallow clone: git fetch --unshallow",
  ]);
  expect(status).toBe(0);
});

test("under CI, such tests fail", async () => {
  const { stdout, stderr, status } = await runSuite({ CI: "true" });
  expect(stdout).toMatch(/Tests +2 failed/);
  expect(stderr).toContain("needs nvim and /nowhere/zsh");
  expect(status).toBe(1);
});

test("elsewhere, a test that needs Linux is skipped, even under CI", async () => {
  const { stdout, status } = await runSuite({ CI: "true" }, ON_MACOS);
  expect(stdout.trimEnd().split("\n").slice(-2)).toEqual(["Skipped tests: 1", "  1 for want of Linux, in editor"]);
  expect(status).toBe(0);
});
