// Every client's prompts and views, under signals and job control, in a real terminal.
import { mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { ROOT } from "../../support/daemon.mjs";
import { testWith, useDaemon } from "../../support/harness.js";
import { FROM_SOURCE, PYTHON } from "../../support/python.js";
import { expectRestored, openTmux } from "../../support/tmux.js";

const daemon = useDaemon();
const test = testWith(PYTHON, "tmux", "bash");
const PATIENT = { timeout: 10_000 };

const { exports } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
const entry = join(ROOT, exports["."].default ?? exports["."].import ?? exports["."]);
const node = (code) =>
  `${process.execPath} --input-type=module -e 'import * as g from "${entry}"; const s = await g.connect(); ${code}'`;
const python = (code) => `env PYTHONPATH=${FROM_SOURCE.PYTHONPATH} ${PYTHON} -B -c 'import gesso, time\n${code}'`;
const PYTHON_VIEW = `with gesso.view({"type": "input", "id": "i"}, screen=True, mouse=True) as app:`;
const PROGRAMS = {
  "a TypeScript view": node(
    `for await (const _ of await g.view(s, { type: "input", id: "i" }, { screen: true, mouse: true }));`,
  ),
  "a TypeScript prompt": node(`await g.input(s, "Name")`),
  "the gesso program": "$G input",
  "a Python view": python(`${PYTHON_VIEW} list(app)`),
  "a Python prompt": python(`gesso.input("Name")`),
};

/** Bash puts its own modes on the terminal when a job stops. */
async function running(command, shellName = "sh") {
  const folder = mkdtempSync(join(daemon.folder, "program-"));
  writeFileSync(join(folder, "run"), `ulimit -c 0; echo $$ >pid; exec ${command}`);
  const shell = await openTmux(daemon);
  if (shellName === "bash") await shell.type("exec env HISTFILE= bash --norc");
  await shell.type(`cd ${folder}; clear; sh run; echo status $?`);
  const has = (text) => expect.poll(shell.screen, PATIENT).toMatch(text);
  await has("❯");
  const pid = Number(readFileSync(join(folder, "pid"), "utf8"));
  const modes = async () => (await shell.tmux("display-message", "-p", "#{alternate_on} #{mouse_any_flag}")).trim();
  return { ...shell, has, modes, kill: (signal) => process.kill(pid, signal) };
}

for (const [name, command] of Object.entries(PROGRAMS)) {
  test(`${name} restores the terminal, and dies of SIGQUIT`, async () => {
    const shell = await running(command);
    shell.kill("SIGQUIT");
    await shell.has("status 131");
    expect(await shell.modes()).toBe("0 0");
    await expectRestored(shell);
  });

  test(`${name} takes keys again after SIGTSTP, and after SIGSTOP`, async () => {
    const shell = await running(command, "bash");
    let typed = "";
    for (const signal of ["SIGTSTP", "SIGSTOP"]) {
      shell.kill(signal);
      await shell.has("Stopped");
      if (signal === "SIGTSTP") expect(await shell.modes()).toBe("0 0");
      await shell.type("clear; fg");
      await expect.poll(shell.screen, PATIENT).not.toMatch("Stopped");
      await shell.has(`❯ ${typed}`.trim());
      await shell.keys("b", "Left", "a", "End");
      typed += "ab";
      await shell.has(`❯ ${typed}`);
    }
  });

  if (name.includes("Python")) continue;
  test(`${name} gives up on a stopped daemon after Ctrl-C`, async () => {
    const shell = await running(command);
    const pid = Number(readFileSync(`${daemon.env.GESSO_SOCKET}.pid`, "utf8"));
    process.kill(pid, "SIGSTOP");
    try {
      await shell.keys("a", "C-c");
      await shell.has(/\$$/);
      expect(await shell.modes()).toBe("0 0");
      await expectRestored(shell);
    } finally {
      process.kill(pid, "SIGCONT");
    }
  });
}

test("a Python view drops a pasted Ctrl-C, busy or not, and takes a typed one", async () => {
  const shell = await running(python(`${PYTHON_VIEW}\n  for event in app: time.sleep(1)`));
  for (const shown of ["ab", "abab"]) {
    await shell.tmux("send-keys", "-l", "\x1b[200~a\x03b\x1b[201~");
    await shell.has(`❯ ${shown}`);
  }
  await shell.keys("C-c");
  await shell.has("KeyboardInterrupt");
  await expectRestored(shell);
});

test("a view's short lines push no row into the history when the terminal narrows", async () => {
  const content = `{ type: "column", children: ["HEAD " + "x".repeat(50), "a", "b", { type: "input", id: "i" }] }`;
  const shell = await running(node(`console.log("1\\n2\\n3"); for await (const _ of await g.view(s, ${content}));`));
  await shell.tmux("resize-window", "-x", "25");
  await shell.has(/^HEAD\nx/m);
  expect((await shell.tmux("capture-pane", "-p", "-S", "-")).match(/HEAD/g)).toHaveLength(1);
});
