// A reporter that ends a run by saying what was skipped, and what to install.
import type { Reporter, TestCase, TestModule, Vitest } from "vitest/node";

/** What a release comparison needs, and a shallow clone lacks. */
export const HISTORY = "the releases' commits";

/** For a test that reads /proc, or uses the flags of Linux's programs. Elsewhere it is skipped, even under CI. */
export const LINUX = "Linux";

/** The Debian and Ubuntu package of each program whose name is not its package's. */
const PACKAGES = {
  cmp: "diffutils",
  find: "findutils",
  flock: "util-linux",
  go: "golang-go",
  nc: "netcat-openbsd",
  nvim: "neovim",
  pgrep: "procps",
  ps: "procps",
  script: "bsdutils",
  setsid: "util-linux",
  ssh: "openssh-client",
  "ssh-keygen": "openssh-client",
  "systemd-analyze": "systemd",
  "systemd-socket-activate": "systemd",
};

function packageOf(program: string) {
  const name = program.replace(/.*\//, "");
  return PACKAGES[name] ?? name;
}

const needsOf = (test: TestCase): string[] => (test.meta() as { needs?: string[] }).needs ?? [];

function summary(skipped: TestCase[]) {
  const lines = [`Skipped tests: ${skipped.length}`];
  const needs = [...new Set(skipped.flatMap(needsOf))].sort();
  for (const need of needs) {
    const tests = skipped.filter((test) => needsOf(test).includes(need));
    const files = new Set(tests.map((test) => test.module.moduleId.replace(/.*\/|\.test\.ts$/g, "")));
    lines.push(`  ${tests.length} for want of ${need}, in ${[...files].sort().join(", ")}`);
  }
  for (const test of skipped) if (needsOf(test).length === 0) lines.push(`  ${test.fullName}`);
  const packages = new Set(needs.filter((need) => need !== HISTORY && need !== LINUX).map(packageOf));
  if (packages.size > 0) lines.push(`On Debian or Ubuntu: sudo apt-get install ${[...packages].sort().join(" ")}`);
  if (needs.includes(HISTORY)) lines.push("In a shallow clone: git fetch --unshallow");
  return lines.join("\n");
}

export class SkipReporter implements Reporter {
  private vitest: Vitest;

  onInit(vitest: Vitest) {
    this.vitest = vitest;
  }

  onTestRunEnd(modules: readonly TestModule[]) {
    // With -t, vitest also counts every test that was not chosen as skipped.
    if (this.vitest.config.testNamePattern) return;
    const skipped = modules.flatMap((module) => [...module.children.allTests("skipped")]);
    if (skipped.length > 0) this.vitest.logger.log(summary(skipped));
  }
}
