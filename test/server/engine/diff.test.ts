import { expect, test } from "vitest";
import { picture, useDaemon } from "../../support/harness.js";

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
    ⋯ heading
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
  expect(await bare({ content: "@@@ -1 -1 +1 @@@\n- a\n -b\n++c\n", lineNumbers: false })).toBe("- a\n- b\n+ c");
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
