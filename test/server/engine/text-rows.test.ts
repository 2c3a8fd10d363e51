import { expect, test } from "vitest";
import { DEFAULT_LIMITS } from "../../../protocol/limits.js";
import { Budget } from "../../../server/engine/budget.js";
import { prefixOf } from "../../../server/engine/layout/hanging.js";
import { DEFAULT_PROFILE } from "../../../server/engine/profile.js";
import { TextRows } from "../../../server/engine/prompts/text-rows.js";
import { rootScope } from "../../../server/engine/root.js";
import { NO_THEME } from "../../../server/engine/style/theme.js";
import { textOf } from "../../../server/engine/text/line.js";
import { wrapLine } from "../../../server/engine/text/wrap.js";
import { newContext } from "../../../server/methods/pure.js";

const WORDS = ["a ", "well-known ", "世界", "👨‍👩‍👧 ", "é  ", "https://example.com/a/b ", "x".repeat(50)];
const LONG = Array.from({ length: 3000 }, (_, index) => WORDS[((index * index) % 31) % WORDS.length]).join("");

function rowsAt(width) {
  const context = newContext({ profile: DEFAULT_PROFILE, theme: NO_THEME }, new Budget(DEFAULT_LIMITS), {});
  const { pen } = rootScope(context, false);
  const rows = new TextRows();
  rows.setLook({ width, pen, context });
  return { rows, pen, context };
}

test.each([2, 37, 3000, 9000])("at width %d, a long line breaks where it would if it were wrapped whole", (width) => {
  const { rows, pen, context } = rowsAt(width);
  const whole = [];
  wrapLine(prefixOf(LONG, pen, context), width, "word", context.ruler, context.budget, whole, true);
  expect(rows.of(LONG).map(({ line }) => textOf(line))).toEqual(whole.map(textOf));
});

test("a long text is wrapped in steps, and an edit at its end keeps the rows before it", () => {
  const { rows } = rowsAt(40);
  expect([...rows.wrap(LONG)].length).toBeGreaterThan(5);
  const [first] = rows.of(LONG);
  const edited = rows.of(`${LONG}\n\nb`);
  expect(edited[0].line).toBe(first.line);
  expect(edited.at(-1)).toMatchObject({ start: LONG.length + 2, number: 3 });
});
