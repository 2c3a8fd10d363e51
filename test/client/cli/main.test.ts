import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { PROGRAM_LINE, program } from "../../support/daemon.mjs";
import { ownPlace, run, testWith, useDaemon } from "../../support/harness.js";

const daemon = useDaemon();
const COLOR = { FORCE_COLOR: "3" };

test.each([
  [
    ["style", "--border", "rounded", "--padding", "0 1", "--width", "7", "--align", "right", "a", "-5"],
    "",
    "╭─────╮\n│   a │\n│  -5 │\n╰─────╯\n",
  ],
  [["style", "--foreground", "212", "--bold", "--trim"], " a \n", "\x1b[1;38;5;212ma\x1b[0m\n"],
  [["style", "--strip-ansi", "--theme", "nord", "-s", "red"], "\x1b[1ma", "\x1b[38;2;191;97;106ma\x1b[0m\n"],
  [["join", "--align", "bottom", "a\nb", "c"], "", "a \nbc\n"],
  [["join", "--vertical", "--align", "right", "a", "bc"], "", " a\nbc\n"],
  [["render"], '// note\n{"type": "list", "items": ["a",]}', "• a\n"],
  [["render", '{"content": "a", "style": "red", "profile": {"color": "mono"}}'], "", "a\n"],
  [["measure", "漢字 a"], "", '{\n  "width": 6,\n  "height": 1,\n  "minWidth": 2\n}\n'],
  [["call", "text.width", '{"texts": ["漢"]}'], "", '{\n  "widths": [\n    2\n  ]\n}\n'],
  [["print", "-n", "<red>a</red>"], "", "\x1b[31ma\x1b[0m"],
  [["print", "--no-newline", "--markup", "fmtc", "{*}%03d{!} %s", "7", "{r}"], "", "\x1b[1m007\x1b[0m {r}"],
  [["print", "a", "<red>b</red>"], "", "a <red>b</red>\n"],
  [["wrap", "-w", "3"], "aa bb", "aa\nbb\n"],
  [["truncate", "-w", "3"], "\x1b[31mabcd\nef", "\x1b[31mab…\x1b[0m\n\x1b[31mef\x1b[0m\n"],
  [["strip"], "\x1b[31ma\n", "a\n"],
  [["list", "--marker", "arabic"], "a\n  b\nc\n", "1. a\n   1. b\n2. c\n"],
  [["tree"], "src/a.ts\nsrc/b/c.ts\n", "src\n├── a.ts\n└── b\n    └── c.ts\n"],
  [["tree", "--root", "r"], '{"a": [1.50], "b": true}', "r\n├── a\n│   └── 1.50\n└── b: true\n"],
  [["progress", "--profile", "none", "-w", "9", "3", "4"], "", "███░  75%\n"],
  [["gradient", "-c", "#000,rgb(0, 0, 255)", "ab"], "", "\x1b[38;2;0;0;0ma\x1b[38;2;0;0;255mb\x1b[0m\n"],
  [["markdown"], "**a**", "\x1b[1ma\x1b[0m\n"],
  [["palette", "mix", "#000", "#fff", "--space", "srgb", "--profile", "none"], "", "#808080\n"],
  [
    ["contrast", "#777", "#fff", "--profile", "none"],
    "",
    " 4.47:1   AA fail  AA large pass  AAA fail  AAA large fail\n",
  ],
])("gesso %j", async (args, input, stdout) => {
  expect(await daemon.cli(args, { input, env: COLOR })).toEqual({ stdout, stderr: "", status: 0 });
});

test.each([
  [["stlye"], 2, 'did you mean "style"?'],
  [["style", "--boder", "x"], 2, 'did you mean "--border"?'],
  [["style", "--padding", "wide", "a"], 2, "--padding needs a number"],
  [["style", "--foreground", "rde", "a"], 1, 'did you mean "red"?'],
  [["style", "--foreground", "primry+1", "a"], 1, 'did you mean "primary"?'],
  [["style", "--foreground", "primary+4", "a"], 1, "from -3 to +3"],
  [["print", "--strict", "<bold>a"], 1, "never closed"],
  [["render", "missing.json"], 1, "missing.json: no such file"],
  [["call", "render", "{oops"], 1, "line 1: not valid JSON"],
  [["theme", "show", "nope"], 1, 'No theme named "nope"'],
])("gesso %j fails", async (args, status, message) => {
  expect(await daemon.cli(args)).toEqual({ stdout: "", stderr: expect.stringContaining(message), status });
});

test.each([
  ["gesso table none.csv", 1],
  ["gesso palette check red red", 1],
  ["gesso spin --show-output -- sh -c 'seq 100000 >&2; exit 7'", 7],
  ["gesso style a", 0],
  ["yes | gesso log", 0],
  ["yes | gesso strip", 0],
])("with no reader, %s has status %i", async (line, status) => {
  const script = `gesso() { ${PROGRAM_LINE} "$@"; }; exec 3>&1; { sleep 0.2; ${line} 2>&1; echo $? >&3; } | true`;
  expect((await run("sh", ["-c", script], { env: daemon.env })).stdout).toBe(`${status}\n`);
});

test("help needs no daemon, and starts none", async () => {
  const { env, socket } = ownPlace();
  for (const args of [["style", "-h"], ["--version"], ["completion", "bash"], []])
    expect((await run(...program(...args), { env })).status).toBe(0);
  expect(existsSync(socket)).toBe(false);
});

test("a file larger than a message is sent in pieces", async () => {
  const file = join(daemon.folder, "large.json");
  writeFileSync(file, `${" ".repeat(17 * 2 ** 20)}"漢"`);
  expect((await daemon.cli(["render", file])).stdout).toBe("漢\n");
});

test("a filter that fails does not wait for its input to end", async () => {
  const child = spawn(...program("print", "--strict"), { env: daemon.env });
  onTestFinished(() => child.kill());
  child.stdin.write("</red>\n");
  expect(await once(child, "exit")).toEqual([1, null]);
});

test("every command has help", async () => {
  const names = (await daemon.cli(["--help"])).stdout.match(/(?<=^ {2})[\w-]+/gm);
  expect(names).toContain("shell-init");
  for (const name of names) expect((await daemon.cli([name, "--help"])).stdout).toContain(`Usage: gesso ${name}`);
});

test("a pipe gets no escapes, and a closed one is quiet", async () => {
  expect((await daemon.cli(["style", "--bold", "a"], { env: { TERM: "xterm-256color" } })).stdout).toBe("a\n");
  const piped = await run("sh", ["-c", `seq 200000 | ${PROGRAM_LINE} style | head -n 1`], {
    env: daemon.env,
  });
  expect(piped).toEqual({ stdout: "1\n", stderr: "", status: 0 });
});

test("start, status, restart and stop", async () => {
  const { env, socket } = ownPlace();
  const gesso = (...args) => run(...program(...args), { env });
  expect(await gesso("status")).toMatchObject({ stdout: "not running\n", status: 3 });
  const pids = [await gesso("start", "--json"), await gesso("status", "--json"), await gesso("restart", "--json")].map(
    ({ stdout }) => JSON.parse(stdout).pid,
  );
  expect([pids[0] === pids[1], pids[1] === pids[2]]).toEqual([true, false]);
  expect([(await gesso("stop")).stdout, existsSync(socket), (await gesso("stop")).status]).toEqual([
    "stopped\n",
    false,
    0,
  ]);
});

testWith("nc")("the demo ends with an nc line that works", async () => {
  const line = (await daemon.cli(["demo"])).stdout.trim().split("\n").at(-1);
  expect((await run("sh", ["-c", line])).stdout).toBe("╭─────╮\n│Hello│\n╰─────╯\n");
});

test("convert streams, keeping style across lines and pieces", async () => {
  const child = spawn(...program("convert", "--profile", "ansi16"), { env: daemon.env });
  onTestFinished(() => child.kill());
  let output = "";
  child.stdout.setEncoding("utf8").on("data", (text) => (output += text));
  child.stdin.write("a\x1b[38;2;255");
  await expect.poll(() => output).toBe("a");
  child.stdin.write(Buffer.from(";0;0mb\n\tc漢").subarray(0, -1));
  await expect.poll(() => output).toContain("c");
  child.stdin.end(Buffer.from("漢").subarray(-1));
  await expect.poll(() => output).toBe("a\x1b[91mb\x1b[0m\n\x1b[91m\tc\x1b[0m\x1b[91m漢\x1b[0m");
});

test("progress follows stdin, and passes other lines on", async () => {
  expect((await daemon.cli(["progress"], { input: "1/4\nhello\n50% half\n" })).stdout).toMatch(
    /^hello\nhalf █+░+ {2}50%\n$/,
  );
});

test("themes are imported, used, exported and deleted", async () => {
  const file = "test/fixtures/themes/harbour.toml";
  expect((await daemon.cli(["theme", "import", file])).stderr).toContain('saved as "harbour"');
  expect((await daemon.cli(["theme", "import", file])).stderr).toContain("already saved");
  expect((await daemon.cli(["print", "<red>a</red>"], { env: { ...COLOR, GESSO_THEME: "harbour" } })).stdout).toBe(
    "\x1b[38;2;217;83;79ma\x1b[0m\n",
  );
  expect((await daemon.cli(["theme", "export", "harbour", "--to", "css"])).stdout).toContain("--red: #d9534f;");
  await daemon.cli(["theme", "delete", "harbour"]);
  await daemon.cli(["theme", "generate", "#3498db", "--level", "AAA", "--name", "brand"]);
  expect((await daemon.cli(["theme", "list"])).stdout.split("\n").slice(-3)).toEqual(["one-dark", "brand", ""]);
});

test("preview shows every depth, background and vision, and follows its file", async () => {
  const [file, page] = [join(daemon.folder, "a.txt"), join(daemon.folder, "sheet.html")];
  writeFileSync(file, "<#ff8700>first</#ff8700>");
  const child = spawn(...program("preview", file, "--watch", "-o", page), { env: daemon.env });
  onTestFinished(() => child.kill());
  const sheet = () => (existsSync(page) ? readFileSync(page, "utf8") : "");
  await expect.poll(() => sheet().match(/first/g)?.length).toBe(18);
  for (const expected of ["color:#ff8700", "color:#cdcd00", "background-color:#ffffff", "tritanomaly"])
    expect(sheet()).toContain(expected);
  writeFileSync(file, "second");
  await expect.poll(sheet).toContain("second");
});

describe("files as people save them", () => {
  const CLEAN = "name,price\ncafé,1.50\ntea,2\n";
  const TABLE = "| name | price |\n|------|-------|\n| café | 1.50  |\n| tea  | 2     |\n";
  const table = (input, ...args) => daemon.cli(["table", "--border", "markdown", ...args], { input });

  test.each(
    Object.entries({
      clean: CLEAN,
      "a BOM and CRLF": `\uFEFF${CLEAN.replaceAll("\n", "\r\n")}`,
      "CR alone": CLEAN.replaceAll("\n", "\r"),
      "UTF-16": Buffer.from(`\uFEFF${CLEAN}`, "utf16le"),
      "UTF-16, big-endian, with no mark": Buffer.from(CLEAN, "utf16le").swap16(),
      semicolons: CLEAN.replaceAll(",", ";"),
      "a sep= line": `sep=|\n${CLEAN.replaceAll(",", "|")}`,
      "tabs, quotes and empty rows": '\n"name"\t"price"\t\n\t\t\ncafé\t1.50\t\n\ntea\t2\t',
      "a code fence": `\`\`\`csv\n${CLEAN}\`\`\`\n`,
      "a title": `Prices,\n\n${CLEAN}`,
      JSON: '[{"name": "café", "price": 1.50},\n{"price": 2, "name": "tea"}]',
      "JSON Lines": '["name", "price"]\n\n["café", 1.50]\n["tea", 2]',
    }),
  )("%s", async (_name, input) => {
    expect((await table(input)).stdout).toBe(TABLE);
  });

  test("a code page is refused by its line, until it is named", async () => {
    const bytes = Buffer.from(CLEAN.replace("tea,", "t\x80a,"), "latin1");
    expect(await table(bytes)).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/line 2 is not valid UTF-8.*--encoding/),
    });
    expect((await table(bytes, "--encoding", "windows-1252")).stdout).toBe(TABLE.replace("tea", "t€a"));
  });

  test("what is ambiguous or broken is said", async () => {
    expect((await table("a,b;c\nd,e;f")).stderr).toContain("give --separator");
    expect((await table('a,b\n"c,d\n')).stderr).toMatch(/Quote Not Closed/);
    expect((await table('{"a":1}\n{"a":}\n{"a":3}')).stderr).toContain("line 2");
    expect((await table(`Prices\n${CLEAN}`)).stderr).toContain('took "Prices" for a title');
  });
});
