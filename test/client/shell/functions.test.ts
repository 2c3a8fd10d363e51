import { mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect } from "vitest";
import { ROOT } from "../../support/daemon.mjs";
import { ownDaemon, testWith } from "../../support/harness.js";
import { inShell } from "../../support/shells.js";
import { expectRestored, openTmux } from "../../support/tmux.js";

for (const shell of ["dash", "busybox sh", "bash", "zsh connected"])
  describe(`a function under spin or step, in ${shell}`, () => {
    const test = testWith(shell.split(" ")[0], "nc", "tmux");

    async function script(code, variables = {}) {
      const { env, folder } = await ownDaemon();
      const temporary = join(folder, "temporary");
      mkdirSync(temporary);
      const result = await inShell(shell, code, { env: { ...env, TMPDIR: temporary, ...variables }, cwd: folder });
      expect(readdirSync(temporary)).toEqual([]);
      return result;
    }

    test("has the caller's variables, stdin and descriptors, and leaves its jobs alone", async () => {
      const { stdout, stderr, status } = await script(`
        word=unexported
        job() { read -r line; echo "$word $line $# $1"; echo nine >&9; echo hidden >&2; wait; word=changed; }
        sleep 20 & before=$!
        exec 9>nine
        echo typed | gesso spin --title job -- job 'a b' ''
        gesso gum spin --title job job x 2>/dev/null <nine
        [ "$!" = "$before" ] && kill "$!" && cat nine && echo "$word"`);
      expect(stdout).toBe("unexported typed 2 a b\nunexported nine 1 x\nnine\nnine\nunexported\n");
      expect(stderr).not.toContain("hidden");
      expect(status).toBe(0);
    });

    test("ends at its first failure, and shows what it logged", async () => {
      const { stdout, stderr, status } = await script(`
        inner() { echo inner; }
        job() { gesso step Inner -- inner; gesso log why; sh -c 'exit 7'; echo unreached; }
        gesso step Outer -- job; echo unreached`);
      expect({ stdout, status }).toEqual({ stdout: "inner\n", status: 7 });
      expect(stderr).toContain("why\n");
    });

    test("is stopped by --timeout, with what it started", async () => {
      const { stdout } = await script(`
        job() { sleep 100; echo unreached; }
        gesso spin --timeout 300ms -- job || echo "$?"`);
      expect(stdout).toBe("124\n");
    });

    test("runs with no daemon, and gives way to the program that it wraps", async () => {
      const code = `basename() { gesso spin -- basename "$@"; }; basename /a/b
        job() { return 3; }; gesso spin -- job || echo "$?"; gesso spin --help -- job >/dev/null`;
      expect(await script(code, { GESSO_SOCKET: "/dev/null/socket" })).toMatchObject({ stdout: "b\n3\n", status: 0 });
    });

    test("is held back on a terminal, where Ctrl-C stops the script", async () => {
      const daemon = await ownDaemon();
      writeFileSync(
        join(daemon.folder, "script"),
        `. "${ROOT}client/shell/gesso.sh"; cd "${daemon.folder}"
        quiet() { echo hidden; }
        broken() { echo one; echo two >&2; echo three; return 1; }
        slow() { : >started; sleep 100; echo unreached; }
        gesso step Quiet -- quiet; gesso step Broken -- broken; gesso step Slow -- slow; echo unreached`,
      );
      const terminal = await openTmux(daemon);
      await terminal.type(`${shell.replace(" connected", "")} ${daemon.folder}/script`);
      await expect.poll(() => readdirSync(daemon.folder)).toContain("started");
      await terminal.keys("C-c");
      // zsh dies of Ctrl-C at once, so the prompt can come before the step's line.
      await expect.poll(terminal.screen).toContain("✗ Slow");
      await terminal.keys("Enter");
      await expect.poll(terminal.screen).toMatch(/\$$/);
      const screen = await terminal.screen();
      expect(screen).toContain("✓ Quiet");
      expect(screen).toContain("one\ntwo\nthree\n");
      expect(screen).not.toMatch(/hidden|unreached/);
      await expectRestored(terminal);
    });
  });

testWith("zsh", "nc")("a function under spin keeps zsh's own options", async () => {
  const { env } = await ownDaemon();
  const code = `setopt ksh_arrays no_clobber; list=(a b); job() { echo \${list[1]}; }; gesso spin -- job`;
  expect(await inShell("zsh", code, { env })).toMatchObject({ stdout: "b\n", status: 0 });
});

testWith("zsh", "nc")("in zsh, a pipeline that fails before a step still ends the script", async () => {
  const { env } = await ownDaemon();
  for (const command of ["job", "cat"]) {
    const code = `job() { cat; }; false | gesso step Read -- ${command}; echo unreached`;
    expect(await inShell("zsh", code, { env })).toMatchObject({ stdout: "", status: 1 });
  }
});
