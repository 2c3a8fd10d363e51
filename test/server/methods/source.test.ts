import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import Ajv from "ajv";
import fc from "fast-check";
import { expect, test } from "vitest";
import { engine, holds } from "../../support/engine.js";
import { useDaemon } from "../../support/harness.js";

const daemon = useDaemon();
const DOCUMENT = "a.gesso.json";
const LAYOUT = readFileSync("docs/examples/layout.gesso.json", "utf8");

/** A call at the | in a text. */
const atCursor = (method, filename, marked) =>
  daemon.call(`source.${method}`, { filename, text: marked.replace("|", ""), offset: marked.indexOf("|") });

test.each([
  [DOCUMENT, '// 😀\n{"type": "box", "style": {"colr": "red"},}', '"colr"', '"fg": "red"'],
  [DOCUMENT, '[{"type": "rule"}, {"type": "tabel"}]', '"tabel"', '"table"'],
  [DOCUMENT, '{"content": "a", "style": "bold rde on blue"}', "rde", "bold red on"],
  [DOCUMENT, '{"markup": "tags", "content": "\\u00e9\\n😀<rde>a</rde>"}', "<rde>", "<red>a</red>"],
  [DOCUMENT, '{"content": "a", "theme": "nrod"}', '"nrod"', '"nord"'],
  [DOCUMENT, '[{"type": "box", "content": {"type": "code"}}]', '"content"', undefined],
  [DOCUMENT, '{"type": "box" "content": "a"}', '"content"', undefined],
  ["a.gesso-theme.json", '{"format": 1, "colors": {"primary": "bleu"}}', '"bleu"', '"blue"'],
  ["a.rich", "😀\r\n[bold rde]a[/]", "rde", "[bold red]"],
  ["a.rich", "[bold rde on blue]a[/bold rde on blue]", "rde", "[bold red on blue]a[/bold red on blue]"],
])("in %s, %j is marked at %s", async (filename, text, marked, mended) => {
  const [{ start, end, fix }] = (await daemon.call("source.check", { filename, text })).problems;
  expect(text.slice(start, end)).toBe(marked);
  if (mended)
    expect(fix.ranges.reduceRight((all, at) => all.slice(0, at.start) + fix.text + all.slice(at.end), text)).toContain(
      mended,
    );
});

test.each([
  [DOCUMENT, '{"type": "table", "hea|', '"headers"', '"children"'],
  [DOCUMENT, '[{"type": "|"}]', '"terminal"', '"bold"'],
  [DOCUMENT, '{"type": "box", /* 😀 */ "style": [{"border": |', '"rounded"', '"red"'],
  [DOCUMENT, '{"type": "box", "style": {"bold": true, |}}', '"italic"', '"bold"'],
  [DOCUMENT, '{"type": "box", "style": "bold on |"}', "primary", "rounded"],
  [DOCUMENT, '{"type": "row", "markup": "tags", "children": ["<br|', "bright_red>", "brightRed>"],
  ["a.gesso-theme.json", '{"colors": {"sea": "#08f"}, "styles": {"a": {"fg": "|', '"sea"', '"bold"'],
  ["a.chalk", "{bold.| a}", "red", "rounded"],
])("in %s, %j offers %s and not %s", async (filename, marked, offered, withheld) => {
  const texts = (await atCursor("complete", filename, marked)).items.map(({ text }) => text);
  expect([texts.includes(offered), texts.includes(withheld)]).toEqual([true, false]);
});

test.each([
  ["a.tags", "<succ|", "<success>|"],
  ["a.tags", "<succ|>", "<success|>"],
  ["a.tags", "<su|cc>a", "<success|>a"],
  ["a.tags", "<succ|Saved</success>", "<success>|Saved</success>"],
  ["a.tags", "<success>a</s| > b", "<success>a</success>| > b"],
  ["a.rich", "[bold succ|a[/]", "[bold success]|a[/]"],
  ["a.rich", "[succ| bold]", "[success| bold]"],
  ["a.tim", "[succ|\n]", "[success]|\n]"],
  ["a.chalk", "{bold.succ|", "{bold.success |}"],
  ["a.chalk", "{red a {succ|}", "{red a {success |}}"],
  ["a.chalk", "{succ|}", "{success |}"],
  ["a.chalk", "{succ| a}", "{success| a}"],
  ["a.chalk", "{succ|Saved", "{success |Saved"],
  ["a.fx", "{succ|a{@}", "{success}|a{@}"],
  ["a.fmtc", "{?succ|", "{?success}|"],
  ["a.ataman", "{bold+succ|", "{bold+success}|"],
  ["a.ataman", "{succ|+bold}", "{success|+bold}"],
  ["a.ataman-basic", "<bold,succ|", "<bold,success>|"],
  ["a.zsh", "%F{succ|", "%F{success}|"],
  ["a.zsh", "%F{succ|}", "%F{success|}"],
  [DOCUMENT, '{"markup": "rich", "type": "row", "children": ["[succ|"]}', '["[success]|"]}'],
  [DOCUMENT, '{"markup": "fx", "content": "{succ|"}', '"{success}|"}'],
  [DOCUMENT, '{"markup": "tags", "content": "<succ|>"}', '"<success|>"}'],
])("in %s, %j completes to %j", async (filename, marked, expected) => {
  const { start, end, items } = await atCursor("complete", filename, marked);
  const { text, cursor = text.length } = items.find(({ label }) => label === "success");
  const before = marked.replace("|", "");
  const after = `${before.slice(0, start)}${text.slice(0, cursor)}|${text.slice(cursor)}${before.slice(end)}`;
  expect(filename === DOCUMENT ? after.slice(-expected.length) : after).toBe(expected);
});

test("a suggestion comes before the list of what is allowed", async () => {
  const { problems } = await daemon.call("source.check", { filename: DOCUMENT, text: '{"type": "tabel"}' });
  expect(problems[0].message).toMatch(/^did you mean "table"\? \(expected one of "text", /);
  expect((await daemon.cli(["theme", "lsit"])).stderr).toMatch(/did you mean "list"\? \(expected one of list, /);
  await expect(daemon.ansi("a", { profile: { background: "drak" } })).rejects.toThrow(/"dark"\? \(expected dark, /);
});

test("a theme's preview is a sample in that theme, and then its colours and styles", async () => {
  const theme = { colors: { success: "#12ab34" }, styles: { "table.header": "#aa00bb", "code.keyword": "#cc5500" } };
  const params = { filename: "a.gesso-theme.json", text: JSON.stringify(theme), width: 60 };
  const { lines, problems } = await daemon.call("source.render", { ...params, format: "spans" });
  const colorOf = (word) => lines.flat().find(({ text }) => text.trim() === word).fg;
  expect(["passed", "Step", "def"].map(colorOf)).toEqual(["#12ab34", "#aa00bb", "#cc5500"]);
  expect(problems).toEqual([]);
  const { output } = await daemon.call("source.render", { ...params, format: "plain" });
  expect(output).toMatch(/█.*%.*success +#12ab34.*table\.header/s);

  const file = join(daemon.folder, params.filename);
  writeFileSync(file, params.text);
  expect((await daemon.cli(["shot", file])).stdout).toMatch(/"#12ab34"><text[^>]*>passed/);
});

test.each([
  ["package.json", '{"name": "a", "type": "module", "style": "red"}'],
  ["package.json", '{"type": "module"}'],
  ["package.json", '{"name": '],
  ["other.json", '{"$schema": "https://example.com/theme.json", "styles": {"a": 5}}'],
  ["tsconfig.json", '{"extends": "./base.json"}'],
  ["tsconfig.json", '// Strict\n{"extends": "../a", "compilerOptions": {},}'],
  ["data.json", '[{"id": 1, "name": "red"}, null]'],
  ["data.json", "[[1, 2], [true]]"],
  ["data.json", '[{"type": "table", "engine": "InnoDB"}]'],
  ["data.json", '[{"name": "web", "kind": "Service"}]'],
  ["data.json", '{"role": "user", "content": "Hi"}'],
  ["data.json", '{"content": [{"type": "paragraph"}]}'],
  ["data.json", "[".repeat(100_000)],
  ["tokens.json", '{"colors": {"grey": {"100": "#eee"}}}'],
  ["gesso/empty.json", "{}"],
  ["a.py", "<red>a</red> <gren>b</gren>"],
  ["a.txt", "<red>a</red> <gren>b</gren>"],
  ["prompt.zsh", "%F{red}a%F{gren}b"],
])("with onlyGesso, nothing is found in %s (%#)", async (filename, text) => {
  const file = { filename, text, onlyGesso: true };
  expect(await daemon.call("source.check", file)).toMatchObject({ problems: [], colors: [] });
  expect((await daemon.call("source.complete", { ...file, offset: 1 })).items).toEqual([]);
  expect(await daemon.call("source.hover", { ...file, offset: 2 })).toEqual({});
});

test.each([
  ["a.gesso.json", '{"na'],
  ["a.gesso.json", '{"name": "a"}'],
  ["a.gesso-form.json", "[{"],
  ["share/gesso/themes/a.json", '{"colours": 1}'],
  ["a.json", '{"type": "table", "hedaers": []}'],
  ["a.json", '{"type": "table", "hea'],
  ["a.json", '["Title", {"type": "rule", "style": "rde"}]'],
  ["a.json", '{"theme": "nrod", "content": {"type": "rule"}}'],
  ["a.json", '{"$schema": "node_modules/gesso/dist/schemas/document.json", "name": 1}'],
  ["a.json", '{"format": 1, "colors": {"primary": "bleu"}}'],
  ["a.json", '{"fields": [{"name": "a", "kind": "input", "requird": true}]}'],
  ["a.json", '[{"name": "a", "kind": "input", "requird": true}]'],
  ["a.rich", "[bold rde]a"],
])("with onlyGesso, %s is still checked: %s", async (filename, text) => {
  const found = await daemon.call("source.check", { filename, text, onlyGesso: true });
  expect(found.problems).not.toEqual([]);
  expect(found).toEqual(await daemon.call("source.check", { filename, text }));
});

test("hover explains keys and colours, and swatches follow the file's theme", async () => {
  expect((await atCursor("hover", DOCUMENT, '{"type": "row", "g|ap": 1}')).hover.text).toBe(
    "The space between children, in cells. Default 0.",
  );
  expect((await atCursor("hover", "a.tags", "<#ff|f>a</#fff>")).hover.text).toBe("#ffffff, 21.0:1 on #000000");
  const text = '{"theme": {"colors": {"sea": "#08f"}}, "content": "red", "style": "bold on sea"}';
  const { colors } = await daemon.call("source.check", { filename: DOCUMENT, text });
  expect(colors.map(({ start, end, color }) => `${text.slice(start, end)} ${color}`)).toEqual([
    "#08f #0088ff",
    "sea #0088ff",
  ]);
});

test("a preview is in the asked profile over the document's, and replays a log", async () => {
  const render = async (filename, text, more) =>
    (await daemon.call("source.render", { filename, text, format: "plain", ...more })).output;
  const rule = '{"$schema": "x", "content": {"type": "rule"}, "profile": {"columns": 3}}';
  expect(await render(DOCUMENT, rule, { width: 9 })).toBe("───");
  expect(await render(DOCUMENT, rule, { profile: { columns: 2 } })).toBe("──");
  expect(await render("a.log", "one\ntwo\x1b[A\rONE\tx", { width: 4 })).toBe("ONE     x\ntwo");
  expect(await render("a.log", "\x1b[34ma", { format: "html" })).toContain("#5c8aff");
  expect(await render("a.json", '{"colors": {"sea": "#08f"}}')).toMatch(/sea.*#0088ff/);
});

test("text that is cut or mangled anywhere gets an answer within it", () => {
  const place = fc.nat(LAYOUT.length);
  holds(
    fc.property(
      place,
      fc.nat(40),
      fc.constantFrom("", '"', "{", "[", "\\", "/*", ":", "null"),
      fc.boolean(),
      (offset, cut, typed, ends) => {
        const text = LAYOUT.slice(0, offset) + typed + (ends ? "" : LAYOUT.slice(offset + cut));
        const { problems, colors } = engine("source.check", { filename: DOCUMENT, text });
        const [completion, { hover }] = ["complete", "hover"].map((name) =>
          engine(`source.${name}`, { filename: DOCUMENT, text, offset }),
        );
        for (const { start, end } of [...problems, ...colors, completion, ...(hover ? [hover] : [])])
          expect(0 <= start && start <= end && end <= text.length).toBe(true);
      },
    ),
    100,
  );
  expect(engine("source.check", { filename: DOCUMENT, text: "[".repeat(100_000) }).problems[0].message).toContain(
    "nesting",
  );
});

test("the schemas take real files and refuse mistakes, and Gesso ignores $schema", async () => {
  const [isDocument, isTheme] = await Promise.all(
    ["document", "theme"].map(async (kind) => {
      const schema = JSON.parse((await daemon.cli(["schema", kind])).stdout);
      expect(JSON.parse(readFileSync(`dist/schemas/${kind}.json`, "utf8"))).toEqual(schema);
      return new Ajv({ strict: false }).compile(schema);
    }),
  );
  const theme = {
    $schema: "x",
    ...JSON.parse(readFileSync("test/fixtures/released/data/themes/harbour.json", "utf8")),
  };
  const box = { $schema: "x", type: "box", content: "a" };
  expect([JSON.parse(LAYOUT), box, { ...box, style: { colr: 1 } }].map((each) => isDocument(each))).toEqual([
    true,
    true,
    false,
  ]);
  expect([isTheme(theme), isTheme({ colours: {} })]).toEqual([true, false]);
  expect((await daemon.cli(["render", JSON.stringify(box)])).stdout).toBe("a\n");
  expect((await daemon.call("theme.import", { text: '{"$schema": "x", "colors": {"a": "red"}}' })).theme).toEqual({
    colors: { a: "red" },
  });
});

test("a preview takes a window and classes, as render does", async () => {
  const [text, looks] = ["<error>no</error>", { format: "html", theme: "nord", window: "Status", classes: true }];
  const { output } = await daemon.call("source.render", { text, ...looks });
  expect(output).toBe((await daemon.call("render", { content: text, markup: "tags", ...looks })).output);
  expect(output).toMatch(/Status.*fg-error/s);
});
