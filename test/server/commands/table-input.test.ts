import { readFileSync } from "node:fs";
import { parse } from "csv-parse/sync";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { DelimitedReader } from "../../../server/engine/read/delimited.js";
import { JsonReader } from "../../../server/engine/read/json-rows.js";
import { isWrapped } from "../../../server/engine/read/json-values.js";
import { joined } from "../../support/arbitraries.js";
import { engine, holds } from "../../support/engine.js";
import { useDaemon } from "../../support/harness.js";

const daemon = useDaemon();
const fixture = (name) => readFileSync(`test/fixtures/${name}`, "utf8");
const gesso = (argv, stdin, rest) => daemon.call("command.run", { argv, stdin, ...rest });

/** The cells that were read, as `a|b` for each row. */
async function cellsOf(stdin, ...flags) {
  const { stdout, stderr } = await gesso(["table", "--border", "normal", ...flags], stdin);
  const rows = stdout.split("\n").filter((line) => line.startsWith("│"));
  return [...rows.map((row) => row.slice(1, -1).trim().replace(/ *│ */g, "|")), ...(stderr ? [stderr] : [])];
}

test.each([
  [fixture("city.tsv"), ["City, State|Population, 2020", "Austin, TX|961,855", "Waco, TX|138,486"]],
  [fixture("quote-start.tsv"), ["title|year", '"Weird Al" Yankovic|1983', "Low|1977"]],
  ['a\tb\n"open\t1\nshut"\t2\n"\t"\n"x ""y"""\t3', ["a|b", '"open|1', 'shut"|2', '"|"', 'x "y"|3']],
  ['a,b\npipe,3" wide\n"Weird Al" Y,"c, d"', ["a|b", 'pipe|3" wide', '"Weird Al" Y|c, d']],
  [fixture("blank-header.csv"), ["name|", "x|1", "y|2", "z|3"]],
  ["a,b\n2,3\r4,5", ["a|b", "2|3", "4|5"]],
  ['{\n  "a": 1.50\n}\n{\n  "b": NaN,\n  "a": "NaN}"\n}', ["a|b", "1.50|", "NaN}|NaN"]],
  ['[{"a": -Infinity}][{"a": true}] // pages', ["a", "-Infinity", "true"]],
  ["Full name\nJo Smith\nAl  Brown", ["Full name", "Jo Smith", "Al  Brown"]],
])("%j", async (input, rows) => {
  expect(await cellsOf(input)).toEqual(rows);
});

test.each(
  Object.entries({
    ps: [
      ["    PID COMMAND           RSS", "PID|COMMAND|RSS"],
      ["      1 init            13268", "1|init|13268"],
      ["4194304 tmux: server    1234567", "4194304|tmux: server|1234567"],
    ],
    "ps aux": [
      ["USER   PID %CPU    VSZ   RSS TTY   COMMAND", "USER|PID|%CPU|VSZ|RSS|TTY|COMMAND"],
      ["root     1  0.0   5943  1326 ?     init  -a, -b", "root|1|0.0|5943|1326|?|init  -a, -b"],
      ["root     2  0.0      0     0 ?     [kthreadd]", "root|2|0.0|0|0|?|[kthreadd]"],
      ["jo    4711 12.5 34567890 912345 pts/0 node a b", "jo|4711|12.5|34567890|912345|pts/0|node a b"],
    ],
    df: [
      ["Filesystem      Size Use% Mounted on", "Filesystem|Size|Use%|Mounted on"],
      ["/dev/vda        252G  24% /", "/dev/vda|252G|24%|/"],
      ["tmpfs            12G   0% /run/my disk", "tmpfs|12G|0%|/run/my disk"],
    ],
    "docker ps": [
      ["CONTAINER ID   STATUS                  PORTS               NAMES", "CONTAINER ID|STATUS|PORTS|NAMES"],
      ["4c01db0b339c   Up 2 hours              80/tcp, 443/tcp     web", "4c01db0b339c|Up 2 hours|80/tcp, 443/tcp|web"],
      ["d7886598dbe2   Exited (0) 3 days ago                       job", "d7886598dbe2|Exited (0) 3 days ago||job"],
    ],
    "kubectl get": [
      ["NAME    RESTARTS      NOMINATED NODE   AGE", "NAME|RESTARTS|NOMINATED NODE|AGE"],
      ["web-0   2 (5m ago)    <none>           3d", "web-0|2 (5m ago)|<none>|3d"],
    ],
    free: [
      ["         total   used", "|total|used"],
      ["Mem:      23Gi  587Mi", "Mem:|23Gi|587Mi"],
    ],
  }),
)("the columns of %s", async (_name, lines) => {
  expect(await cellsOf(lines.map(([line]) => line).join("\n"))).toEqual(lines.map(([, cells]) => cells));
});

test("a comma in a list of one column splits nothing, and makes no title of the lines above it", async () => {
  expect(await cellsOf('Name\nAda\nHopper, Grace\n"Kay, Alan"')).toEqual([
    "Name",
    "Ada",
    "Hopper, Grace",
    "Kay, Alan",
    expect.stringMatching(/one column.*--separator/),
  ]);
});

test("what is said to be CSV is split at its commas, however few", async () => {
  expect(await cellsOf("a\nb\nc\nd,e\nf", "--input", "csv")).toEqual(["a|", "b|", "c|", "d|e", "f|"]);
});

test.each([
  ['a,b\n1,2\n"x "y", z",3', /line 3: a quote that is not doubled.*--lazy-quotes/],
  ["City, State;People, 2020\nWaco, TX;138,486", /took ";", and --separator/],
  ["total 8\nrw-r--  1 a\nrwxr-x  2 b", /one column.*--input columns/],
  ['[{"a": 1},\n{"a": 2}', /line 2: not valid JSON/],
  [Array.from({ length: 3000 }, (_, key) => `{"${key}": 1}`).join(""), /over 2000 different keys/],
])("what is in doubt is said: %#", async (input, message) => {
  expect((await cellsOf(input)).at(-1)).toMatch(message);
});

test("a file's name and its comments do not mislead", async () => {
  const named = async (command, name, text) =>
    (await gesso([command, name], undefined, { files: { [name]: text } })).stdout;
  expect(await named("table", "a.tsv", "a,b\tc\nd,e\nf,g")).toContain("│ a,b │ c │");
  expect(await named("tree", "dir.txt", "C:\\a\\b\r\nC:\\c\r\n")).toBe("C:\n├── a\n│   └── b\n└── c\n");
  expect(await named("tree", "comment.json", fixture("comment.json"))).toBe("├── name: a\n└── deps\n    └── b: 1\n");
});

test("--select, --records and --align auto", async () => {
  const input = "id,Name,price\n1,fig,1.5\n2,kiwi,12";
  expect(await cellsOf(input, "--select", "3,name")).toEqual(["price|Name", "1.5|fig", "12|kiwi"]);
  expect(await cellsOf(input, "--select", "id,price", "--records")).toEqual(["id|1", "price|1.5", "id|2", "price|12"]);
  expect((await gesso(["table", "--align", "auto"], input)).stdout).toContain("│  2 │ kiwi │  12   │");
  expect(await gesso(["table", "--select", "prise"], input)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('did you mean "price"'),
  });
  expect((await gesso(["table", "--columns", "9"], input)).stderr).toMatch(/\d of 3 columns .*--records/);
});

describe("however the text is cut", () => {
  const inPieces = (reader, text, size) => [
    ...(text.match(new RegExp(`.{1,${size}}`, "gs")) ?? []).flatMap((piece) => reader.read(piece, false)),
    ...reader.read("", true),
  ];
  const place = () => ({ source: "", line: 1 });
  const size = fc.integer({ min: 1, max: 40 });

  test("CSV is read as csv-parse reads it", () => {
    const field = fc.oneof(
      joined(["a", "1"], 2),
      joined(["a", ",", '""', "\n", " "], 4).map((text) => `"${text}"`),
    );
    const file = fc
      .array(fc.array(field, { minLength: 2, maxLength: 4 }), { minLength: 1 })
      .map((rows) => rows.join("\n"));
    return holds(
      fc.property(file, size, (text, step) => {
        expect(inPieces(new DelimitedReader(",", false, place()), text, step)).toEqual(
          parse(text, { relax_column_count: true }),
        );
      }),
    );
  });

  test("JSON gives each object once", () => {
    const objects = fc.array(fc.record({ a: joined(["x", '"', "\\", "}", "[", "//", ","], 4), b: fc.integer() }), {
      minLength: 1,
    });
    return holds(
      fc.property(objects, fc.boolean(), fc.constantFrom(0, 2), size, (items, inArray, indent, step) => {
        const text = (inArray ? [items] : items).map((item) => JSON.stringify(item, null, indent)).join("");
        expect(inPieces(new JsonReader(isWrapped(text), place()), text, step)).toEqual(
          items.map(({ a, b }) => [a, String(b)]),
        );
      }),
    );
  });
});

describe("a large file", () => {
  const rows = Array.from({ length: 3000 }, (_, id) => [
    String(id),
    "word ".repeat(1 + (id % 4)).trim(),
    String(id / 8),
    id === 2900 ? "漢".repeat(7) : "x",
  ]);
  const [headers, csv] = [["id", "Some words", "share", "z"], `id,Some words,share,z\r\n${rows.join("\r\n")}\r\n`];

  test.each([
    [[], {}, 0],
    [["--row-lines", "--title", "T"], { borders: { row: true }, title: "T" }, 40],
    [["--align", "auto"], { columns: Array(4).fill({ align: "auto" }) }, 22],
    [["--records"], { layout: "records" }, 30],
  ])("is drawn in parts as it would be whole: %j", async (flags, fields, columns) => {
    const whole = engine("render", {
      content: { type: "table", headers, rows, ...fields },
      format: "plain",
      profile: { columns },
    });
    const { stdout, stderr } = await gesso(["table", ...flags], csv, { columns });
    expect(stdout).toBe(`${whole.output}\n`);
    expect(stderr.split("\n").length - 1).toBe(whole.diagnostics?.length ?? 0);
  });

  test("comes back in pages, to a client that asks for that", async () => {
    const stdin = csv + `${rows.join("\n")}\n`.repeat(4);
    const results = [await gesso(["table"], stdin, { paged: true })];
    while (results.at(-1).hasMore) results.push(await daemon.call("command.write", { command: results[0].command }));
    expect(results.length).toBeGreaterThan(2);
    expect(results.map(({ stdout }) => stdout).join("")).toBe((await gesso(["table"], stdin)).stdout);
  });

  test("is not read to its end under --height", async () => {
    let result = await gesso(["table", "--height", "6"], "n\n", { more: true });
    for (let piece = 0; piece < 50 && result.status === undefined; piece++)
      result = await daemon.call("command.write", { command: result.command, stdin: "1\n".repeat(40_000) });
    expect(result).toEqual({ stdout: "╭───╮\n│ n │\n├───┤\n│ 1 │\n│ … │\n╰───╯\n", stderr: "", status: 0 });
  });

  test("is refused by the line of a byte that is not valid", async () => {
    const base64 = Buffer.concat([Buffer.from(csv), Buffer.from("caf\xe9,1\n", "latin1")]).toString("base64");
    expect((await gesso(["table"], { base64 })).stderr).toContain("line 3002 is not valid UTF-8");
  });
});

describe.each([1, 1500, 3000])("among %i objects", (count) => {
  const objects = '{"a":1,"b":"xx"}\n'.repeat(count);

  test.each([
    ['["P","Q"]', '["P","Q"]|'],
    ["null", "|"],
    ["5", "5|"],
    ['"str"', "str|"],
  ])("%s goes in the first column, with a note", async (odd, row) => {
    const late = await cellsOf(`${objects}${odd}\n${objects}${odd}\n`);
    expect([late[0], late[1], late[count + 1]]).toEqual(["a|b", "1|xx", row]);
    expect(late.at(-1)).toContain(`line ${count + 1} has a row that is not an object`);
    const early = await cellsOf(`${odd}\n${objects}`, "--input", "jsonl");
    expect(early.slice(0, 3)).toEqual(["a|b", row, "1|xx"]);
    expect(early.at(-1)).toContain("line 1 has a row that is not an object");
  });
});

test.each([
  ["a|b|c|d", "a\\|b\\|c\\|d"],
  ['"one\ntwo"', "one<br>two"],
])("a long Markdown table has room for %j", async (cell, written) => {
  const { stdout } = await gesso(["table", "--border", "markdown"], `k,v\n${"12345678,x\n".repeat(5000)}${cell},x\n`);
  expect(stdout.split("\n").at(-2)).toBe(`| ${written} | x |`);
});
