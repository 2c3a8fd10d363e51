import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { ROOT } from "../../support/daemon.mjs";
import { testWith, useDaemon } from "../../support/harness.js";
import { expectRestored, openTmux } from "../../support/tmux.js";

const daemon = useDaemon();
const test = testWith("tmux");

test("choose takes items from a pipe and keys from the terminal, and erases itself", async () => {
  const shell = await openTmux(daemon);
  await shell.type('clear; echo "got $(seq 100 | $G choose)"');
  await expect.poll(shell.screen).toMatch(/^❯ 1\n {2}2\n.*\[Page 1\/6\]\n.*filter$/s);
  expect(await shell.cursorShown()).toBe(false);
  await shell.keys("/", "7", "Down");
  await expect.poll(shell.screen).toMatch(/^\/7 {2}\(19\/100\)\n {2}7\n❯ 17\n/);
  await shell.keys("Enter");
  await expect.poll(shell.screen).toBe("got 17\n$");
  await expectRestored(shell);
});

for (const [command, shown] of [
  ["$G choose a b", "❯ a"],
  ["(echo 40; sleep 60) | $G progress", "40%"],
]) {
  test(`Ctrl-C restores the terminal after ${command}`, async () => {
    const shell = await openTmux(daemon);
    await shell.type(`clear; ${command}`);
    await expect.poll(shell.screen).toContain(shown);
    await shell.keys("C-c");
    await expect.poll(shell.screen).toMatch(/\$$/);
    await shell.type("echo status $?");
    await expect.poll(shell.screen).toContain("status 130");
    await expectRestored(shell);
  });
}

test("the clients see the terminal's width and colours, and ask for its background", async () => {
  const shell = await openTmux(daemon, 30);
  await shell.tmux("set-option", "window-style", "bg=#fdf6e3");
  const script = join(daemon.folder, "probe.mjs");
  writeFileSync(
    script,
    `import { connect } from "${ROOT}/dist/client/index.js"; const { profile } = await connect(); console.log(profile.background, profile.color, profile.columns);`,
  );
  await shell.type(
    `clear; node ${script}; $G style --width fill --align right a; . ${ROOT}/client/shell/gesso.sh; gesso_style --width fill --align right b`,
  );
  await expect.poll(shell.screen).toBe(`#fdf6e3 ansi256 30\n${"a".padStart(30)}\n${"b".padStart(30)}\n$`);
  await expectRestored(shell);
});

test("a word such as automatic eats no typed keys, and a colour that depends on the background gets it", async () => {
  const shell = await openTmux(daemon);
  await shell.tmux("set-option", "window-style", "bg=#fdf6e3");
  const adaptive = `'{"content": "a", "style": {"fg": {"light": 1, "dark": 2}}}'`;
  await shell.type(
    `clear; . ${ROOT}/client/shell/gesso.sh; stty -echo; sleep 0.2; $G print automatic; read line; stty echo; echo $line`,
  );
  await shell.type("typed");
  await expect.poll(shell.screen).toMatch(/automatic\ntyped\n\$$/);
  await shell.type(`clear; for g in "$G" gesso; do echo ${adaptive} | $g render --color always | cat -v; done`);
  await expect.poll(shell.screen).toBe("^[[31ma^[[0m\n^[[31ma^[[0m\n$");
});

test("--color always gives a pipe the terminal's depth and width", async () => {
  const shell = await openTmux(daemon, 30);
  const styled = "style --foreground 212 --width fill --align right A";
  await shell.type(
    `clear; . ${ROOT}/client/shell/gesso.sh; for g in "$G" gesso; do GESSO_COLOR=always $g ${styled} | cat -v | sed 's/ \\{29\\}/./'; done`,
  );
  await expect.poll(shell.screen).toBe(".^[[38;5;212mA^[[0m\n.^[[38;5;212mA^[[0m\n$");
});

test("a live bar stays under the lines that are printed, from the program and the function", async () => {
  const shell = await openTmux(daemon, 30);
  const feed = "{ echo 10; sleep 0.3; echo note; echo 4/4; }";
  await shell.type(`clear; . ${ROOT}/client/shell/gesso.sh; ${feed} | $G progress; ${feed} | gesso progress`);
  await expect.poll(shell.screen).toMatch(/^(note\n█+ 100%.*\n){2}\$$/);
  await expectRestored(shell);
});
