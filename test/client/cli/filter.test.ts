import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { Guard } from "../../../client/cli/guard.js";
import { permissionsOf } from "../../../protocol/commands/permissions.js";
import { ROOT } from "../../support/daemon.mjs";
import { testWith, useDaemon } from "../../support/harness.js";
import { LINUX } from "../../support/skips.js";
import { expectRestored, openTmux } from "../../support/tmux.js";

const daemon = useDaemon();
const inTmux = testWith("tmux");
const onLinux = testWith(LINUX, "tmux");
const SLOWLY = { timeout: 10_000 };
const HEX = "| od -An -tx1 | tr -d ' '";
const ENDLESS = "while sleep 0.1; do echo; done";

async function started(command) {
  const shell = await openTmux(daemon);
  await shell.type(`clear; cd ${daemon.folder}; x=$( ${command}); echo "<$x> $?"`);
  return shell;
}

for (const [command, shown, keys, printed] of [
  [`(echo a; ${ENDLESS}) | $G filter`, "1/1…\n❯ a", ["Enter"], "<a> 0"],
  ["(echo a; sleep 1; echo b) | $G filter --selected b", "2/2\n  a\n❯ b", ["Enter"], "<b> 0"],
  ["(echo a; sleep 1; echo b) | $G filter --select-if-one", "2/2", ["Down", "Enter"], "<b> 0"],
  ["(echo a; sleep 1) | $G filter --select-if-one", "", [], "<a> 0"],
  ["sleep 0.2 | $G filter", "", [], "gesso: there is nothing to choose from"],
  ["(sleep 1; echo xaxb; sleep 1; echo ab) | $G filter", "", ["ab", "Enter"], "<ab> 0"],
  ["yes | $G filter", "Only the first 1,000,000 items", ["Enter"], "items were read\n<y> 0"],
  ["(echo a; sleep 1; echo b) | TERM=dumb $G filter", "1) a\n2) b", ["2", "Enter"], "<b> 0"],
  ["printf '\\033[31mred\\033[0m\\n' | $G choose", "❯ red", ["Enter"], "<red> 0"],
  [`printf 'caf\\351\\n' | $G choose ${HEX}`, "❯ caf", ["Enter"], "<636166e90a> 0"],
  [`$G choose "$(printf 'caf\\351')" b ${HEX}`, "❯ caf", ["Enter"], "<636166e90a> 0"],
  [`printf 'a\\0\\351\\r\\n\\0' | $G filter --read0 --print0 ${HEX}`, "2/2", ["Down", "Enter"], "<e90d0a00> 0"],
  ["printf 'a\\0bcdefgh\\n' | $G filter", "", [], "it has NUL bytes"],
  [`printf 'caf\\351\\n' | $G filter --preview "printf %s {} ${HEX}"`, "│ 636166e9", ["Escape"], "<> 1"],
  ["$G filter a --preview 'yes {}'", "┃ a", ["Enter"], "<a> 0"],
  ["$G filter a --preview 'cat; cat /dev/tty; false'", "[ended with status 1]", ["Enter"], "<a> 0"],
])
  inTmux(command, async () => {
    const shell = await started(command);
    await expect.poll(shell.screen, SLOWLY).toContain(shown);
    for (const key of keys) await shell.keys(key);
    await expect.poll(shell.screen, SLOWLY).toContain(printed);
    await expectRestored(shell);
  });

onLinux("gesso file prints a name that is not UTF-8", async () => {
  const folder = Buffer.from(join(daemon.folder, "names/\xe9"), "latin1");
  mkdirSync(folder, { recursive: true });
  writeFileSync(Buffer.concat([folder, Buffer.from("/\xe8", "latin1")]), "");
  const shell = await started(`cd names/*; $G file | tail -c 4 ${HEX}`);
  await expect.poll(shell.screen, SLOWLY).toContain("../");
  await shell.keys("Enter");
  await expect.poll(shell.screen, SLOWLY).toContain("<e92fe80a> 0");
});

inTmux("a preview is given each item as one argument", async () => {
  const items = ["$(touch x)", "'; touch x; '", '" `touch x` *', "-n"];
  writeFileSync(join(daemon.folder, "items"), items.join("\n"));
  for (const preview of [`printf "<%s>"`, `printf "<%s>" {}`, `printf %s "<{}>"`]) {
    const shell = await started(`$G filter --preview '${preview}' <items`);
    for (const item of items) {
      await expect.poll(shell.screen, SLOWLY).toContain(`│ <${item}>`);
      await shell.keys("Down");
    }
  }
  expect(existsSync(join(daemon.folder, "x"))).toBe(false);
});

onLinux("a slow preview's processes are killed when the cursor moves, and when the prompt ends", async () => {
  const shell = await started("$G filter a b --preview 'sleep 60 & echo $! >{}.pid; echo busy {}; wait'");
  for (const [item, key] of [
    ["a", "Down"],
    ["b", "Enter"],
  ]) {
    await expect.poll(shell.screen, SLOWLY).toContain(`busy ${item}`);
    const stat = `/proc/${readFileSync(join(daemon.folder, `${item}.pid`), "utf8").trim()}/stat`;
    const isRunning = () => existsSync(stat) && !readFileSync(stat, "utf8").includes(") Z");
    expect(isRunning()).toBe(true);
    await shell.keys(key);
    await expect.poll(isRunning, SLOWLY).toBe(false);
  }
});

test("a daemon can have only an item that it was sent previewed", () => {
  const guard = new Guard(permissionsOf(["filter", "--preview", "cat", "--label-delimiter", ":"]));
  guard.noteInput(Buffer.from("one:\x1b[1ma\nunfinish"), false);
  expect(guard.checkPreview(0)).toEqual({ command: "cat", argument: "a" });
  for (const index of [1, -1, "length"]) expect(() => guard.checkPreview(index)).toThrow("was not sent");
  expect(() => new Guard(permissionsOf(["filter", "a"])).checkPreview(0)).toThrow("run a preview");
});

const PROGRAMS = {
  "node feed.mjs": `import * as g from "${ROOT}dist/client/index.js";
async function* items() { for (let n = 0; ; n++) { yield "n" + n; if (n > 0) await new Promise((go) => setTimeout(go, 50)); } }
const preview = (item) => { if (item === "n0") throw new Error("none"); return { type: "text", content: "of " + item }; };
console.log(await g.filter(await g.connect({ detect: false }), items(), { preview, output: process.stderr }));`,
  "python3 -B feed.py": `import itertools, sys
sys.path.insert(0, "${ROOT}client/python")
import gesso
def preview(item):
    if item == "n0": raise ValueError("none")
    return {"type": "text", "content": "of " + item}
print(gesso.filter((f"n{n}" for n in itertools.count()), preview=preview))`,
  "python3 -B feed_async.py": `import asyncio, sys
sys.path.insert(0, "${ROOT}client/python")
import gesso
async def items():
    yield "n0"
    yield "n1"
    await asyncio.sleep(600)
print(gesso.filter(items(), preview=lambda item: "none" if item == "n0" else "of " + item))`,
};

for (const [command, source] of Object.entries(PROGRAMS))
  testWith("tmux", "python3")(`${command} filters an iterable that does not end, with previews`, async () => {
    writeFileSync(join(daemon.folder, command.split(" ").at(-1)), source);
    const shell = await started(command);
    await expect.poll(shell.screen, SLOWLY).toMatch(/none\n {2}n1/);
    await shell.keys("Down");
    await expect.poll(shell.screen, SLOWLY).toContain("│ of n1");
    await shell.keys("Enter");
    await expect.poll(shell.screen, SLOWLY).toBe("<n1> 0\n$");
  });
