import { expect, test } from "vitest";
import { picture, useDaemon } from "../../../support/harness.js";

const daemon = useDaemon();
const bare = (fields, columns = 0) => daemon.ansi({ type: "diff", ...fields }, { profile: { color: "none", columns } });
const EDIT = { before: "a\nlet b = 1;\nc\n", after: "a\nlet b = 2;\nnew\nc\n" };

const LOG = `commit 1234567

    Tidy

diff --git a/old name.txt b/new name.txt
similarity index 90%
rename from old name.txt
rename to new name.txt
index 1..2 100644
--- a/old name.txt\t
+++ b/new name.txt\t
@@ -9,2 +9,2 @@ heading
 same
--- a rule
+b
\\ No newline at end of file
diff --git "a/\\303\\251.png" "b/\\303\\251.png"
new file mode 100644
index 0..1
Binary files /dev/null and "b/\\303\\251.png" differ
`;

test("a log of commits shows renames, binary files and odd names, coloured or not", async () => {
  const expected = picture`
    commit 1234567

    ····Tidy

    old name.txt → new name.txt (renamed) +1 -1
    ───────────────────────────────────────────
    @@ -9,2 +9,2 @@ heading
    ·9  9   same
    10    - -- a rule
    ···10 + b (no newline at the end)

    é.png (new, binary)
  `;
  expect(await bare({ content: LOG })).toBe(expected);
  expect(await bare({ content: LOG.replace(/^.+$/gm, "\x1b[1m$&\x1b[m") })).toBe(expected);
});

test("two texts go side by side, or one under the other where that would be too narrow", async () => {
  expect(await bare({ ...EDIT, split: true })).toBe(picture`
    1   a         │1   a
    2 - let b = 1;│2 + let b = 2;
    ··············│3 + new
    3   c         │4   c
  `);
  expect(await bare({ ...EDIT, split: true }, 14)).toBe(picture`
    1 1   a
    2   - let b =·
    ····- 1;
    ··2 + let b =·
    ····+ 2;
    ··3 + new
    3 4   c
  `);
});

test("changed words stand out, over the language's colours", async () => {
  const content = { type: "diff", ...EDIT, language: "js" };
  const theme = { styles: { "diff.addedWord": "on #010203", "code.keyword": "#040506" } };
  const { lines } = await daemon.call("render", { content, format: "spans", theme });
  expect(lines[2].filter(({ bg }) => bg === "#010203").map(({ text }) => text)).toEqual(["2"]);
  expect(lines[2].find(({ text }) => text === "let")).toMatchObject({ fg: "#040506", bg: expect.any(String) });
  expect(await daemon.ansi(content, { profile: { color: "ansi16" } })).toContain("\x1b[32m+ let b = \x1b[7m2");
});

test("a hunk whose counts are wrong, and a merge, lose no line", async () => {
  expect(await bare({ content: "@@ -1 +1 @@\n-a\n+b\n+c\n", lineNumbers: false })).toBe("- a\n+ b\n+ c");
  expect(await bare({ content: "@@@ -1 -1 +1 @@@\n- a\n -b\n++c\n", lineNumbers: false })).toBe("-  a\n - b\n++ c");
});

test("it needs a diff or two texts", async () => {
  expect((await daemon.fail("render", { content: { type: "diff", before: "a" } })).message).toContain(
    "before and after",
  );
});

test("gesso diff draws a long log in parts, and prints nothing for no change", async () => {
  const run = async (stdin) => (await daemon.call("command.run", { argv: ["diff"], stdin })).stdout;
  const titles = (await run(LOG.repeat(600))).match(/^(commit|old name|é).*/gm);
  expect([titles.length, new Set(titles).size, await run("")]).toEqual([1800, 3, ""]);
});

const spansOf = async (fields) =>
  (await daemon.call("render", { content: { type: "diff", ...fields }, format: "spans" })).lines;

test("a merge has a sign and a number for each parent", async () => {
  expect(await bare({ content: "@@@ -1,2 -1,2 +1,2 @@@\n- ours\n -theirs\n++both\n  end\n" })).toBe(picture`
    1     -  ours
    ··1    - theirs
    ····1 ++ both
    2 2 2    end
  `);
});

test("a word diff keeps its words apart, and its dashes are text", async () => {
  const expected = "@@ -1,2 +1,2 @@\n- a\n- timeout [-30-]{+60+}";
  const colored = "\x1b[36m@@ -1,2 +1,2 @@\x1b[m\n- a\x1b[m\n- timeout \x1b[31m30\x1b[m\x1b[32m60\x1b[m\n";
  const porcelain = "@@ -1,2 +1,2 @@\n - a\n~\n - timeout \n-30\n+60\n~\n";
  for (const content of [expected, colored, porcelain]) expect(await bare({ content })).toBe(expected);
  expect(await daemon.plain({ type: "diff", content: colored })).toContain("- timeout 30→60");
});

test("a changed line end, and a file's own escapes, are shown", async () => {
  expect(await bare({ content: "@@ -1 +1 @@\n-a,b\n+a,b\r\n", lineNumbers: false })).toBe("- a,b\n+ a,b␍");
  expect(await bare({ content: "@@ -1 +1 @@\r\n-a\r\n+b\r\n", lineNumbers: false })).toBe("- a\n+ b");
  const content = "\x1b[36m@@ -1 +1 @@\x1b[m\n\x1b[31m-\x1b[31ma\x1b[m\x1b[m\n\x1b[32m+\x1b[m\x1b[32m\x1b[1mb\x1b[m\n";
  expect(await bare({ content, lineNumbers: false })).toBe("- ␛[31ma␛[m\n+ ␛[1mb");
});

test("moved lines, custom colours and what is not redrawn keep their marks", async () => {
  const hunk = "\x1b[36m@@ -1 +1,2 @@\x1b[m\n\x1b[1;35m-a\x1b[m\n\x1b[34m+b\x1b[m\n\x1b[32m+c\x1b[m\n";
  const content = { type: "diff", content: ` f | 1 \x1b[35m+\x1b[m\n${hunk}`, lineNumbers: false };
  expect(await daemon.ansi(content, { profile: { color: "ansi16" } })).toBe(
    " f | 1 \x1b[35m+\x1b[0m\n\n\x1b[35m- a\x1b[0m\n\x1b[34m+ b\x1b[0m\n\x1b[32m+ c\x1b[0m",
  );
});

test("code after a string or comment that began above the hunk has code's colours", async () => {
  const colorOf = async (language, above) => {
    const content = `@@ -9 +9 @@\n${above.map((line) => ` ${line}\n`).join("")}+return 1\n """a"""\n \`b\`\n`;
    return (await spansOf({ content, language })).flat().find(({ text }) => text.includes("return"));
  };
  const keyword = await colorOf("python", []);
  expect(keyword.text).toBe("return");
  expect(await colorOf("python", ["its end.", '"""'])).toEqual(keyword);
  expect(await colorOf("python", ['its end."""'])).toEqual(keyword);
  expect(await colorOf("js", ["its end`;"])).toEqual(keyword);
});

test("only the part of an indent that changed is marked, on the line that it became", async () => {
  const content = { type: "diff", before: "    run(a)\n", after: "    if x:\n        run(a)\n" };
  const theme = { styles: { "diff.addedWord": "on #010203" } };
  const { lines } = await daemon.call("render", { content, format: "spans", theme });
  expect(lines.map((line) => line.filter(({ bg }) => bg === "#010203").map(({ text }) => text))).toEqual([
    [],
    [],
    ["    "],
  ]);
});

test("titles say what happened to a file, whatever its prefixes", async () => {
  const content = `diff --git old/a b new/a b
old mode 100644
new mode 100755
diff --git lib lib
index 1111111..2222222 160000
diff --git i/link w/link
deleted file mode 120000
diff --git is no header
`;
  expect((await bare({ content })).split("\n\n")).toEqual([
    "a b (mode 100644 to 100755)",
    "lib (submodule)",
    "link (deleted, symlink)",
    "diff --git is no header",
  ]);
});

test("gesso diff writes a file once it is whole, and a huge one as it comes", async () => {
  const { command } = await daemon.call("command.run", { argv: ["diff"], more: true });
  const write = async (stdin, end) => (await daemon.call("command.write", { command, stdin, end })).stdout;
  expect(await write("--- a/f\n+++ b/f\n@@ -1 +1 @@\n-a\n")).toBe("");
  expect(await write("+b\n")).toBe("f +1 -1\n───────\n1   - a\n  1 + b\n");
  const lines = "+0123456789\n".repeat(20_000);
  const first = await write(`--- /dev/null\n+++ b/g\n@@ -0,0 +1,40000 @@\n${lines}`);
  expect(first.length).toBeGreaterThan(100_000);
  const rows = (first + (await write(lines, true))).split("\n").slice(3, -1);
  expect(rows).toEqual(Array.from({ length: 40_000 }, (_, index) => `${String(index + 1).padStart(11)} + 0123456789`));
});
