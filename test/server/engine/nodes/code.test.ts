import fc from "fast-check";
import { expect, test } from "vitest";
import { LANGUAGES } from "../../../../server/engine/code/language-table.js";
import { languageOfSource } from "../../../../server/engine/code/languages.js";
import { BUILT_IN_NAMES } from "../../../../server/engine/theme/built-in.js";
import { joined } from "../../../support/arbitraries.js";
import { engine, holds } from "../../../support/engine.js";
import { picture, useDaemon } from "../../../support/harness.js";

const daemon = useDaemon();
const code = (content, fields = {}) => ({ type: "code", content, ...fields });
const spansOf = async (content, params = {}) =>
  (await daemon.call("render", { content, format: "spans", ...params })).lines.flat();
const SAMPLE = '// note\nfunction f(a) { return new Date("x", 1, true, /b/).c; }\nconst o = { k: 1 };\n';

test("lines are numbered and marked, and wrap under their indentation", async () => {
  const node = code("if a:\n\treturn one + two + three\nx\n", { lineNumbers: true, firstLine: 9, marked: [[10, 10]] });
  expect(await daemon.ansi(node, { profile: { columns: 26, color: "none" } })).toBe(picture`
    ·· 9 │ if a:
    ❯ 10 │     return one +·
    ·····│     two + three
    ··11 │ x
  `);
  expect(
    await daemon.ansi({ ...node, wrap: "none" }, { profile: { columns: 22, color: "none", unicode: false } }),
  ).toBe(picture`
    ·· 9 | if a:
    > 10 |     return o...
    ··11 | x
  `);
});

test.each([
  [{ language: "Python" }, ""],
  [{ language: "py" }, ""],
  [{ filename: "src/a.b.PY" }, ""],
  [{ filename: "SConstruct" }, ""],
  [{ filename: "x.py.bak" }, ""],
  [{ filename: "x.py.orig.1~" }, ""],
  [{ filename: "run.txt" }, "#!/usr/bin/python\n"],
  [{}, "#!/usr/bin/env -S python3.11 -u\n"],
])("%j after %j is Python", async (fields, first) => {
  const spans = await spansOf(code(`${first}def f(): pass`, fields), {
    theme: { styles: { "code.keyword": "#010203" } },
  });
  expect(spans.filter(({ fg }) => fg === "#010203").map(({ text }) => text)).toEqual(["def", "pass"]);
});

test.each([
  ["/etc/bash.bashrc", "", "bash"],
  ["nginx.conf.dpkg-old", "", "nginx"],
  ["Dockerfile.dev", "", "docker"],
  ["CMakeLists.txt.in", "", "cmake"],
  ["build.txt.bak", "", "text"],
  ["a.py", "#!/bin/sh", "python"],
  ["feed", '<?xml version="1.0"?>', "markup"],
  ["notes.bak", "", undefined],
])("%s, which begins %j, is %s", (name, source, language) => {
  expect(languageOfSource(name, source)).toBe(language);
});

test("an unknown language is plain text, and says so", async () => {
  expect(await daemon.call("render", { content: code("def f", { language: "pyhton" }) })).toMatchObject({
    output: "def f",
    diagnostics: [{ path: ["content", "language"], message: expect.stringContaining('"python"') }],
  });
});

test("over 200 grammars load, and none changes the text", () => {
  const languages = LANGUAGES.split("\n").map((line) => line.split(" ")[0]);
  expect(languages.length).toBeGreaterThan(200);
  const source = `${SAMPLE}<a b="c">{{ d }} <?php e ?></a> # f`;
  for (const language of languages)
    expect(engine("render", { content: code(source, { language }), format: "plain", strict: true }).output).toBe(
      source,
    );
});

test("controls and reordering marks are shown, not obeyed or dropped", async () => {
  expect(await daemon.plain(code("a\x1b[2J\rb\u202ec\r\nd"))).toBe("a␛[2J␍b<U+202E>c\nd");
});

test("wrapping loses no character", () => {
  holds(
    fc.property(
      joined(["a", "word", " ", "  ", "\n", "漢", "(", '"'], 30),
      fc.integer({ min: 4, max: 20 }),
      (text, columns) => {
        const { output } = engine("render", {
          content: code(text, { language: "js" }),
          format: "plain",
          profile: { columns },
        });
        expect(output.replace(/\s/g, "")).toBe(text.replace(/\s/g, ""));
      },
    ),
  );
});

test("every theme's colours can be read, and so can the 16 on either background", async () => {
  const looks = [
    ...BUILT_IN_NAMES.map((theme) => ({ theme })),
    ...["dark", "light"].map((background) => ({ profile: { color: "ansi16", background } })),
  ];
  const content = {
    type: "column",
    children: [code(SAMPLE, { language: "js" }), code('<a b="c">', { language: "html" })],
  };
  for (const look of looks) {
    const { lines, background: bg } = await daemon.call("render", { content, format: "spans", ...look });
    const colors = new Set(lines.flat().flatMap(({ fg }) => fg ?? []));
    expect(colors.size).toBeGreaterThan(3);
    for (const fg of colors)
      expect(engine("palette.contrast", { fg, bg }).ratio, `${fg} ${look.theme}`).toBeGreaterThanOrEqual(3);
  }
});

test("source that makes a grammar backtrack comes back plain, and holds up nobody", async () => {
  const source = "a".repeat(40_000);
  const order = [];
  const slow = daemon.call("render", { content: code(source, { language: "js" }) }).finally(() => order.push("slow"));
  await (await daemon.open()).call("render", { content: "a" }).finally(() => order.push("quick"));
  const { output, diagnostics } = await slow;
  expect([output === source, diagnostics[0].message, order]).toEqual([
    true,
    expect.stringContaining("too long"),
    ["quick", "slow"],
  ]);
});

test("gesso code shows some of a file's lines", async () => {
  const argv = ["code", "a.sh", "-n", "--lines", "2-3", "--mark", "3"];
  expect((await daemon.call("command.run", { argv, files: { "a.sh": "a\nb\nc\nd\n" } })).stdout).toBe(
    "  2 │ b\n❯ 3 │ c\n",
  );
});

test("any of a source's lines look as they do in the whole", () => {
  const parts = ["/*", "*/", "`", '"', "if", " ", "\n", "\n", "\r\n", "\x1b", "f(1)"];
  const linesOf = (content) => engine("render", { content, format: "spans" }).lines;
  holds(
    fc.property(joined(parts, 20), fc.nat(4), fc.nat(2), (text, skipped, more) => {
      const whole = code(`${text}\n\n\n\n\nx`, { language: "js" });
      const lines = [skipped + 1, skipped + 1 + more];
      expect(linesOf({ ...whole, lines })).toEqual(linesOf(whole).slice(skipped, lines[1]));
    }),
  );
});

test("--lines inside a comment is a comment, and past the end says so", async () => {
  const run = (...flags) => daemon.call("command.run", { argv: ["code", "-lc", ...flags], stdin: "/*\nif\n*/\n" });
  const whole = await run("--color", "always");
  expect((await run("--color", "always", "--lines", "2-2")).stdout).toBe(`${whole.stdout.split("\n")[1]}\n`);
  expect((await run("--lines", "9-")).stderr).toContain("there is no line 9");
});
