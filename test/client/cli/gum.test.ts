// Where `gesso gum` does as gum does, and Gesso's own command does otherwise.
import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { testWith, useDaemon } from "../../support/harness.js";
import { openTmux } from "../../support/tmux.js";

const daemon = useDaemon();
const inTmux = testWith("tmux");
const PATIENCE = { timeout: 8000 };

beforeAll(() => {
  for (const name of ["b.txt", "a/.env", "a/z.txt", ".git/config", "node_modules/x.js"]) {
    const path = join(daemon.folder, "project", name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, "");
  }
  symlinkSync("..", join(daemon.folder, "project/up"));
});

test.each([
  ["style", "", { status: 1, stdout: "" }],
  ["style", "a\n", { status: 0, stdout: "a\n" }],
  ["choose", "\n", { status: 1 }],
  ["filter", "", { status: 1 }],
  ["choose|--select-if-one", "\n  a \n\n", { status: 0, stdout: "a\n" }],
  ["choose|--select-if-one|--no-strip-ansi", "\x1b[31ma\x1b[0m\n", { stdout: "a\n" }],
  ["filter|--value|pea|--select-if-one", "Apple\nPear\nPlum\n", { status: 0, stdout: "Pear\n" }],
  ["spin|--|no-such-command", "", { status: 1, stderr: expect.stringContaining("no such command") }],
  ["spin|--|sh|-c|exit 127", "", { status: 127 }],
  ["spin|--title|Wait|--|sh|-c|echo a; echo b >&2; exit 3", "", { status: 3, stdout: "a\n", stderr: "Wait\nb\n" }],
  ["format|-t|template", '{{ Bold "[b]" }}\nlonger\n', { status: 0, stdout: "[b]\nlonger\n" }],
  ["format|-t|template|{{ .A }}", "", { status: 1, stderr: expect.stringContaining("line 1, column 4") }],
])("gum %s, given %j", async (line, input, expected) => {
  expect(await daemon.cli(["gum", ...line.split("|")], { input })).toMatchObject(expected);
});

test.each([
  [0, [">= 0.15", "2", "v2.0.x", "~2.0", "^2", ">0.17, <3", "1 - 2", "~0.15 || *", "!= 1.0.0", ">2.0.0-rc.1"]],
  [1, ["~> 0.15", "^1.2", "> 2", "<2.0.0", "!=2", "2.1", ">=1 <2", "new", "2 || new", ""]],
])("version-check gives %i for %j", async (status, ranges) => {
  for (const range of ranges)
    expect(await daemon.call("command.run", { argv: ["gum", "version-check", range] }), range).toMatchObject({
      status,
    });
});

test("a template's styles reach a terminal", async () => {
  const argv = ["gum", "format", "-t", "template", '{{ Color "99" (Bold "a") }}'];
  const { stdout } = await daemon.call("command.run", { argv, stderrTty: true, env: { TERM: "xterm-256color" } });
  expect(stdout).toBe("\x1b[1;38;5;99ma\x1b[0m\n");
});

for (const [command, shown, keys, printed] of [
  ["$G gum confirm --timeout 1s --show-output Go?", "Go?", [], "<Go? Yes> 0"],
  ["$G gum confirm --timeout 1s --default=false Go?", "Go?", [], "<> 1"],
  ["$G gum choose a b c", "> a", ["C-j", "C-j", "C-k", "Enter"], "<b> 0"],
  ["$G gum filter a b c", "3/3", ["C-j", "Enter"], "<b> 0"],
  ["$G gum choose --ordered b a C", "> C\n  a\n  b", ["Enter"], "<C> 0"],
  ["printf 'a,b\\nd\\n' | $G gum choose --no-limit a,b c d", "[✓] d", ["Enter"], "<a,b\nd> 0"],
  ["printf ' a\\n\\nb\\n\\n' | $G gum choose", "> a\n\n  b", ["Down", "Enter"], "<> 0"],
  ["$G gum filter --value pea --select-if-one pear peach fig", "2/3", ["r", "Enter"], "<pear> 0"],
  ["$G gum filter --value z --select-if-one pear", "0/1", ["Escape"], "<> 1"],
  ["cd ~/project; $G gum filter", "a/.env\n  a/z.txt\n  b.txt\n  up\n", ["z", "Enter"], "<a/z.txt> 0"],
]) {
  inTmux(command, async () => {
    const shell = await openTmux(daemon);
    await shell.type(`clear; x=$(${command}); echo "<$x> $?"`);
    await expect.poll(shell.screen, PATIENCE).toMatch(/move|Yes/);
    await expect.poll(shell.screen, PATIENCE).toContain(shown);
    for (const key of keys) await shell.keys(key);
    await expect.poll(shell.screen, PATIENCE).toBe(`${printed}\n$`);
  });
}

inTmux("choose --no-strip-ansi shows an item's colours", async () => {
  const shell = await openTmux(daemon);
  await shell.type("clear; printf 'a\\n\\033[31mred\\033[0m\\n' | $G gum choose --no-strip-ansi");
  await expect.poll(() => shell.tmux("capture-pane", "-pe"), PATIENCE).toContain("\x1b[31mred");
});

for (const [flags, redirect, stream] of [
  ["--show-output", "", ""],
  ["", ">~/log", ">&2"],
]) {
  inTmux(`spin ${flags}${redirect} shows lines as they come, above the spinner`, async () => {
    const shell = await openTmux(daemon);
    const script = `exec ${stream}; echo a; printf b; read -r line; echo c; exit 3`;
    await shell.type(`clear; stty -echo; $G gum spin --title Wait ${flags} -- sh -c '${script}' ${redirect}; echo $?`);
    await expect.poll(shell.screen, PATIENCE).toMatch(/^a\n\n. Wait$/);
    await shell.keys("Enter");
    await expect.poll(shell.screen, PATIENCE).toBe("a\nbc\n3\n$");
  });
}
