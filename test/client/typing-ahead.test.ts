// Keys that come after an answer reach whatever reads the terminal next.
import { mkdtempSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { ROOT } from "../support/daemon.mjs";
import { testWith, useDaemon } from "../support/harness.js";
import { FROM_SOURCE, PYTHON } from "../support/python.js";
import { openTmux } from "../support/tmux.js";

const daemon = useDaemon();
const test = testWith(PYTHON, "tmux");
const PATIENT = { timeout: 15_000 };

const RUN = { sh: "sh", py: `PYTHONPATH=${FROM_SOURCE.PYTHONPATH} ${PYTHON} -B`, mjs: process.execPath };
const TWO_INPUTS = 'a=$($G input); b=$($G input); echo "<$a $b>"';
const TWO_CONFIRMS = '$G confirm; a=$?; $G confirm; echo "<$a $?>"';
const BEFORE = "echo wait; until [ -e go ]; do sleep 0.05; done; ";
const PYTHON_VIEW = `import gesso, time
with gesso.view({"type": "input", "id": "a"}) as app:
    for event in app:
        if event.type == "submit": time.sleep(0.5); break
print(f"<{event.value} {input()}>")`;
const NODE_VIEW = `import { spawnSync } from "node:child_process";
import { connect, nodes, view } from "${ROOT}/dist/client/index.js";
for await (const event of await view(await connect(), nodes.input({ id: "a" }))) {
  if (event.type !== "submit") continue;
  await new Promise((resolve) => setTimeout(resolve, 500));
  break;
}
spawnSync("sh", ["-c", 'read x; echo "<$x>"'], { stdio: "inherit" });`;
const PASTE = `\x1b[200~${"x".repeat(100_000)}\x1b[201~`;

for (const [name, language, source, shown, keys, printed] of [
  ["two inputs", "sh", TWO_INPUTS, "❯", "猫a\x1b[Db\rLee\r", "<猫ba Lee>"],
  [
    "two inputs, in phrases from an input method",
    "sh",
    TWO_INPUTS,
    "❯",
    `${"あいうえお😀かきくけ\x15".repeat(12)}猫\rLee\r`,
    "<猫 Lee>",
  ],
  ["two inputs, beforehand", "sh", BEFORE + TWO_INPUTS, "wait", "Ada\rLee\r", "<Ada Lee>"],
  ["write and read", "sh", 'a=$($G write); read b; echo "<$a $b>"', "accept", "a\nb\rLee\r", "<a\nb Lee>"],
  ["choose and confirm", "sh", 'a=$($G choose a b); $G confirm; echo "<$a $?>"', "❯", "j\rn", "<b 1>"],
  ["two confirms", "sh", TWO_CONFIRMS, "Yes", "yy", "<0 0>"],
  ["two confirms, after stray lines", "sh", BEFORE + TWO_CONFIRMS, "wait", "yarn\r\rn\ry\r", "<1 0>"],
  [
    "a paste and read",
    "sh",
    'a=$($G input | wc -c); read b; echo "<$((a)) $b>"',
    "❯",
    `${PASTE}\rLee\r`,
    "<100001 Lee>",
  ],
  ["Python's input", "py", 'import gesso\nprint(f"<{gesso.input()} {input()}>")', "❯", "猫\rLee\r", "<猫 Lee>"],
  [
    "a paste in Python",
    "py",
    'import gesso\nprint(f"<{len(gesso.input())} {input()}>")',
    "❯",
    `${PASTE}\rLee\r`,
    "<100000 Lee>",
  ],
  ["a Python view", "py", PYTHON_VIEW, "❯", "a\rhello\r", "<a hello>"],
  ["a view and a child", "mjs", NODE_VIEW, "❯", "a\rhello\r", "<hello>"],
]) {
  test(`no key is lost: ${name}`, async () => {
    const folder = mkdtempSync(join(daemon.folder, "program-"));
    writeFileSync(join(folder, `script.${language}`), source);
    writeFileSync(join(folder, "keys"), keys);
    const shell = await openTmux(daemon);
    await shell.type(`cd ${folder}; clear; ${RUN[language]} script.${language}`);
    await expect.poll(shell.screen, PATIENT).toContain(shown);
    await shell.tmux("load-buffer", join(folder, "keys"));
    await shell.tmux("paste-buffer", "-r");
    writeFileSync(join(folder, "go"), "");
    await expect.poll(shell.screen, PATIENT).toContain(printed);
  });
}
