import { expect, test } from "vitest";
import { useDaemon } from "../../../support/harness.js";

const daemon = useDaemon();
const shown = async (content, params) => (await daemon.ansi(content, params)).replace(/\x1b\[(.*?)m/g, "«$1»");
const red = (content) => ({ type: "text", content, style: "red" });

test.each([
  ["an argument", "{bold}a {} b", { markup: "fx", args: [red("x")] }],
  ["a printf argument", "{*}a %s b", { markup: "fmtc", args: [red("x")] }],
  ["a value", "<bold>a \ufffc b</bold>", { markup: "tags", values: [red("x")] }],
  ["a value in ANSI", "\x1b[1ma \ufffc b", { values: [red("x")] }],
  ["a var", "{bold a {it} b}", { markup: "chalk", vars: { it: red("x") } }],
])("a text node as %s adds its style to the one round it", async (_name, content, params) => {
  expect(await shown(content, params)).toBe("«1»a «31»x«39» b«0»");
});

test("a verb formats a text node's content", async () => {
  const args = [red(1.239), red("漢字"), red("abcdef")];
  expect(await shown("%5.2f|%-6s|%.2s", { markup: "fmtc", args })).toBe("«31» 1.24«0»|«31»漢字«0»  |«31»ab«0»");
});

test("a var that holds itself, and a bad node, are refused", async () => {
  const vars = { loop: { type: "text", content: "<loop/>", markup: "tags" } };
  expect((await daemon.fail("render", { content: "<loop/>", markup: "tags", vars })).data.limit).toBe("depth");
  const args = [{ type: "text", content: "a", styel: "red" }];
  expect((await daemon.fail("render", { content: "{}", markup: "fx", args })).message).toContain("args.0.styel");
});

test.each([
  ["%*d|", [4, 7], "   7|"],
  ["%*d|", [-4, 7], "7   |"],
  ["%.*f", [1, 2.25], "2.2"],
  ["%[2]s %[1]s %s", ["a", "b"], "b a b"],
  ["%[3]*.[2]*[1]f", [12, 2, 6], " 12.00"],
])("printf %s of %j is %j", async (content, args, output) => {
  expect(await daemon.call("render", { content, markup: "fmtc", args, strict: true })).toMatchObject({ output });
});

test("ataman's names work with any joiner", async () => {
  expect(await shown("<bg_light_red>a", { markup: "ataman-basic" })).toBe("«101»a«0»");
});

test("fmtc's tags define a style, and can be told from other text", async () => {
  expect(await shown("a", { style: "alert", theme: { styles: { alert: "{r*}{%21}" } } })).toBe("«1;31;48;5;21»a«0»");
  const isTag = async (text) => (await daemon.call("markup.check", { text, markup: "fmtc" })).isTag;
  expect(await Promise.all(["{r*}", "{#f80}", "{r}{_}", "{r}a", "{xyz}"].map(isTag))).toEqual([
    true,
    false,
    true,
    false,
    false,
  ]);
});

test("fx finds a theme's style in any case", async () => {
  expect(await shown("{NOTE}a", { markup: "fx", theme: { styles: { Note: "red" } } })).toBe("«31»a«0»");
});
