import { describe, expect, test } from "vitest";
import { ownDaemon, useDaemon } from "../../support/harness.js";

const daemon = useDaemon();
const words = (line) => line.split("|");
const gesso = (line, params = {}) => daemon.call("command.run", { argv: words(line), ...params });
const printed = (stdout, stderr = "", status = 0) => ({ stdout, stderr, status });
const COLOR = { env: { FORCE_COLOR: "1" } };
const red = (text) => `\x1b[31m${text}\x1b[0m`;

/** The stdout that each piece of stdin brings, and then the end. */
async function fed(line, pieces, params = {}) {
  const { command } = await gesso(line, { more: true, ...params });
  const results = [];
  for (const stdin of pieces) results.push((await daemon.call("command.write", { command, stdin })).stdout);
  return [...results, await daemon.call("command.write", { command, end: true })];
}

test("a command says what it needs, and takes it as text or as bytes", async () => {
  const table = printed("| a |\n|---|\n| é |\n");
  expect(await gesso("table|-f|x.csv")).toEqual({ needs: ["x.csv"] });
  expect(await gesso("table", { files: { "x.csv": "" } })).toEqual({ needs: ["-"] });
  expect(await gesso("table|-b|markdown|x.csv", { files: { "x.csv": "a\né" } })).toEqual(table);
  expect(await gesso("table|-b|markdown|--encoding|latin1", { stdin: { base64: "YQrp" } })).toEqual(table);
  expect(await fed("table|-b|markdown|x.csv", ["a\n", "é"], { streamed: "x.csv" })).toEqual(["", "", table]);
  expect(await gesso("preview|-o|out.svg|a", { files: { a: "hi" } })).toMatchObject({
    files: { "out.svg": expect.stringContaining("<svg") },
  });
});

test("it opens no path, and leaves what needs a terminal to the program", async () => {
  expect(await gesso("render|/etc/hostname")).toEqual({ needs: ["/etc/hostname"] });
  expect(await gesso("choose|a")).toMatchObject({
    status: 2,
    local: true,
    stderr: expect.stringContaining("gesso program"),
  });
});

test("large input goes to a worker, which gives what the main thread does", async () => {
  const jobs = async () => (await daemon.call("server.info")).counters.workerJobs;
  const [line, stdin] = ["table|--session|big|--theme|nord", "Title\na,b\n1,漢\n3,4\n"];
  const [small, before] = [await gesso(line, { stdin, ...COLOR }), await jobs()];
  for (const blanks of [40_000, 400_000])
    expect(await gesso(line, { stdin: stdin + "\n".repeat(blanks), ...COLOR })).toEqual(small);
  expect(await jobs()).toBeGreaterThan(before);
  expect((await gesso(`list|${"漢|".repeat(100_000)}x`)).stdout).toBe(`${"• 漢\n".repeat(100_000)}• x\n`);
});

test("a chart of many numbers is read on a worker, though they are few bytes", async () => {
  const jobs = async () => (await daemon.call("server.info")).counters.workerJobs;
  const before = await jobs();
  const few = await gesso("chart|--kind|sparkline|--width|4", { stdin: "1\n".repeat(100) });
  expect(await jobs()).toBe(before);
  expect(await gesso("chart|--kind|sparkline|--width|4", { stdin: "1\n".repeat(2500) })).toEqual(few);
  expect(await gesso(`chart|--kind|sparkline|--width|4${"|1".repeat(2500)}`)).toEqual(few);
  expect(await jobs()).toBe(before + 2);
});

test.each([
  ["table|-w|x", 1, "gesso: -w: expected a number of cells"],
  ["table|--align|left,middle", 1, "gesso: --align: expected one of"],
  ["style|--border-foreground|rde|a", 1, 'gesso: --border-foreground: unknown colour "rde"'],
  ["style|-s|bodl|--profile|ansi16|a", 1, 'gesso: -s: unknown style or colour "bodl"'],
  ["style|--profile|256|a", 1, "gesso: --profile: expected one of"],
  ["gradient|-c|red,nope|a", 1, 'gesso: -c: unknown colour "nope"'],
  ["wrap|-w|0", 1, "gesso: -w: "],
  ["wrap|-w|x", 2, "gesso: -w needs a number"],
  ["tree|--input|xml", 2, "gesso: --input needs one of indent, paths, json"],
  ["log|-l|loud|a", 2, "gesso: -l needs one of debug"],
  ["style|--color|yes|a", 2, "gesso: --color needs one of always"],
  ['render|-m|tags|{"type": "text", "content": "", "markup": "no"}', 1, "gesso: content.markup: "],
])("%s names the flag as it was typed", async (line, status, message) => {
  expect(await gesso(line, { stdin: "a" })).toEqual(printed("", expect.stringContaining(message), status));
});

test.each([
  ["style|--dim|a", COLOR, "\x1b[2ma\x1b[0m\n"],
  ["style|--underline=curly|a", COLOR, "\x1b[4:3ma\x1b[0m\n"],
  [
    "style|--foreground|212|--color|always|a",
    { env: { TERM: "xterm-256color", NO_COLOR: "1" } },
    "\x1b[38;5;212ma\x1b[0m\n",
  ],
  ["style|--bold|--color|never|a", { tty: true }, "a\n"],
  ["style|--bold|a", { tty: true, env: { GESSO_COLOR: "never" } }, "a\n"],
  ["print|http://example.test/long", { columns: 20 }, "http://example.test/\nlong\n"],
  ["print|--no-wrap|http://example.test/long", { columns: 20 }, "http://example.test/long\n"],
  ["print|-m|fx|{tzoffset}", { env: { TZ: "Asia/Kolkata" } }, "+05:30\n"],
  ["print|-m|fx|{tzoffset}", { env: { TZ: "JST-9" } }, "+09:00\n"],
  ["rule|Step|2", { columns: 14 }, "─── Step 2 ───\n"],
  ["rule|--char|=|-w|4", {}, "====\n"],
])("%s", async (line, params, stdout) => {
  expect(await gesso(line, params)).toEqual(printed(stdout));
});

test.each([
  ["print|<green>{}</green>|A", "{} A\n", "--markup fx '{green}{}{@}' ARG"],
  ["print|<bold red>x</>", "<bold red>x</>\n", "<bold><red>x</red></bold>"],
  ["print|<red on blue>x</red on blue>", "<red on blue>x</red on blue>\n", "<red><@blue>x</@blue></red>"],
])("%s warns, with the form that works", async (line, stdout, form) => {
  expect(await gesso(line)).toEqual(printed(stdout, expect.stringContaining(form)));
  expect((await gesso("print|<a href>x</> {}")).stderr).toBe("");
});

test("the background is asked for only if a colour depends on it", async () => {
  const terminal = { tty: true, answers: ["background"] };
  expect(await gesso("print|--theme|nord|automatic light", terminal)).toEqual(printed("automatic light\n"));
  const { command, asks } = await gesso('render|{"content": "a", "style": {"fg": {"light": 1, "dark": 2}}}', terminal);
  expect([asks, await daemon.call("command.write", { command, answer: "#ffffff" })]).toEqual([
    "background",
    printed(`${red("a")}\n`),
  ]);
});

describe("log", () => {
  test.each([
    [
      "log|-l|warn|--prefix|db|slow|query|ms=30|sql=select 1|none=",
      'WARN  db: slow query ms=30 sql="select 1" none=""\n',
    ],
    ["log|a=b is false|c=d\nERROR", 'a=b is false c="d\\nERROR"\n'],
    ["log|one\nERROR two\x1b[2J", "one\n  ERROR two\n"],
    ["log|-l|debug|--min-level|info|a", ""],
    ["log|-l|info|--min-level|info|a", "INFO  a\n"],
    ["log|-t|rfc3339|a", expect.stringMatching(/^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d[+-]\d\d:\d\d a\n$/)],
    ["log|-l|info", "INFO  a\nINFO  b\n"],
  ])("%j", async (line, stderr) => {
    expect(await gesso(line, { stdin: "a\nb", columns: 5 })).toEqual(printed("", stderr));
  });

  test("its colour is judged by stderr", async () => {
    const [toFile, toTerminal] = [
      await gesso("log|-l|error|a", { tty: true }),
      await gesso("log|-l|error|a", { stderrTty: true }),
    ];
    expect([toFile.stderr, toTerminal.stderr]).toEqual(["ERROR a\n", "\x1b[1;31mERROR\x1b[0m a\n"]);
  });
});

describe("filters write each line as it comes, with its styles carried on", () => {
  test.each([
    ["wrap|-w|2", ["\x1b[31maa b", "b\nc", "c\n"], ["", `${red("aa")}\n${red("bb")}\n`, `${red("cc")}\n`], ""],
    ["truncate|-w|2", ["\x1b[31mabc\r", "\nd"], ["", `${red("a…")}\n`], `${red("d")}\n`],
    ["strip", ["a\x1b[3", "1m\n\n"], ["", "a\n\n"], ""],
    ["strip|-m|chalk", ["{red a\n", "b}\n"], ["a\n", "b\n"], ""],
    ["convert", ["\x1b[31ma", "\nb"], [red("a"), `\n${red("b")}`], ""],
    ["print", ["<red>a\n", "b</red>c\n"], [`${red("a")}\n`, `${red("b")}c\n`], ""],
    ["print|-n|-m|fx", ["{red}a\n", "b\n"], [red("a"), `\n${red("b")}`], ""],
  ])("%s", async (line, pieces, outputs, last) => {
    expect(await fed(line, pieces, COLOR)).toEqual([...outputs, printed(last)]);
  });

  test("the encoding does not depend on where the input is cut", async () => {
    const pieces = [...Buffer.from("\uFEFFé\n", "utf16le")].map((byte) => ({
      base64: btoa(String.fromCharCode(byte)),
    }));
    const results = await fed("strip", pieces);
    expect(results.map((result) => result.stdout ?? result).join("")).toBe("é\n");
  });

  test("a tag that is never closed is text in input that is whole, and is warned of in a stream", async () => {
    const warned = expect.stringContaining("<red> is never closed");
    expect(await gesso("print", { stdin: "<red>a\nb", ...COLOR })).toEqual(printed("<red>a\nb\n", warned));
    expect(await fed("print", ["<red>a\n"], COLOR)).toEqual([`${red("a")}\n`, printed("", warned)]);
  });

  test("bytes that are not valid do not stop one, but make it fail", async () => {
    expect(await gesso("strip", { stdin: { base64: "6Qpi" } })).toEqual(
      printed("\uFFFD\nb\n", expect.stringContaining("--encoding"), 1),
    );
    expect(await gesso("strip", { stdin: "\uFFFD" })).toEqual(printed("\uFFFD\n"));
  });
});

test("progress loses no line that may be a message, and one past the total does not move the bar", async () => {
  const { stdout } = await gesso("progress", { stdin: "3 tests failed\n404 Not Found\n" });
  expect(stdout).toMatch(/^3 tests failed\n404 Not Found\n.* 3%\n$/);
});

test("open commands are counted, limited, and end with their connection", async () => {
  const limits = { commands: 2, "command-bytes": 100, "input-bytes": 100, "line-bytes": 100, "state-bytes": 100_000 };
  const own = await ownDaemon({ args: Object.entries(limits).flatMap(([name, most]) => [`--max-${name}`, `${most}`]) });
  const [wire, watcher] = [await own.open(), await own.open()];
  const refusal = async (argv, stdin) => (await wire.call("command.run", { argv, stdin })).stderr;
  expect(await refusal(["style", "x".repeat(101)])).toContain("commandBytes");
  expect(await refusal(["style"], "x".repeat(101))).toContain("inputBytes");
  expect(await refusal(["strip"], "x".repeat(101))).toContain("lineBytes");
  expect(await refusal(["strip"], "x\n".repeat(50_000))).toContain("stateBytes");
  const open = () => wire.send("command.run", { argv: ["strip"], more: true });
  const [{ result }, , { error }] = [await open(), await open(), await open()];
  expect(error.data.limit).toBe("commands");
  expect((await watcher.fail("command.write", { command: result.command })).code).toBe(1001);
  const counters = async () => (await watcher.call("server.info")).counters;
  expect(await counters()).toMatchObject({ commands: 2, stateBytes: expect.toSatisfy((bytes) => bytes > 0) });
  wire.close();
  await expect.poll(counters).toMatchObject({ commands: 0, stateBytes: 0 });
});

test("a command can be cancelled, and has a session of its own", async () => {
  const slow = daemon.fail("command.run", { argv: ["markdown"], stdin: "*a _b [c](".repeat(20_000) }, "slow");
  await daemon.send("$/cancelRequest", { id: "slow" });
  expect((await slow).code).toBe(-32800);
  await gesso('call|theme.set|{"theme": "nord"}');
  expect((await daemon.call("session.get")).theme).toBeNull();
});
