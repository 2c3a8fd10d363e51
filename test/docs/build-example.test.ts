import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { GESSO, ROOT } from "../support/daemon.mjs";
import { ownDaemon, run, testWith } from "../support/harness.js";
import { FROM_SOURCE } from "../support/python.js";
import { openTmux } from "../support/tmux.js";

const EXAMPLE = join(ROOT, "docs/examples/build.sh");

/** A folder to pack, with `gesso` installed for the shell and for Python. */
async function project() {
  const { folder, env } = await ownDaemon();
  mkdirSync(join(folder, "site"));
  writeFileSync(join(folder, "site/index.html"), "abc");
  writeFileSync(join(folder, "gesso"), `#!/bin/sh\nexec "${process.execPath}" "${GESSO}" "$@"`, { mode: 0o755 });
  return { folder, env: { ...env, ...FROM_SOURCE, PATH: `${folder}:${process.env.PATH}` } };
}

testWith(
  "python3",
  "nc",
  "tmux",
)("build.sh leaves a line for each step, and then its summary", async () => {
  const place = await project();
  const terminal = await openTmux(place);
  await terminal.type(`cd ${place.folder}; PATH=$PWD:$PATH; clear; ${EXAMPLE} site out`);
  await expect.poll(terminal.screen).toMatch(/Packed site\n\$$/);
  const [steps] = (await terminal.screen()).split("\n╭");
  const titles = steps.split("\n").map((line) => /^✓ ([A-Za-z ]+) /.exec(line)?.[1].trim() ?? line);
  expect(titles.sort()).toEqual(["Archive", "Checksums", "List files", "Prepare", "Verify"]);
  expect(readFileSync(join(place.folder, "out/SHA256SUMS"), "utf8")).toMatch(/^ba7816bf\w+ {2}index.html\n$/);
});

testWith("nc")("build.sh stops at a step that fails, and says why", async () => {
  const { folder, env } = await project();
  const { stdout, stderr, status } = await run(EXAMPLE, ["missing", "out"], { env, cwd: folder });
  expect({ stdout, status }).toEqual({ stdout: "", status: 1 });
  expect(stderr).toContain("there is no such folder");
  expect(stderr).not.toContain("Archive");
});
