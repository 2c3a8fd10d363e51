import { cpSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { ROOT } from "../../support/daemon.mjs";
import { ownPlace, run, testWith, useDaemon } from "../../support/harness.js";
import { FROM_SOURCE, PYTHON, testWithModules } from "../../support/python.js";
import { expectRestored, openTmux } from "../../support/tmux.js";

const daemon = useDaemon();

testWith(PYTHON)("the package passes its own tests, on a daemon that it starts", async () => {
  const env = { ...ownPlace().env, ...FROM_SOURCE };
  const { stderr, status } = await run(PYTHON, ["-W", "error", join(ROOT, "test/client/python/test_python.py")], {
    env,
    detached: true,
  });
  expect([stderr.replace(/.*\n(?=OK)/s, ""), status]).toEqual(["OK\n", 0]);
});

testWith(PYTHON)("a print loads none of the slow modules, and the names that need them are still there", async () => {
  const code = `import sys
before = set(sys.modules)
import gesso
gesso.print("[b]a")
print({"dataclasses", "importlib.metadata", "inspect", "logging", "pathlib"} & (set(sys.modules) - before))
print(set(gesso.__all__) <= set(dir(gesso)), hasattr(gesso, "missing"))
from gesso import *
print(LogHandler.__name__, Event.__name__, View.__name__, view.__name__)`;
  const { stdout } = await run(PYTHON, ["-c", code], { env: { ...daemon.env, ...FROM_SOURCE } });
  expect(stdout).toBe("a\nset()\nTrue False\nLogHandler Event View view\n");
});

testWithModules("ensurepip", "setuptools", "wheel")(
  "pip installs it from a checkout, where it finds the program",
  { timeout: 60_000 },
  async () => {
    const { folder, env } = ownPlace();
    cpSync(join(ROOT, "client/python"), join(folder, "checkout/client/python"), { recursive: true });
    symlinkSync(join(ROOT, "dist"), join(folder, "checkout/dist"));
    const script = `${PYTHON} -m venv --system-site-packages venv &&
    venv/bin/pip install -q --no-index --no-build-isolation checkout/client/python &&
    venv/bin/python -c 'import gesso; gesso.print("[b]{}[/]", 1)'`;
    expect(await run("sh", ["-c", script], { env, cwd: folder })).toMatchObject({ stdout: "1\n", status: 0 });
  },
);

async function running(source) {
  const shell = await openTmux(daemon);
  writeFileSync(join(daemon.folder, "script.py"), `import gesso, logging, time\n${source}`);
  await shell.type(`clear; PYTHONPATH=${FROM_SOURCE.PYTHONPATH} ${PYTHON} -B ~/script.py 2>&1`);
  return shell;
}

const inTmux = testWith(PYTHON, "tmux");

inTmux("each prompt is answered by keys", async () => {
  const shell = await running(`print([
    gesso.confirm("Go?"),
    gesso.input("Name", validate=lambda name: None if name else "It is empty"),
    gesso.write("Notes"),
    gesso.choose([1, 2], "Pick", multiple=True),
    gesso.filter(["[fig]", "plum"], "Find"),
    gesso.pager("long text"),
  ])`);
  for (const [shown, ...keys] of [
    ["Go?", "y"],
    ["Name", "Enter"],
    ["It is empty", "漢", "Enter"],
    ["Notes", "Escape"],
    ["Pick", "a", "Enter"],
    ["[fig]", "fg", "Enter"],
    ["long text", "q"],
  ]) {
    await expect.poll(shell.screen).toContain(shown);
    await shell.keys(...keys);
  }
  await expect.poll(shell.screen).toBe("[True, '漢', None, [1, 2], '[fig]', None]\n$");
  await expectRestored(shell);
});

inTmux("Ctrl-Z and Ctrl-C leave the terminal as it was", async () => {
  const shell = await running("gesso.input('Name')");
  await expect.poll(shell.screen).toContain("Name");
  await shell.keys("C-z");
  await expectRestored(shell);
  await shell.type("fg");
  await expect.poll(shell.screen).toContain("Name");
  await shell.keys("C-c");
  await expect.poll(shell.screen).toContain("KeyboardInterrupt");
  await expectRestored(shell);
});

inTmux("what is printed or logged goes above live output", async () => {
  const shell = await running(`logging.basicConfig(handlers=[gesso.LogHandler(time="")])
with gesso.status("Busy"):
    for step in gesso.track(range(2), "Steps"):
        gesso.print("step {}", step)
        logging.warning("[careful]")
        time.sleep(0.6)`);
  await expect.poll(shell.screen).toMatch(/\[careful\]\n\n. Busy *\nSteps/);
  await expect
    .poll(shell.screen, { timeout: 5000 })
    .toMatch(/^(step \d\nWARN {2}\[careful\]\n){2}Steps █+ 100% 2\/2 .*\n\$$/);
  await expectRestored(shell);
});
