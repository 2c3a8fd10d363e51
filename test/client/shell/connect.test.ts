import { mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect } from "vitest";
import { ROOT } from "../../support/daemon.mjs";
import { ownPlace, run, testWith, useDaemon } from "../../support/harness.js";
import { inShell } from "../../support/shells.js";
import { LINUX } from "../../support/skips.js";
import { openTmux } from "../../support/tmux.js";

const daemon = useDaemon({ args: ["--tcp", "0"], env: { GESSO_TOKEN: "token" } });
const printed = (stdout) => ({ stdout, stderr: "", status: 0 });

// With no PATH, a call that needed nc or any other program would fail.
describe.each(["bash", "zsh"])("after gesso_connect in %s", (shell) => {
  const test = testWith(shell, "nc");
  const onLinux = testWith(LINUX, shell, "nc");
  const sh = (code, options = {}) =>
    inShell(`${shell} connected`, code, { cwd: daemon.folder, ...options, env: { ...daemon.env, ...options.env } });

  test("calls start no program, with a file, stdin or TCP too", async () => {
    writeFileSync(join(daemon.folder, "a.txt"), "d\n");
    const code = `PATH=; gesso style a; echo "$(gesso_style b)"; gesso style c | gesso style | gesso_style; gesso tree a.txt
      gesso style --color always e; COLUMNS=3; gesso style f g; export COLUMNS=1; gesso style hi; gesso nope 2>/dev/null || echo $?`;
    const tcp = { GESSO_TCP: (await daemon.call("server.info")).tcp, GESSO_TOKEN: "token" };
    for (const env of [{}, tcp]) expect(await sh(code, { env })).toEqual(printed("a\nb\nc\nd\ne\nf\ng\nh\ni\n2\n"));
  });

  test("background jobs each get their own replies, and a bare wait returns", async () => {
    const code = `wait; for job in 1 2 3 4 5 6 7 8; do
        (for call in {1..40}; do [ "$(gesso style "$job" "$call")" = "$job"$'\\n'"$call" ] || echo wrong; done; echo done) &
      done; wait`;
    expect(await sh(code)).toEqual(printed("done\n".repeat(8)));
  });

  test("callers that are killed in mid-call hold up nobody", async () => {
    const code = `for round in {1..15}; do
        (while :; do gesso style --height 300 --border normal dead; done >/dev/null) &
        sleep 0.02; kill -KILL $!; wait $! 2>/dev/null || :
        (PATH=; [ "$(gesso style $round)" = $round ] || echo wrong)
      done 2>/dev/null; echo done`;
    expect(await sh(code)).toEqual(printed("done\n"));
  });

  test("a restart or a killed daemon costs one slow call, even to a subshell", async () => {
    const code = `fast() { echo "$(PATH=; gesso style "$1")"; }
      gesso restart >/dev/null; fast a
      pid=$(gesso call server.info | sed -n 's/.*"pid": \\([0-9]*\\).*/\\1/p'); kill -KILL $pid; sleep 0.1
      echo "$(gesso style b)"; fast c`;
    expect(await sh(code, { env: ownPlace().env })).toEqual(printed("a\nb\nc\n"));
  });

  onLinux("nothing is left behind, though a program that the script started lives on", async () => {
    const temporary = join(daemon.folder, `tmp-${shell}`);
    mkdirSync(temporary);
    const { stdout } = await sh("gesso_connect; gesso style a >/dev/null; sleep 60 >/dev/null 2>&1 & echo $!", {
      env: { TMPDIR: temporary },
    });
    try {
      await expect
        .poll(async () => (await daemon.call("server.info")).counters)
        .toMatchObject({ connections: 1, commands: 0 });
      await expect
        .poll(async () => (await run("grep", ["-lsF", temporary, ...environments()])).stdout)
        .toBe(`/proc/${Number(stdout)}/environ\n`);
      expect(readdirSync(temporary)).toEqual([]);
    } finally {
      process.kill(Number(stdout));
    }
  });

  testWith(
    shell,
    "nc",
    "tmux",
  )("at a prompt it is silent, survives Ctrl-C and follows a resize", async () => {
    const terminal = await openTmux(daemon, 30);
    await terminal.type(`exec ${shell} ${shell === "bash" ? "--norc" : "-f"}`);
    await terminal.type(`PS1='$ '; . ${ROOT}client/shell/gesso.sh; clear; gesso_connect; PATH=; gesso rule`);
    await expect.poll(terminal.screen).toBe(`${"─".repeat(30)}\n$`);
    for (const round of [1, 2, 3]) {
      await terminal.type(`while :; do gesso style loop${round}; done`);
      await expect.poll(terminal.screen).toContain(`loop${round}\nloop${round}`);
      await terminal.keys("C-c");
      await expect.poll(terminal.screen).toMatch(/\$$/);
    }
    await terminal.tmux("resize-window", "-x", "25");
    await expect.poll(() => terminal.type("echo w$COLUMNS").then(terminal.screen)).toContain("w25");
    await terminal.type(`printf '\\033c'; gesso rule; echo "$(gesso rule --color always)"`);
    await expect.poll(terminal.screen).toBe(`${"─".repeat(25)}\n${"─".repeat(25)}\n$`);
  });
});

testWith("bash", "nc")(
  "in bash, where calls share their pipes, a trap may call gesso in the middle of a call",
  async () => {
    const code = `told=$1.told; trap 'gesso style trapped >>"$told"' USR1
      (for signal in {1..20}; do rm -f "$told"; kill -USR1 $$; until sleep 0.03; [ -s "$told" ]; do :; done; done; : >"$1") &
      until [ -e "$1" ]; do gesso style a; done >out; trap '' USR1; sort -u out`;
    expect(await inShell("bash connected", code, { args: ["signalled"], cwd: daemon.folder, env: daemon.env })).toEqual(
      printed("a\n"),
    );
  },
);

function environments() {
  return readdirSync("/proc").flatMap((name) => (/^\d+$/.test(name) ? `/proc/${name}/environ` : []));
}

testWith("dash", "nc")("where it can do nothing, it does nothing", async () => {
  expect(await inShell("dash", "gesso_connect; gesso style a", { env: daemon.env })).toEqual(printed("a\n"));
});
