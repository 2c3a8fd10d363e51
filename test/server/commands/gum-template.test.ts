import fc from "fast-check";
import { expect, test } from "vitest";
import { fillTemplate } from "../../../server/commands/gum/template.js";

const shown = (template) => fillTemplate(template).replace(/\x1b\[([\d;]*)m/g, "<$1>");

test.each([
  ["a }} b", "a }} b"],
  ['{{ Bold "a" }} {{Faint "b"}} {{ Italic "c" }} {{ Underline "d" }}', "<1>a<0> <2>b<0> <3>c<0> <4>d<0>"],
  ['{{ Overline "a" }}{{ Blink "b" }}{{ Reverse "c" }}{{ CrossOut "d" }}', "<53>a<0><5>b<0><7>c<0><9>d<0>"],
  ['{{ Color "99" "0" " a " }}', "<38;5;99;40> a <0>"],
  ['{{ Color "9" "a" }}{{ Color "" "#f80" "b" }}{{ Color "pink" "c" }}', "<91>a<0><48;2;255;136;0>b<0>c"],
  ['{{ Foreground "#010203" "a" }}{{ Background "15" "b" }}', "<38;2;1;2;3>a<0><107>b<0>"],
  ['{{ Color "1" (Bold ( "a" )) }}', "<31><1>a<0><0>"],
  ['{{ "a" | Bold\n| Color "1" }}', "<31><1>a<0><0>"],
  [String.raw`{{ "\"}}\\\n\t\u00e9\xc3\251\U0001F680" }}`, '"}}\\\n\téé🚀'],
  ['{{ `a\\n"\nb` }}', 'a\\n"\nb'],
  ["a {{/* }} */}} b \n{{- /* c */ -}}\n c", "a  bc"],
  ['a \n{{- " b " -}} \n c', "a b c"],
])("%j gives %j", (template, expected) => {
  expect(shown(template)).toBe(expected);
});

test.each([
  ['a\n {{ if "a" }}', 'line 2, column 5: "if" is not supported'],
  ['{{ Bolt "a" }}', 'did you mean "Bold"'],
  ["{{ .Name }}", 'column 4: ".Name" is not supported'],
  ['{{ Color 212 "a" }}', 'column 10: "212" is not supported'],
  ["{{ Bold }}", "column 4: Bold needs a text"],
  ['{{ "a" | "b" }}', "column 10: only a function takes arguments"],
  ["{{ }}", "expected a string or a function"],
  ['a {{ Bold "b"', 'column 3: this "{{" has no "}}"'],
  ['{{ Bold ("b" }}', 'column 9: this "(" has no ")"'],
  ['{{ "b }}', "column 4: this string has no end"],
  ["{{/* a", "this comment has no end"],
  ['{{ "\\q" }}', "column 5: a backslash"],
  [`{{ ${"(".repeat(200)}`, "nested more than 100 deep"],
])("%j is refused", (template, message) => {
  expect(() => fillTemplate(template)).toThrow(message);
});

test("any template is filled, or refused with a place", () => {
  const piece = fc.constantFrom(...'{{ }} {{- -}} ( ) | " ` \\ /* */ Bold "a" } é'.split(" "), " ", "\n", "\u2028");
  const check = (pieces) => {
    try {
      fillTemplate(`{{${pieces.join("")}`);
    } catch (error) {
      expect(error.message).toMatch(/^template, line \d+, column \d+: /);
    }
  };
  fc.assert(fc.property(fc.array(piece), check), { seed: 1, numRuns: 2000 });
});
