// Forms in a real terminal, from the command line and from each client.
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect } from "vitest";
import { ROOT } from "../support/daemon.mjs";
import { ownDaemon, ownPlace, testWith, useDaemon } from "../support/harness.js";
import { FROM_SOURCE, PYTHON } from "../support/python.js";
import { expectRestored, openTmux } from "../support/tmux.js";

const shared = useDaemon();
const test = testWith(PYTHON, "tmux");
const PATIENT = { timeout: 15_000 };

async function running(command, files = {}, place = shared) {
  const folder = mkdtempSync(join(place.folder, "form-"));
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  const shell = await openTmux(place, 60);
  await shell.type(`cd ${folder}; clear; ${command}`);
  return {
    ...shell,
    folder,
    shows: (...lines) => expect.poll(shell.screen, PATIENT).toBe(lines.join("\n")),
    has: (text) => expect.poll(shell.screen, PATIENT).toMatch(text),
  };
}

describe("gesso form", () => {
  const INSTALL = `$G form ${ROOT}/docs/examples/install.gesso-form.json --shell`;

  test("it refuses, goes back, and leaves a summary with no password", async () => {
    const shell = await running(`${INSTALL} > answers`);
    await shell.has("shop");
    await shell.keys("C-u", "Enter");
    await shell.has(/required|needed/i);
    await shell.type("blog");
    await shell.has(/^✓ Name {2}blog\nDatabase\n/);
    await shell.keys("BTab");
    await shell.has(/^Name\n.*blog/);
    await shell.type("s");
    await shell.keys("Down", "Enter");
    await shell.type("hunter2");
    await shell.has("Start it now?");
    await shell.keys("n", "Enter");
    await shell.shows(
      "✓ Name           blogs",
      "✓ Database       postgres",
      "✓ Password       (hidden)",
      "✓ Start it now?  No",
      "$",
    );
    expect(readFileSync(join(shell.folder, "answers"), "utf8")).toBe(
      "app='blogs'\ndb='postgres'\nsecret='hunter2'\nstart='false'\n",
    );
    await expectRestored(shell);
  });

  test("what is typed stays text through eval", async () => {
    const typed = `'; touch a; '$(touch a) \`touch a\` "\\ * é`;
    const shell = await running(`eval "$(${INSTALL})"; printf %s "$app" > app`);
    await shell.has("shop");
    await shell.keys("C-u");
    await shell.type(typed);
    await shell.keys("Enter", "Enter");
    await shell.has(/Yes\n\$$/);
    expect(readFileSync(join(shell.folder, "app"), "utf8")).toBe(typed);
    expect(existsSync(join(shell.folder, "a"))).toBe(false);
  });

  test("it is drawn again at a new width, and Escape leaves nothing", async () => {
    const shell = await running(`${INSTALL}; echo "status $?"`);
    await shell.has("shop");
    await shell.type("x".repeat(60));
    await shell.has(/^✓ Name {2}shopx{47}…\nDatabase\n/);
    await shell.tmux("resize-window", "-x", "30", "-y", "20");
    await shell.has(/^✓ Name {2}shopx{17}…\nDatabase\n/);
    await shell.keys("Escape");
    await shell.shows("status 1", "$");
  });
});

// Each check writes what it was given to "checks", and waits while there is a file with the name of that.
const PROGRAMS = {
  TypeScript: {
    command: `${process.execPath} program.mjs`,
    "program.mjs": `import { appendFileSync, existsSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { connect, form } from "${ROOT}/dist/client/index.js";
async function check(text) {
  appendFileSync("checks", text + " ");
  while (existsSync(text)) await sleep(20);
  return text === "admin" ? "Taken" : undefined;
}
console.log(JSON.stringify(await form(await connect(), [
  { name: "app", kind: "input", validate: check },
  { name: "port", kind: "input", pattern: "[0-9]+", patternHint: "Digits", validate: (port, { app }) => check(app + port) },
  { name: "start", kind: "confirm" },
], { title: "Install", validate: () => check("all") })));`,
  },
  Python: {
    command: `PYTHONPATH=${FROM_SOURCE.PYTHONPATH} ${PYTHON} -B program.py`,
    "program.py": `import gesso, json, os, time
def check(text, *_):
    with open("checks", "a") as log: log.write(text + " ")
    while os.path.exists(text): time.sleep(0.02)
    return "Taken" if text == "admin" else None
print(json.dumps(gesso.form([
    {"name": "app", "kind": "input", "validate": check},
    {"name": "port", "kind": "input", "pattern": "[0-9]+", "pattern_hint": "Digits",
     "validate": lambda port, answers: check(answers["app"] + port)},
    {"name": "start", "kind": "confirm"},
], title="Install", validate=lambda _: check("all")), separators=(",", ":")))`,
  },
};

describe.each(Object.entries(PROGRAMS))("in %s", (_language, { command, ...files }) => {
  const checksOf = ({ folder }) => readFileSync(join(folder, "checks"), "utf8");
  const ENDING = /✓ app {4}shop\n✓ port {3}80\n✓ start {2}Yes\n{"app":"shop","port":"80","start":true}\n\$$/;

  test("a form is checked by its patterns and by the program", async () => {
    const shell = await running(command, files);
    await shell.has(/^Install\napp/);
    await shell.type("admin");
    await shell.has("Taken");
    await shell.keys("C-u");
    await shell.type("shop\tx");
    await shell.has("Digits");
    await shell.keys("BSpace", "8", "0", "Enter", "Enter");
    await shell.has(ENDING);
    expect(checksOf(shell)).toBe("admin shop shop80 all ");
    await expectRestored(shell);
  });

  test.each([
    ["shop80", "shop shop80 "],
    ["all", "shop shop80 all "],
  ])("a daemon that is lost during the check of %s costs no answer, and repeats no check", async (held, before) => {
    const place = ownPlace();
    const daemon = await ownDaemon({ place });
    const shell = await running(command, { ...files, checks: "", [held]: "" }, daemon);
    await shell.has(/^Install\napp/);
    await shell.type("shop\r80\r");
    await expect.poll(() => checksOf(shell), PATIENT).toBe(before);
    daemon.child.kill("SIGKILL");
    rmSync(join(shell.folder, held));
    await shell.has(ENDING);
    expect(checksOf(shell)).toBe("shop shop80 all ");
  });
});
