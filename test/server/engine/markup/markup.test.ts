import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { useDaemon } from "../../../support/harness.js";
import { cellsOf } from "../../../support/terminal.js";

const daemon = useDaemon();
const vectors = readFileSync(new URL("../../../fixtures/dialect-vectors.jsonl", import.meta.url), "utf8")
  .trim()
  .split("\n")
  .map((line) => JSON.parse(line));
/** `«31»` stands for an SGR sequence. */
const ansi = (text) => text.replace(/«(.*?)»/g, "\x1b[$1m");

test.each(vectors)("as the library gives it: $dialect $input", async ({ dialect, input, args, ansi: expected }) => {
  const output = await daemon.ansi(input, { markup: dialect, args, style: { tabWidth: -1 } });
  expect(await cellsOf(output)).toEqual(await cellsOf(expected));
  expect(output.match(/\x1b\]8;;[^\x1b]+/g)).toEqual(expected.match(/\x1b\]8;;[^\x1b]+/g));
});

test.each([
  // Spellings from the libraries' manuals that their code refuses.
  ["ataman", "{red,bg_blue}a{u,black,bg_intensive_white}b", "«31;44»a«4;30;107»b"],
  ["ataman-basic", "<bold,light+green,bg:black>a", "«1;92;40»a"],
  ["fmtc", "{R-}a{S-}b{W-}c{!}{r-G}d", "«101»a«100»b«107»c«0;91;42»d"],
  [
    "tim",
    "[bold red]a[/red bold]b[210 bold]c[/bold][157]d[/157]e",
    "«1;38;2;255;0;0»a«0»b«1;38;5;210»c«0;38;5;157»d«0»e",
  ],
  ["tim", "[(255, 0, 0)]a", "«38;2;255;0;0»a"],
  ["tags", "<RED>a</RED><@FF0000>b</@FF0000>", "«31»a«0;48;2;255;0;0»b"],
  ["chalk", "{hex(#4ECDC4) a}{fg(300).bg(21).strike b}", "«38;2;78;205;196»a«9;38;5;255;48;5;21»b"],
  // The libraries' bugs, not copied.
  ["ataman", "{bold_red}a{-}{red_green}", "«1;31»a«0»{red_green}"],
  ["fmtc", "{#256}\ufffd{#+5}", "{#256}\ufffd{#+5}"],
  ["chalk", "{red a{blue b{red c}}}", "«31»a«34»b«31»c"],
  ["tim", "[!upper !align(3:right)]a[/]b[overline]c[/overline]d", "  Ab«53»c«0»d"],
  ["tim", "[bold][#stash/]a[#pop]b", "a«1»b"],
  ["tim", "[bold !gradient(52)]abcdef", "«1;38;5;16»a«38;5;52»b«38;5;88»c«38;5;124»d«38;5;160»e«38;5;196»f"],
  ["tim", "[@white #auto]a[/bg #auto]b", "«48;2;255;255;255;38;2;12;12;12»a«0;38;2;242;242;242»b"],
  ["tint", "@(f(x) @(y) z)@", "«31»f(x) «1»y«22» z«0»@", ["red", "bold"]],
  // Gesso's rulings.
  ["zsh", "%F{208}a%K{#ff8800}b%F{error}c%k%F{08}d", "«38;5;208»a«48;2;255;136;0»b«31»c«0»d"],
  ["tags", "<error>a</error> <color208>b</color208> <orange>c</orange>", "«31»a«0» «38;5;208»b«0» <orange>c</orange>"],
  ["fmtc", "{?error}a{!}{r}%s", "«31»a{g}x", ["{g}\x1b[1mx"]],
  ["fx", "{red:x}a{ blue }b{bg green}c{ bold }", "«31»a«34»b«42»c{ bold }"],
  [{ dialect: "fx", open: "<", close: ">" }, "<red>Hello<@> <> <<", "«31»Hello«0» world <", ["world"]],
  [
    { dialect: "ataman", open: "[", close: "]", separator: ",", joiner: "-" },
    "[bold,yellow]a[-] [intensive-white]b",
    "«1;33»a«0» «97»b",
  ],
])("%j: %s", async (markup, input, expected, args = undefined) => {
  expect(await cellsOf(await daemon.ansi(input, { markup, args }))).toEqual(await cellsOf(ansi(expected)));
});

test("a name that the theme defines wins over a dialect's alias", async () => {
  const theme = { colors: { primary: "#010203" }, styles: { danger: "italic" } };
  expect(await daemon.ansi("[primary]a", { markup: "tim", theme })).toBe("\x1b[38;2;1;2;3ma\x1b[0m");
  expect(await daemon.ansi("{DANGER}a", { markup: "fx", theme })).toBe("\x1b[3ma\x1b[0m");
});

test("markup is inherited, resets to its box's style, and args are taken in order", async () => {
  const content = { type: "row", children: ["{bold}{}{@}.", { type: "text", content: "{}", markup: "plain" }, "{}"] };
  expect(await daemon.ansi(content, { markup: "fx", args: [1, 2], style: "red" })).toBe(ansi("«1;31»1«22».{}2«0»"));
});

test("a lone string gets all the arguments, inside a titled box too", async () => {
  const content = { type: "box", content: "{}", style: { title: "T", border: "ascii" } };
  expect(await daemon.plain(content, { markup: "fx", args: [1, 2] })).toBe("+- T -+\n|1 2  |\n+-----+");
});

describe("printf", () => {
  test.each([
    ["%5s|%-5s|%.2s", ["漢", "😀", "漢字"], "   漢|😀   |漢"],
    ["%d %+d %05d %x %#X %o %b %c", [1, 2, -42, 255, 255, 8, 5, 65], "1 +2 -0042 ff 0XFF 10 101 A"],
    [
      "%f %.2f %8.3f %.0f %.0f %e %.1E %g",
      [1.5, 2.675, -1, 2.5, 3.5, 1234.5, 0.00012, 1e21],
      "1.500000 2.67   -1.000 2 4 1.234500e+03 1.2E-04 1e+21",
    ],
    [
      "%v %v %v %q %x %t 100%%",
      [[1, "a"], { b: 1, a: null }, 1.5, 'a"\n', "hi", true],
      '[1 a] map[a:<nil> b:1] 1.5 "a\\"\\n" 6869 true 100%',
    ],
    ["%03d %x %d", ["7", "255", "-1766300000123456789"], "007 ff -1766300000123456789"],
  ])("%s", async (content, args, expected) => {
    expect(await daemon.call("render", { content, args, markup: "fmtc" })).toEqual({
      output: expected,
      width: expect.any(Number),
      height: 1,
    });
  });

  test("a wrong or missing argument is reported", async () => {
    const { output, diagnostics } = await daemon.call("render", { content: "%d %s", args: ["x"], markup: "ataman" });
    expect([output, diagnostics.map(({ start, end }) => [start, end])]).toEqual([
      "x %s",
      [
        [0, 2],
        [3, 5],
      ],
    ]);
  });
});

describe("fx", () => {
  test("values", async () => {
    const args = [1234567.5, 0.00001, { b: 1, a: [2, 3] }, 7, 1.005];
    expect(await daemon.plain("{} {} {} {:03d} {:.1f}", { markup: { dialect: "fx", sortKeys: true }, args })).toBe(
      "1.2345675e+06 1e-05 {a=2, 3, b=1} 007 1.0",
    );
  });

  test("every time token", async () => {
    const expected = {
      date: "Thu, 05 Mar 2026 01:38:09 UTC",
      tzdate: "Thu, 05 Mar 2026 07:08:09 IST",
      time: "07:08:09",
      hour: "07",
      min: "08",
      sec: "09",
      stamp: "2026-03-05T07:08:09.0123+05:30",
      logstamp: "Thu Mar 05 07:08:09.012300 2026",
      year: "2026",
      month: "March",
      monthnum: "03",
      day: "05",
      dow: "Thursday",
      dayofweek: "Thursday",
      tzoffset: "+05:30",
      tzsecs: "19800",
      tzname: "IST",
      "tzdate:utc": "Thu, 05 Mar 2026 01:38:09 UTC",
    };
    const content = Object.keys(expected)
      .map((name) => `{${name}}`)
      .join("\n");
    expect(
      (await daemon.plain(content, { markup: "fx", now: "2026-03-05T01:38:09.0123Z", timeZone: "Asia/Kolkata" })).split(
        "\n",
      ),
    ).toEqual(Object.values(expected));
    expect(
      await daemon.plain("{stamp} {tzsecs} {tzname}", { markup: "fx", now: 0, timeZone: "America/New_York" }),
    ).toBe("1969-12-31T19:00:00-05:00 -18000 EST");
    expect((await daemon.fail("render", { content: "{time}", markup: "fx", now: "2026-02-31" })).code).toBe(-32602);
    expect(
      (await daemon.fail("render", { content: "{time}", markup: "fx", timeZone: "Mars/Base" })).data.issues[0].path,
    ).toEqual(["timeZone"]);
  });
});

test.each([
  ["zsh", "%n %D{x%}}"],
  ["fx", "{N} {D:x}"],
  ["tags", "<n/> <D:x/>"],
  ["tim", "[n] [!D(x)]"],
  ["chalk", "{n} {D:x}"],
  ["fmtc", "{?n} {?D:x}"],
  ["ataman", "{n} {D:x}"],
])("custom tokens in %s are never markup", async (markup, content) => {
  expect(
    await daemon.ansi(content, { markup, strict: true, vars: { n: "%B<b>{red}[red]\x1b[1m", "D:x": 1, "D:x}": 1 } }),
  ).toBe("%B<b>{red}[red] 1");
});

describe("diagnostics", () => {
  test.each([
    ["tags", "😀 <rde>a</rde>", "<rde>", "red"],
    ["tags", "a <bold>b", "<bold>", undefined],
    ["tim", "[bold itlic]a", "itlic", "italic"],
    ["tim", "[(1;2)]a", "(1;2)", undefined],
    ["chalk", "{bold.gren a}", "gren", "green"],
    ["chalk", "a } b", "}", undefined],
    ["ataman", "{bold+bg_bleu}", "bleu", "blue"],
    ["fx", "a {yelow}", "{yelow}", "yellow"],
    ["zsh", "%F{cyna}a", "cyna", "cyan"],
    ["tint", "a @(b)", "@(", undefined],
  ])("%s: %s", async (markup, text, range, suggestion) => {
    const { diagnostics } = await daemon.call("markup.check", { text, markup });
    expect(diagnostics.map((found) => [text.slice(found.start, found.end), found.suggestion])).toEqual([
      [range, suggestion],
    ]);
  });

  test("name their string, keep its text, and are errors under strict", async () => {
    const params = {
      content: { type: "table", border: "none", cellPadding: 0, rows: [["{nope a}"]] },
      markup: "chalk",
    };
    expect(await daemon.call("render", params)).toMatchObject({
      output: "{nope a}",
      diagnostics: [{ path: ["content", "rows", 0, 0] }],
    });
    expect(await daemon.fail("render", { ...params, strict: true })).toMatchObject({
      code: 1004,
      data: { diagnostics: [{ start: 1, end: 5 }] },
    });
  });

  test("check lists tokens", async () => {
    const { tokens } = await daemon.call("markup.check", { text: "{red}{} {app:short}", markup: "fx" });
    expect(tokens.map(({ kind, name, argument }) => [kind, name, argument])).toEqual([
      ["style", "red", undefined],
      ["argument", "{}", undefined],
      ["custom", "app", "short"],
    ]);
  });
});

test("a dialect with no escape says so", async () => {
  expect((await daemon.fail("markup.escape", { text: "a {r} b", markup: "fmtc" })).message).toContain(
    'fmtc cannot escape "{r}"',
  );
  expect((await daemon.fail("markup.escape", { text: "@(", markup: "tint" })).code).toBe(-32602);
});
