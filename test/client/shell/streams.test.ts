// Streams that fail, or that the caller has set up oddly, under the shell functions.
import { describe, expect } from "vitest";
import { testWith, useDaemon } from "../../support/harness.js";
import { inShell, SHELLS } from "../../support/shells.js";
import { LINUX } from "../../support/skips.js";

const daemon = useDaemon();

describe.each(SHELLS)("%s", (shell) => {
  const test = testWith("nc", "python3", LINUX, shell.split(" ")[0]);
  const sh = (code) => inShell(shell, code, { env: daemon.env });
  const nonBlocking = (descriptor) => `python3 -c 'import os; os.set_blocking(${descriptor}, False)'`;

  test("input that cannot be read does not pass for empty", async () => {
    for (const line of [`gesso table ${daemon.socket}`, "gesso strip 0>/dev/null"])
      expect(await sh(line)).toEqual({ stdout: "", stderr: expect.stringContaining("cannot be read"), status: 1 });
  });

  test("a non-blocking stdin is read to its end", async () => {
    const script = `{ echo a; sleep 1; echo b; } | { ${nonBlocking(0)}; gesso strip; }`;
    expect(await sh(script)).toEqual({ stdout: "a\nb\n", stderr: "", status: 0 });
  });

  test("output that a non-blocking stdout refuses is an error", async () => {
    const script = `{ ${nonBlocking(1)}; seq 100000 2>/dev/null | gesso strip || echo failed >&2; } | { sleep 2; cat >/dev/null; }`;
    expect((await sh(script)).stderr).toMatch(/has made stdout non-blocking\nfailed/);
  });

  test("a full disk is named", async () => {
    expect(await sh("seq 100000 | gesso strip >/dev/full")).toMatchObject({
      stderr: expect.stringContaining("disk"),
      status: 1,
    });
  });

  test("a reader that stops early is no error, where SIGPIPE is ignored", async () => {
    const script = `trap '' PIPE; { seq 300000 2>/dev/null || :; } | gesso strip | head -n 1`;
    expect(await sh(script)).toEqual({ stdout: "1\n", stderr: "", status: 0 });
  });
});
