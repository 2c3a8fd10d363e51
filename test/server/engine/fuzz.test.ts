import { readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { Fault } from "../../../protocol/errors.js";
import { DIALECTS } from "../../../protocol/names.js";
import { CODES, joined, WORDS } from "../../support/arbitraries.js";
import { engine, holds } from "../../support/engine.js";

const SYNTAX = [
  ..."<>/\\{}[]()%@#!~?:;,.+_-*= '\"\n\t\x1b\x9b\x07\ufffc\ud83d",
  ..."red bold F K B s d r 5 255 999 ff0000 rgb hex link reset upper align gradient auto stash pop time constructor __proto__ 漢 😀".split(
    " ",
  ),
  ...[
    "<red>",
    "</red>",
    "[bold]",
    "[/]",
    "{red ",
    "{red}",
    "{}",
    "@(",
    "%F{",
    "%s",
    "[!",
    "\\u{",
    "\x1b[",
    "\x1b]8;;",
    "38;5;",
    "m",
  ],
];
const soup = joined(SYNTAX, 30);
const SAFE_OUTPUT = /^(?:[^\x00-\x09\x0b-\x1f\x7f-\x9f]|\x1b\[[\d;:]+m|\x1b\]8;;[^\x00-\x1f]*\x1b\\)*$/;

/** The result, or undefined if the input was refused as it should be. */
function attempt(method, params) {
  try {
    return engine(method, params);
  } catch (error) {
    if (error instanceof Fault && error.code !== -32603) return undefined;
    throw error;
  }
}

test.each(DIALECTS)("no input breaks %s, or gets a control through it", (markup) =>
  holds(
    fc.property(
      soup,
      fc.option(fc.array(markup === "tint" ? fc.constant("red") : fc.jsonValue({ maxDepth: 2 }), { maxLength: 3 }), {
        nil: undefined,
      }),
      (content, args) => {
        const result = attempt("render", { content, markup, args, vars: { red: "\x1b[2J" }, values: ["\x1b"] });
        expect(result?.output ?? "").toMatch(SAFE_OUTPUT);
        expect((result?.output ?? "").isWellFormed()).toBe(true);
        for (const { start, end } of result?.diagnostics ?? [])
          expect(start >= 0 && start <= end && end <= content.length).toBe(true);
      },
    ),
    600,
  ),
);

test.each(DIALECTS)("escaped text comes back unchanged in %s", (markup) =>
  holds(
    fc.property(soup, (text) => {
      const escaped = attempt("markup.escape", { text, markup });
      if (!escaped) expect(["fmtc", "tint"]).toContain(markup);
      else
        expect(engine("render", { content: escaped.output, markup }).output).toBe(
          engine("render", { content: text, markup: "plain" }).output,
        );
    }),
    600,
  ),
);

test.each(["tags", "tim", "chalk"])("converting to %s keeps the look", (to) => {
  const rich = joined([
    ...WORDS,
    ...CODES,
    ..."<>[]{}\\",
    "\x1b[2;3;6;7;8;9;53;51;52;20m",
    "\x1b[58;5;9;21m",
    "\x1b[58;2;1;2;3;4m",
    "\x1b[104;90m",
  ]);
  const source = fc.oneof(
    fc.tuple(fc.constant("ansi"), rich),
    fc.tuple(fc.constantFrom("tags", "tim", "chalk", "fx", "fmtc", "ataman", "zsh"), soup),
  );
  return holds(
    fc.property(source, ([from, text]) => {
      const converted = attempt("markup.convert", { text, from, to });
      const look = (content, markup) => engine("render", { content, markup, format: "spans", now: 0 }).lines;
      if (converted && !text.includes("time")) expect(look(converted.output, to)).toEqual(look(text, from));
    }),
    1000,
  );
});

test("ANSI converted in pieces looks as it does whole", () =>
  holds(
    fc.property(
      joined([..."abc\n", ...CODES, "\x1b]0;title\x1b\\", "\x1b[2J"], 20),
      fc.array(fc.nat(9), { maxLength: 30 }),
      (text, sizes) => {
        let [rest, carry, output] = [text, "", ""];
        for (const size of [...sizes, text.length]) {
          const piece = engine("markup.convert", { text: rest.slice(0, size), to: "ansi", carry });
          [rest, carry, output] = [rest.slice(size), piece.carry, output + piece.output];
        }
        expect(engine("render", { content: output }).output).toBe(engine("render", { content: text }).output);
      },
    ),
  ));

test("no style string breaks the resolver", () =>
  holds(
    fc.property(
      joined([...SYNTAX, " on ", " not ", "primary", "rgb(", "oklch(", "color(", "1e999", "none"], 8),
      (style) => {
        expect(attempt("render", { content: "x", style })?.output ?? "").toMatch(SAFE_OUTPUT);
      },
    ),
    2000,
  ));

test("no damaged theme file breaks the importer", () => {
  const folder = new URL("../../fixtures/themes/", import.meta.url);
  const files = readdirSync(folder).map((name) => readFileSync(new URL(name, folder), "utf8"));
  const edit = fc.tuple(fc.nat(), fc.nat(40), joined([...SYNTAX, "null", "<dict>", "</dict>", "1e999"], 3));
  return holds(
    fc.property(fc.constantFrom(...files), fc.array(edit, { maxLength: 3 }), (file, edits) => {
      const text = edits.reduce(
        (all, [at, length, put]) =>
          all.slice(0, at % (all.length + 1)) + put + all.slice((at % (all.length + 1)) + length),
        file,
      );
      expect(JSON.stringify(attempt("theme.import", { text })?.theme.colors ?? {})).not.toMatch(/NaN|undefined/);
    }),
    600,
  );
});

// A scanner that was quadratic would take hours over these, and so run into the test's time limit.
test.each(DIALECTS)("%s takes long runs of its own syntax", (markup) => {
  for (const unit of [
    "<a",
    "<red>",
    "<a=",
    "</a>",
    "{",
    "{a(",
    "{red ",
    "{red.",
    "[",
    "[!upper]a",
    "\\",
    "%F{",
    "%D{",
    "@(",
    "(",
    "\x1b]",
    "\x1b[1;",
    " ",
    "\u0301",
    "1",
  ]) {
    for (const [open, close] of [
      ["", ""],
      ["[", "]"],
      ["{", "}"],
    ]) {
      const result = attempt("text.strip", { text: open + unit.repeat(60_000) + close, markup });
      expect(result?.output.length ?? 0).toBeLessThan(unit.length * 120_000 + 9);
    }
  }
});
