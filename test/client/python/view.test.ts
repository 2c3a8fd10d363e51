// Python's views, and the browser example, in a real terminal.
import { mkdirSync, mkdtempSync, symlinkSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished } from "vitest";
import { GESSO, ROOT } from "../../support/daemon.mjs";
import { ownDaemon, run, testWith, useDaemon } from "../../support/harness.js";
import { click, keys, wheel } from "../../support/keys.js";
import { FROM_SOURCE, PYTHON } from "../../support/python.js";
import { LINUX } from "../../support/skips.js";
import { expectRestored, openTmux } from "../../support/tmux.js";

const shared = useDaemon();
const test = testWith(PYTHON, "tmux");
const onLinux = testWith(LINUX, PYTHON, "tmux");
const PATIENT = { timeout: 15_000 };

const PRELUDE = `import gesso, os, signal, sys, threading, time
def pause():
    deadline = time.time() + 20
    while not os.path.exists("go") and time.time() < deadline: time.sleep(0.02)
def chat(lines=()):
    log = {"type": "viewport", "id": "log", "follow": True, "height": 3, "content": {"type": "column", "children": lines}}
    return {"type": "column", "children": [log, {"type": "input", "id": "say", "clears": True}, {"type": "input", "id": "other"}]}
`;

async function inTerminal(daemon, folder, args) {
  const shell = await openTmux(daemon, 60);
  const env = `PYTHONPATH=${FROM_SOURCE.PYTHONPATH}`;
  await shell.type(`cd ${folder}; clear; ${env} ${PYTHON} -B ${args}`);
  const format = async (text) => (await shell.tmux("display-message", "-p", text)).trim();
  return {
    ...shell,
    send: (text) => shell.tmux("send-keys", "-l", text),
    resize: (columns, rows) => shell.tmux("resize-window", "-x", String(columns), "-y", String(rows)),
    shows: (...lines) => expect.poll(shell.screen, PATIENT).toBe(lines.join("\n")),
    has: (text) => expect.poll(shell.screen, PATIENT).toMatch(text),
    modes: () => format("#{alternate_on} #{mouse_any_flag}"),
    go: () => writeFileSync(join(folder, "go"), ""),
  };
}

function running(source, daemon = shared) {
  const folder = mkdtempSync(join(daemon.folder, "program-"));
  writeFileSync(join(folder, "script.py"), PRELUDE + source);
  return inTerminal(daemon, folder, "script.py");
}

async function expectLeft(shell) {
  await expect.poll(shell.modes, PATIENT).toBe("0 0");
  await expectRestored(shell);
}

test("keys that were typed ahead wait for the application's updates, and events match", async () => {
  const shell = await running(`with gesso.view("[b]ready") as app:
    for event in app:
        match event:
            case gesso.Event("key", name="n"):
                time.sleep(0.3)
                app.update({"type": "input", "id": "name"})
            case gesso.Event("submit", "name"):
                app.close()
app.update("too late")
print(event.value, event.x)`);
  await shell.shows("ready");
  await shell.send("n猫b\r");
  await shell.shows("猫b None", "$");
});

test("threads update while the loop waits, hear of their own mistakes, and close the view", async () => {
  const shell = await running(`def count(name):
    for number in range(100): app.update(replace={name: f"{name} {number}"})
def blunder():
    try: app.update(replace={"c": {"type": "text", "content": "", "style": "no-such"}})
    except gesso.GessoError: app.update(replace={"c": "refused"})
    pause(); app.close()
nodes = [{"type": "text", "id": name, "content": "-"} for name in "abc"] + [{"type": "input", "id": "say"}]
with gesso.view({"type": "column", "children": nodes}, screen=True) as app:
    for work in (lambda: count("a"), lambda: count("b"), blunder): threading.Thread(target=work).start()
    print([event.value for event in app][-1])`);
  await shell.has("❯");
  for (const letter of "hello") await shell.send(letter);
  await shell.shows("a 99", "b 99", "refused", "❯ hello");
  shell.go();
  await shell.shows("hello", "$");
});

test("a busy application is redrawn on a resize, and stopped by Ctrl-C", async () => {
  const shell =
    await running(`with gesso.view({"type": "text", "content": "a", "style": {"border": "rounded", "width": "fill"}}, screen=True, mouse=True):
    pause()`);
  await shell.has(`╭${"─".repeat(58)}╮`);
  await shell.resize(70, 20);
  await shell.has(`╭${"─".repeat(68)}╮`);
  await shell.keys("C-c");
  await shell.has("KeyboardInterrupt");
  await expectLeft(shell);
});

for (const [ending, said] of [
  ["1 / 0", /^Traceback.*\nZeroDivisionError/s],
  ["sys.exit('bye')", /^bye\n/],
  ["os.kill(os.getpid(), signal.SIGTERM); pause()", /^Terminated\n/],
]) {
  test(`the terminal is restored after Ctrl-Z, and after ${ending}`, async () => {
    const shell = await running(`with gesso.view(chat(), screen=True, mouse=True) as app:
    for event in app:
        if event.type == "submit": ${ending}`);
    await shell.has("❯");
    await shell.send("ab\x1a");
    await shell.has("Stopped");
    await expectLeft(shell);
    await shell.type("clear; fg >/dev/null");
    await shell.has("❯ ab");
    expect(await shell.modes()).toBe("1 1");
    await shell.send("\r");
    await shell.has(said);
    await expectLeft(shell);
  });
}

for (const [screen, lines] of [
  ["True", 9],
  ["False", 9],
  ["True", 200],
]) {
  test(`a view outlives its daemon: screen=${screen}, after ${lines} updates`, async () => {
    const daemon = await ownDaemon();
    onTestFinished(() => run(process.execPath, [GESSO, "stop"], { env: daemon.env }));
    const shell = await running(
      `with gesso.view(chat(), screen=${screen}, focus="say") as app:
    line = [""]
    time.sleep(0.6)
    for number in range(${lines}):
        line[0] = f"line {number - ${lines}}"
        app.update(append={"log": line})
    said = []
    for event in app:
        if event.type == "submit": said.append(event.value)
        if event.name == "escape": break
print(said)`,
      daemon,
    );
    await shell.has("line -1\n");
    await shell.send(`once\rfirst${keys("tab")}ac${keys("left", "pageup")}`);
    const above = ["line -5", "line -4", "line -3", "❯ first"];
    await shell.shows(...above, "❯ ac");
    daemon.child.kill("SIGKILL");
    await shell.resize(50, 15);
    await shell.send("b");
    await shell.shows(...above, "❯ abc");
    await shell.keys("Escape");
    await shell.shows("['once']", "$");
    await expectLeft(shell);
  });
}

onLinux("the browser shows any file harmlessly, and works by keys and by mouse", async () => {
  const folder = mkdtempSync(join(shared.folder, "files-"));
  mkdirSync(join(folder, "a/empty"), { recursive: true });
  const source = Array.from({ length: 99 }, (_, index) => `print(${index})\n`).join("");
  writeFileSync(join(folder, "b.py"), source);
  writeFileSync(join(folder, "c-huge"), "");
  truncateSync(join(folder, "c-huge"), 2 ** 32);
  await run("mkfifo", [join(folder, "d-pipe")]);
  symlinkSync("e-loop", join(folder, "e-loop"));
  writeFileSync(join(folder, "f[red]\x1b[2J\n"), "\x1b[?1049l[b]odd");
  writeFileSync(Buffer.concat([Buffer.from(join(folder, "g")), Buffer.from([0xff])]), Buffer.from([0x67, 0xff]));
  writeFileSync(join(folder, "h.js"), "x=1;".repeat(100_000));
  const shell = await inTerminal(shared, folder, join(ROOT, "docs/examples/browser.py"));
  await shell.has(/❯ a\/ .*│empty\//);
  await shell.has(/f\[red\]\?\[2J\? .*\n.* g\? /);
  await shell.send("\r\r");
  await shell.has("An empty folder");
  await shell.send(keys("left", "left", "down"));
  await shell.has("│print(0)");
  await shell.send(wheel("down", 40, 5));
  await shell.has(/a\/ .*│print\(3\)/);
  for (const shown of ["A binary file", "Not a regular file", "Not a regular file", "[b]odd", "g\ufffd", "x=1;x=1;"]) {
    await shell.keys("Down");
    await shell.has(shown);
  }
  await shell.send(click(4, 3));
  await shell.has(/│print\(0\).*\n│❯ b\.py/);
  await shell.resize(70, 8);
  await shell.has(/^(.*\n){6}╰─{28}╯╰─{38}╯\n.*q quit$/);
  expect(await shell.modes()).toBe("1 1");
  await shell.send("q");
  await expectLeft(shell);
});
