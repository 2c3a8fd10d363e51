import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { GESSO, PROGRAM_LINE, ROOT } from "../../support/daemon.mjs";
import { ownDaemon, run, testWith, useDaemon } from "../../support/harness.js";
import { click } from "../../support/keys.js";
import { expectRestored, openTmux } from "../../support/tmux.js";

const daemon = useDaemon();
const inTmux = testWith("tmux");

beforeAll(() => {
  mkdirSync(join(daemon.folder, "tree/sub"), { recursive: true });
  writeFileSync(join(daemon.folder, "tree/sub/a.txt"), "a");
  symlinkSync(GESSO, join(daemon.folder, "gum"));
});

for (const [command, shown, keys, printed] of [
  ["$G confirm Ready?", "Ready?\n[ Yes ]", ["Right", "Enter"], "<> 1"],
  ["$G input Name --placeholder you", "❯ you", ["漢字", "Left", "x", "Enter"], "<漢x字> 0"],
  ["$G write", "new line", ["a", "C-j", "b", "Enter"], "<a\nb> 0"],
  ["$G choose --multiple a b c", "❯ [ ] a", ["Space", "Up", "Space", "Enter"], "<a\nc> 0"],
  [
    "$G choose --heading-prefix @ --disabled-prefix _ --hint-delimiter : @A _b:no c:yes",
    "A\n- b  no\n❯ c  yes",
    ["Enter"],
    "<c> 0",
  ],
  [
    "{ echo a; sleep 1; echo @B; echo c:d; } | $G filter --heading-prefix @ --hint-delimiter :",
    "B\n  c  d",
    ["Down", "Enter"],
    "<c> 0",
  ],
  ["seq 500 | $G filter", "500/500", ["49", "Down", "Enter"], "<490> 0"],
  ["seq 500 | $G pager", "1-18 of 500", ["G", "q"], "<> 0"],
  ["cd; $G file tree | sed 's/.*tree//'", "❯ sub/", ["Enter", "Enter"], "</sub/a.txt> 0"],
  ["$G input", "enter accept", ["Escape"], "<> 1"],
  ["$G input --timeout 1s", "enter accept", [], "<> 124"],
  ["TERM=dumb $G choose a b", "A number", ["2", "Enter"], "1) a\n2) b\nA number, or text to search for: 2\n<b> 0"],
  ["echo Ada | ~/gum input --header Name", "> Ada", ["!", "Enter"], "<Ada!> 0"],
  ["GUM_CHOOSE_CURSOR='* ' ~/gum choose --label-delimiter : a:1 b:2", "Choose:\n* a", ["j", "Enter"], "<2> 0"],
  ["printf 'a,b\\n1,x\\n2,y\\n' | ~/gum table -r 2", "a  b\n❯ 1  x", ["j", "Enter"], "<y> 0"],
  [`printf 'a,b\\n1,"x""y"\\n' | $G table --choose`, '❯ 1  x"y', ["Enter"], '<1,"x""y"> 0'],
  [`printf 'a\\tb\\n1\\t2\\n' | $G table --choose --separator '\\t' | tr '\\t' T`, "❯ 1  2", ["Enter"], "<1T2> 0"],
  [`echo '[{"a":1},{"b":2}]' | $G table --choose`, "❯ 1", ["Enter"], "<1,> 0"],
  [`printf %s '[{"a":"x\\ry","b":" z"}]' | $G table --choose | tr '\\r' R`, "❯ ", ["Enter"], '<"xRy"," z"> 0'],
  [`. ${ROOT}/client/shell/gesso.sh; echo a | gesso gum filter --no-strict`, "Filter...", ["zz", "Enter"], "<zz> 0"],
]) {
  inTmux(`${command.replace(ROOT, "")} is answered by keys`, async () => {
    const shell = await openTmux(daemon);
    await shell.type(`clear; x=$(${command}); echo "<$x> $?"`);
    await expect.poll(shell.screen).toContain(shown);
    for (const key of keys) await shell.keys(key);
    await expect.poll(shell.screen, { timeout: 5000 }).toBe(`${printed}\n$`);
    await expectRestored(shell);
  });
}

const CONFIRMS = {
  "the program": "$G confirm Wipe",
  TypeScript: `node --input-type=module -e 'import * as g from "${ROOT}dist/client/index.js"; process.exit(+!await g.confirm(await g.connect({ detect: false }), "Wipe"))'`,
  Python: `PYTHONPATH=${ROOT}client/python python3 -Bc 'import gesso; exit(not gesso.confirm("Wipe"))'`,
};

for (const [name, command] of Object.entries(CONFIRMS))
  testWith("tmux", "python3")(`in ${name}, only a yes or no that is typed early answers a confirm`, async () => {
    const shell = await openTmux(daemon);
    const typeEarly = async (keys) => {
      await shell.type(`clear; echo wait; sleep 0.5; ${command}; echo "status $?"`);
      await expect.poll(shell.screen).toBe("wait");
      await shell.type(keys);
    };
    await typeEarly("\rls");
    await expect.poll(shell.screen).toContain("[ Yes ]");
    await shell.keys("n");
    await expect.poll(shell.screen).toMatch(/status 1\n\$$/);
    await typeEarly("y");
    await expect.poll(shell.screen).toMatch(/status 0\n\$$/);
  });

inTmux("asking the terminal for its background takes no line that was typed ahead", async () => {
  const shell = await openTmux(daemon);
  await shell.type("clear; echo wait; sleep 0.5; $G markdown --text a; read -r line; echo got $line");
  await expect.poll(shell.screen).toBe("wait");
  await shell.type("early");
  await expect.poll(shell.screen).toBe("wait\nearly\na\ngot early\n$");
});

inTmux("an open readline does not hear the answer to a prompt", async () => {
  const program = join(daemon.folder, "readline.mjs");
  writeFileSync(
    program,
    `import { createInterface } from "node:readline/promises";
    import { confirm, connect } from "${ROOT}dist/client/index.js";
    const gesso = await connect();
    const lines = createInterface(process.stdin, process.stdout);
    await confirm(gesso, "Ready?");
    console.log("got", await lines.question("Name: "));
    lines.close();`,
  );
  const shell = await openTmux(daemon);
  await shell.type(`clear; node ${program}`);
  await expect.poll(shell.screen).toContain("Ready?");
  await shell.keys("y");
  await expect.poll(shell.screen).toContain("Name:");
  await shell.type("Ada");
  await expect.poll(shell.screen).toContain("got Ada");
});

inTmux("a prompt follows a resize, and comes back after Ctrl-Z", async () => {
  const shell = await openTmux(daemon, 40);
  await shell.type("clear; $G input --no-hints --value 0123456789abcdefghij");
  await expect.poll(shell.screen).toBe("❯ 0123456789abcdefghij");
  await shell.tmux("resize-window", "-x", "30");
  await shell.keys("klmnopqrstuvwxyz");
  await expect.poll(shell.screen).toBe("❯ 9abcdefghijklmnopqrstuvwxyz");
  await shell.keys("C-z");
  await expectRestored(shell);
  await shell.type("fg");
  await expect.poll(shell.screen).toMatch(/❯ 9abcdefghijklmnopqrstuvwxyz$/);
  await shell.keys("C-u", "ok", "Enter");
  await expect.poll(shell.screen).toMatch(/\nok\n\$$/);
});

inTmux("the terminal is restored if the daemon dies under the pager", async () => {
  const own = await ownDaemon();
  const shell = await openTmux(own);
  await shell.type("clear; seq 99 | $G pager");
  await expect.poll(shell.screen).toContain("of 99");
  own.child.kill("SIGKILL");
  await expect.poll(shell.screen).toBe("gesso: the daemon closed the connection\n$");
  await expectRestored(shell);
});

test("with no terminal, a prompt fails at once", async () => {
  const { stderr, status } = await daemon.cli(["confirm"], { detached: true });
  expect([stderr, status]).toEqual([
    "gesso: confirm needs a terminal, and there is none; use --defaults or GESSO_DEFAULTS=1 to accept the default answer\n",
    1,
  ]);
});

inTmux("spin shows the latest line, then the output of a command that fails", async () => {
  const shell = await openTmux(daemon);
  await shell.type("clear; $G spin --latest --title Build -- sh -c 'echo one; echo two; sleep 1; exit 3'; echo $?");
  await expect.poll(shell.screen).toMatch(/^\n. Build two$/);
  await expect.poll(shell.screen, { timeout: 5000 }).toBe("one\ntwo\n3\n$");
  await expectRestored(shell);
});

testWith("cmp")("progress --bytes passes any bytes through", async () => {
  const script = `head -c 3000000 /dev/urandom >in; ${PROGRAM_LINE} progress --bytes --total 3000000 <in | cmp - in`;
  expect(await run("sh", ["-c", script], { env: daemon.env, cwd: daemon.folder })).toMatchObject({
    status: 0,
    stderr: expect.stringContaining("100% 3.0 MB/3.0 MB"),
  });
});

const gum = (line, request = {}) =>
  daemon.call("command.run", { argv: ["gum", ...line.split("|")], stdin: "", ...request });

test.each([
  ["style|--border|rounded|--padding|0 1|--foreground||a|b", {}, "╭───╮\n│ a │\n│ b │\n╰───╯\n"],
  ["style|a", { env: { BORDER: "normal" } }, "┌─┐\n│a│\n└─┘\n"],
  ["style|a|--foreground|212", { stderrTty: true, env: { TERM: "xterm-256color" } }, "\x1b[38;5;212ma\x1b[0m\n"],
  ["join|--vertical|--align|right|a|bc", {}, " a\nbc\n"],
  ["format|--|# A|- b", {}, "# A\n\n• b\n"],
  ["format|-t|emoji", { stdin: ":rocket: [b]\n" }, "🚀 [b]\n"],
  ["format|-t|code|-l|go|x := 1", {}, "x := 1\n"],
  ["table|-p|-b|none|-c|A,B", { stdin: "1,2\n" }, " A  B \n 1  2 \n"],
])("gum %s", async (line, request, stdout) => {
  expect(await gum(line, request)).toMatchObject({ stdout, status: 0 });
});

test.each([
  ["log|-l|info|a|b=c", /^INFO a b=c\n$/, 0],
  ["log|-s|-l|fatal|Gone|disk|a b", /^FATAL Gone disk="a b"\n$/, 1],
  ["log|-f|%s has %d|{a}|3", /^\{a\} has 3\n$/, 0],
  ["log|--formatter|json|-s|-l|warn|a|k|v", /^\{"level":"warn","msg":"a","k":"v"\}\n$/, 0],
  ["log|-t|rfc822|a", /^\d\d [A-Z][a-z]{2} \d\d \d\d:\d\d UTC a\n$/, 0],
  ["log|-t|kitchen|a", /^\d\d?:\d\d[AP]M a\n$/, 0],
  ["log|-t|RFC3339|a", /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\dZ a\n$/, 0],
  ["format|-t|html|a", /needs markdown, code, emoji or template/, 2],
  ["choos", /did you mean "choose"/, 2],
])("gum %s", async (line, stderr, status) => {
  expect(await gum(line)).toMatchObject({ stderr: expect.stringMatching(stderr), status });
});

test("gum confirm takes a piped answer, and gum log adds to a file", async () => {
  const statuses = await Promise.all(["yes\n", "n\n"].map((input) => daemon.cli(["gum", "confirm"], { input })));
  expect(statuses.map(({ status }) => status)).toEqual([0, 1]);
  for (const word of ["a", "b"]) await daemon.cli(["gum", "log", "--file", "out.log", word], { cwd: daemon.folder });
  expect(readFileSync(join(daemon.folder, "out.log"), "utf8")).toBe("a\nb\n");
});

test("gesso.sh carries gum's variables, as text", async () => {
  const script = `. ${ROOT}/client/shell/gesso.sh; gesso gum log a`;
  const env = { ...daemon.env, GUM_LOG_PREFIX: "$(echo x)'\"\n" };
  expect((await run("sh", ["-c", script], { env })).stderr).toBe("$(echo x)'\"\n  : a\n");
});

const PYTHON_MENU = `import gesso; print(gesso.choose(list("abc"), "Pick", mouse=True))`;

for (const [name, command, programs] of [
  ["choose --mouse", "$G choose --mouse --title Pick a b c", []],
  ["Python's choose", `PYTHONPATH=${ROOT}/client/python python3 -c '${PYTHON_MENU}'`, ["python3"]],
]) {
  testWith("tmux", ...programs)(`${name} takes a click, and leaves nothing for the shell`, async () => {
    const shell = await openTmux(daemon);
    const hasMouse = async () => (await shell.tmux("display-message", "-p", "#{mouse_any_flag}")).trim() === "1";
    await shell.type(`clear; seq 2; ${command}`);
    await expect.poll(shell.screen, { timeout: 5000 }).toContain("1\n2\nPick\n❯ a\n  b");
    expect(await hasMouse()).toBe(true);
    await shell.tmux("send-keys", "-l", click(2, 4));
    await expect.poll(shell.screen).toBe("1\n2\nb\n$");
    expect(await hasMouse()).toBe(false);
    await expectRestored(shell);
  });
}
