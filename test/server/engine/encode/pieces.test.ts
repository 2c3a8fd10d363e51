import fc from "fast-check";
import { expect, test } from "vitest";
import { joined } from "../../../support/arbitraries.js";
import { engine, holds } from "../../../support/engine.js";

const flat = (...tags) => joined([...tags, "a", "b\n", "\n"], 14);
const nested = (...pairs) =>
  fc.letrec((tie) => ({
    text: fc.oneof(
      { maxDepth: 3 },
      flat(),
      fc
        .tuple(fc.constantFrom(...pairs), tie("text"), tie("text"))
        .map(([[open, close], a, b]) => open + a + close + b),
    ),
  })).text;

test.each(
  Object.entries({
    ansi: flat("\x1b[1m", "\x1b[31m", "\x1b[0m", "\x1b]8;;http://a.test\x07"),
    tags: nested(["<bold>", "</bold>"], ["<red>", "</red>"], ["<link=http://a.test>", "</link>"]),
    chalk: nested(["{bold ", "}"], ["{red.~bold ", "}"], ["{rgb(1, 2, 3) ", "}"]),
    tim: flat("[bold red]", "[/red bold]", "[/]", "[@blue]", "[!upper]a\nb[/!upper]"),
    fx: flat("{bold}", "{red}", "{blue}", "{@}"),
    fmtc: flat("{*}", "{r}", "{!*}", "{!}"),
    ataman: flat("<red>", "<b>", "<reset>"),
    zsh: flat("%B", "%b", "%F{red}", "%f"),
  }),
)("%s read a line at a time looks as it does whole", (markup, texts) =>
  holds(
    fc.property(texts, (text) => {
      const render = (content) => engine("render", { content, markup }).output;
      let [output, carried] = ["", ""];
      for (const line of `${text}\n`.split(/(?<=\n)/)) {
        const { close, reopen } = engine("markup.check", { text: carried + line, markup, more: true });
        output += render(carried + line + close);
        carried = reopen;
      }
      expect(output).toBe(render(`${text}\n`));
    }),
  ),
);

test("each line can be truncated by itself", () => {
  expect(engine("text.truncate", { text: "\x1b[31mabcd\nef", width: 3, eachLine: true }).output).toBe(
    "\x1b[31mab…\x1b[0m\n\x1b[31mef\x1b[0m",
  );
});
