// Tasks from several commands at once, in a real terminal.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "../../support/daemon.mjs";
import { ownDaemon, testWith, useDaemon } from "../../support/harness.js";
import { inShell } from "../../support/shells.js";
import { expectRestored, openTmux } from "../../support/tmux.js";

const daemon = useDaemon();
const inTmux = testWith("tmux", "bash");
let scripts = 0;

/** Runs a script, in which `hold NAME` is a command that waits until the test calls `release(NAME)`. */
async function script(text, place = daemon) {
  const stem = join(place.folder, `script-${++scripts}`);
  writeFileSync(`${stem}-hold`, `#!/bin/sh\nuntil [ -e "${stem}-$1" ]; do sleep 0.05; done`, { mode: 0o755 });
  writeFileSync(stem, text.replaceAll("hold ", `${stem}-hold `));
  const shell = await openTmux(place, 60);
  await shell.type(`clear; bash ${stem}`);
  const screen = async () => (await shell.screen()).replace(/[⠀-⣿]/g, "@").replace(/\d+\.\ds/g, "1s");
  return { ...shell, screen, release: (name) => writeFileSync(`${stem}-${name}`, "") };
}

test("with no terminal, a step says when it starts and how it ended", async () => {
  const step = async (code) => {
    const result = await daemon.cli(["step", "Build <b>", "--", "sh", "-c", code]);
    return { ...result, stderr: result.stderr.replace(/\d+\.\ds/, "1s") };
  };
  expect(await step("echo out; echo quiet >&2")).toEqual({
    stdout: "out\n",
    stderr: "• Build <b>\n✓ Build <b> 1s\n",
    status: 0,
  });
  expect(await step("echo why >&2; exit 3")).toEqual({
    stdout: "",
    stderr: "• Build <b>\n✗ Build <b> 1s\nwhy\n",
    status: 3,
  });
});

test.each([["Build"], ["Build", "make"], ["Build", "all", "--", "make"], ["Build", "--"]])(
  "step %s %s is wrong usage",
  async (...words) => {
    expect(await daemon.cli(["step", ...words])).toMatchObject({
      stderr: expect.stringContaining("expected TITLE -- COMMAND"),
      status: 2,
    });
  },
);

inTmux("jobs get a row each, with logs and plain lines above and a prompt below", async () => {
  const shell = await script(`$G step api -- hold api & hold second; $G step web -- hold web &
    hold log; $G log logged; sleep 0.3; echo plain; hold ask; $G confirm --no-hints Sure; wait`);
  await expect.poll(shell.screen).toBe("\n@ api");
  shell.release("second");
  await expect.poll(shell.screen).toBe("\n@ api\n@ web");
  shell.release("log");
  await expect.poll(shell.screen).toBe("logged\nplain\n\n@ api\n@ web");
  shell.release("ask");
  await expect.poll(shell.screen).toBe("logged\nplain\n@ api\n@ web\nSure\n[ Yes ]   No");
  shell.release("api");
  await expect.poll(shell.screen).toBe("logged\nplain\n✓ api 1s\n@ web\nSure\n[ Yes ]   No");
  await shell.keys("y");
  await expect.poll(shell.screen).toBe("logged\nplain\n✓ api 1s\n\n@ web");
  shell.release("web");
  await expect.poll(shell.screen).toBe("logged\nplain\n✓ api 1s\n✓ web 1s\n$");
});

inTmux("a step that fails while another process's prompt is open has its output above the prompt", async () => {
  const shell = await script(`$G step api -- sh -c 'hold api; echo one; printf two; exit 1' &
    $G step web -- hold web & hold ask; $G input --no-hints --title Name --value Ada; wait`);
  await expect.poll(shell.screen).toMatch(/@.*\n@/);
  shell.release("ask");
  await expect.poll(shell.screen).toContain("Ada");
  shell.release("api");
  await expect.poll(shell.screen).toBe("✗ api 1s\none\ntwo\n@ web\nName\n❯ Ada");
  shell.release("web");
  await expect.poll(shell.screen).toBe("✗ api 1s\none\ntwo\n✓ web 1s\nName\n❯ Ada");
  await shell.keys("Enter");
  await expectRestored(shell);
});

inTmux("output that is too long for a prompt to print makes it step aside", async () => {
  const shell = await script(`{ hold go; seq 30000 | $G convert; } & $G input --no-hints --value Ada; wait`);
  await expect.poll(shell.screen).toBe("❯ Ada");
  shell.release("go");
  await expect.poll(shell.screen).toMatch(/^(\d{5}\n)+29999\n30000\n❯ Ada$/);
  await shell.keys("Enter");
  await expectRestored(shell);
});

inTmux("a kept line starts on a line of its own", async () => {
  const shell = await script("printf unfinished; $G step one -- true; $G step two -- true");
  await expect.poll(shell.screen).toBe("unfinished\n✓ one 1s\n✓ two 1s\n$");
});

inTmux("a bar on stderr fits the terminal when stdout is a pipe", async () => {
  const shell = await script("head -c 300000 /dev/zero | $G progress --bytes >/dev/null");
  await expect.poll(shell.screen).toMatch(/^█+ 300.0 kB\n\$$/);
});

inTmux("data that a bar passes to the terminal goes above it", async () => {
  const shell = await script("{ hold a; seq 3; hold b; } | $G progress --bytes");
  await expect.poll(shell.screen).toMatch(/^\n░+ 0 B/);
  shell.release("a");
  await expect.poll(shell.screen).toMatch(/^1\n2\n3\n\n░+ 6 B/);
  shell.release("b");
  await expectRestored(shell);
});

inTmux("a prompt on the top row leaves nothing in tmux's history", async () => {
  const shell = await script("$G input --value unseen >/dev/null");
  await expect.poll(shell.screen).toContain("unseen");
  await shell.keys("Enter");
  await expect.poll(shell.screen).toBe("$");
  expect(await shell.tmux("capture-pane", "-p", "-S", "-50")).not.toContain("unseen");
});

inTmux("a prompt leaves an unfinished line as it is", async () => {
  const shell = await script("printf 'Name: '; $G input --no-hints --value Ada");
  await expect.poll(shell.screen).toBe("Name:\n❯ Ada");
  await shell.keys("Enter");
  await expect.poll(shell.screen).toBe("Name:\nAda\n$");
});

inTmux("two bars get a row each", async () => {
  const shell = await script(`{ echo 10; hold b; } | $G progress --label alpha --width 12 &
    hold a; { echo 50; hold b; } | $G progress --label be --width 12; wait`);
  await expect.poll(shell.screen).toMatch(/^\nalpha ░+ +10%$/);
  shell.release("a");
  await expect.poll(shell.screen).toBe("\nalpha ░░░░░░░  10%\nbe    ███░░░░  50%");
  shell.release("b");
  await expect.poll(shell.screen).toMatch(/^((alpha|be) .*%\n){2}\$$/);
});

for (const [name, asking] of Object.entries({
  "on stderr": 'read -rp "Continue? " p',
  "on /dev/tty": 'printf "Continue? " >/dev/tty; read -r p </dev/tty',
}))
  inTmux(`a question ${name} can be read and answered`, async () => {
    const shell = await script(`$G step Ask -- bash -c '${asking}; [ "$p" = yes ]'`);
    await expect.poll(shell.screen).toBe("Continue?\n@ Ask");
    await shell.type("yes");
    await expect.poll(shell.screen).toBe("Continue? yes\n✓ Ask 1s\n$");
  });

inTmux("what a pipe prints, and an Enter, leave no row behind", async () => {
  const shell = await script("$G spin --title Fetching -- sh -c 'hold a; echo [1]; hold b' | cat");
  await expect.poll(shell.screen).toBe("\n@ Fetching");
  shell.release("a");
  await expect.poll(shell.screen).toBe("[1]\n\n@ Fetching");
  await shell.keys("Enter");
  await expect.poll(shell.screen).toBe("[1]\n\n\n@ Fetching");
  shell.release("b");
  await expect.poll(shell.screen).toMatch(/^\[1\]\n\n[$ ]+$/);
});

inTmux("a killed process's row goes, even the last", async () => {
  const shell = await script(`$G spin --title one -- hold end & one=$!; hold a; $G spin --title two -- hold end & two=$!
    disown -a; hold b; kill -9 $one; hold c; kill -9 $two; hold end`);
  await expect.poll(shell.screen).toBe("\n@ one");
  shell.release("a");
  await expect.poll(shell.screen).toBe("\n@ one\n@ two");
  shell.release("b");
  await expect.poll(shell.screen).toBe("\n@ two");
  shell.release("c");
  await expect.poll(shell.screen).toBe("");
  shell.release("end");
  await expectRestored(shell);
});

inTmux("Ctrl-Z leaves no row and a visible cursor, and fg brings the row back", async () => {
  const shell = await openTmux(daemon, 60);
  const released = join(daemon.folder, "released");
  writeFileSync(`${released}.sh`, 'until [ -e "$1" ]; do sleep 0.05; done');
  writeFileSync(`${released}.env`, `T="A title that is longer than what the shell will say of it"; R=${released}`);
  await shell.type(`. ${released}.env`);
  await shell.type('clear; $G spin --title "$T" -- sh $R.sh $R');
  for (const _time of [1, 2]) {
    await expect.poll(shell.screen).toContain("say of it");
    await shell.keys("C-z");
    await expect.poll(shell.screen).toMatch(/Stopped.*\$$/s);
    expect(await shell.screen()).not.toMatch(/[⠀-⣿]|say of it/);
    expect(await shell.cursorShown()).toBe(true);
    await shell.type("clear; fg");
  }
  writeFileSync(released, "");
  await expectRestored(shell);
});

inTmux("when the daemon is killed, the work goes on with its own status", async () => {
  const own = await ownDaemon();
  const shell = await script("$G step Build -- sh -c 'hold a; exit 4'; echo status $?", own);
  await expect.poll(shell.screen).toBe("\n@ Build");
  own.child.kill("SIGKILL");
  await expect.poll(shell.screen).toBe("");
  shell.release("a");
  await expect.poll(shell.screen).toBe("status 4\n$");
});

test("a bar with no total is full once its input has ended", async () => {
  expect((await daemon.cli(["progress", "--lines"], { input: "a\nb\n" })).stdout).toMatch(/^█+ 2\n$/);
  expect((await daemon.cli(["progress", "--bytes"], { input: "abc" })).stderr).toMatch(/^█+ 3 B\n$/);
});

test("progress prints a line that only begins like a count", async () => {
  const { stdout } = await daemon.cli(["progress"], { input: "1/4\n2024/12 report missing\n2/4\n" });
  expect(stdout).toMatch(/^2024\/12 report missing\n█+░+ +50%\n$/);
});

test("progress loses no line of other work", async () => {
  const { stdout } = await daemon.cli(["progress"], { input: "50% api\n20% web\n" });
  expect(stdout).toMatch(/^50% api\nweb █+░+ +20%.*\n$/);
});

testWith(
  "tmux",
  "bash",
  "nc",
)("Ctrl-C erases a bar of the shell functions, and stops the script", async () => {
  const shell = await script(`. ${ROOT}client/shell/gesso.sh; { echo 40; hold a; } | gesso progress; echo next`);
  await expect.poll(shell.screen).toContain("40%");
  await shell.keys("C-c");
  await expect.poll(shell.screen).toMatch(/^[^%n]*\$$/);
});

testWith("dash")("spin runs the program that has a function's name, as it always has", async () => {
  const code = "printenv() { echo function; }; gesso spin -- printenv LANG; gesso step a -- printenv LANG";
  expect((await inShell("dash", code, { env: daemon.env })).stdout).toBe("C.UTF-8\nfunction\n");
});

inTmux("rows that are erased from the top of the screen leave nothing in its history", async () => {
  const shell = await script("$G spin --title Busy -- hold a");
  await expect.poll(shell.screen).toBe("\n@ Busy");
  shell.release("a");
  await expect.poll(shell.screen).toBe("$");
  expect(await shell.tmux("capture-pane", "-p", "-S", "-")).not.toContain("Busy");
});

/** Each writes its arguments under a task, with time for a few frames after each. */
const WRITERS = {
  Python: `PYTHONPATH=${ROOT}client/python python3 -Bc 'import gesso, sys, time
with gesso.task("a"):
  for text in sys.argv[1:]: time.sleep(0.3); print(text, end="", flush=True)'`,
  TypeScript: `node --input-type=module -e 'import { connect, task } from "${ROOT}dist/client/index.js";
const row = task(await connect(), "a");
for (const text of process.argv.slice(1)) { await new Promise((wake) => setTimeout(wake, 300)); process.stdout.write(text); }
await row.end();'`,
};

for (const [name, writer] of Object.entries(WRITERS))
  testWith(
    "tmux",
    "bash",
    "python3",
  )(`in ${name}, frames spare a full line and text after the cursor`, async () => {
    const full = `${"-".repeat(59)}|`;
    const shell = await script(`${writer} x $'\\n${full}' $'next\\nAda\\b' $'\\n'`);
    await expect.poll(shell.screen).toBe(`x\n${full}\nnext\nAda\n$`);
  });

test("with no title it runs nothing, rather than the rest of the command", async () => {
  const { stdout, stderr, status } = await daemon.cli(["step", "--show-output", "--", "echo", "echo", "ran"]);
  expect([stdout, status]).toEqual(["", 2]);
  expect(stderr).toContain("expected TITLE -- COMMAND");
});
