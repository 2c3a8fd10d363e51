import fc from "fast-check";
import { expect, test } from "vitest";
import { DEFAULT_LIMITS } from "../../../../protocol/limits.js";
import { Budget } from "../../../../server/engine/budget.js";
import { PLAIN } from "../../../../server/engine/style/pen.js";
import { Breaks } from "../../../../server/engine/text/breaks.js";
import { lineOf } from "../../../../server/engine/text/line.js";
import { rulerFor } from "../../../../server/engine/text/ruler.js";
import { isBoundSpace, Rank, rankWord } from "../../../../server/engine/text/word-breaks.js";
import { joined } from "../../../support/arbitraries.js";
import { engine, holds } from "../../../support/engine.js";
import { useDaemon } from "../../../support/harness.js";

const daemon = useDaemon();

test.each([
  ["wait—nothing", 9, "wait—⏎nothing"],
  ["do wait—no", 7, "do⏎wait—no"],
  ["input/output", 9, "input/⏎output"],
  ["a well-known fact", 8, "a well-⏎known⏎fact"],
  ["Start it with --dry-run now", 20, "Start it with⏎--dry-run now"],
  ["try (--dry-run)", 12, "try⏎(--dry-run)"],
  ["--dry-run", 7, "--dry-⏎run"],
  ["on 2024-01-15", 11, "on⏎2024-01-15"],
  ["2024-01-15", 9, "2024-01-⏎15"],
  ["see src/my-lib/a.ts", 16, "see⏎src/my-lib/a.ts"],
  ["in ~/mes-données/été", 18, "in⏎~/mes-données/été"],
  ["to jo-ann@x.test", 14, "to⏎jo-ann@x.test"],
  ["https://x.test/a_b?c=d&e=f", 10, "https://x.⏎test/a_b?⏎c=d&e=f"],
  ["看https://x.test/a-b。", 20, "看⏎https://x.test/a-b。"],
  ["edit .profile /etc", 8, "edit⏎.profile⏎/etc"],
  ["is 1,234.5", 8, "is⏎1,234.5"],
  ["il dit « oui » !", 14, "il dit⏎« oui » !"],
  ["oui !", 3, "oui⏎!"],
  ["約５０％だ", 6, "約⏎５０％⏎だ"],
  ["あいちょっと", 6, "あい⏎ちょっ⏎と"],
  ["ภาษาไทยง่าย", 6, "ภาษา⏎ไทยง่าย"],
  ["ສະບາຍດີທຸກຄົນ", 7, "ສະບາຍດີ⏎ທຸກຄົນ"],
  ["가나다 동등하고", 11, "가나다⏎동등하고"],
  ["동등하고", 5, "동등⏎하고"],
  ["a\u00a0b c", 3, "a\u00a0b⏎c"],
  ["ab\u200bcd", 3, "ab\u200b⏎cd"],
  ["Sil\u00adben\u00adtren\u00adnung", 10, "Silben-⏎trennung"],
  ["Sil\u00adben", 10, "Silben"],
])("%s at %i", async (text, width, picture) => {
  const expected = picture.replaceAll("⏎", "\n");
  expect((await daemon.call("text.wrap", { text, width })).output).toBe(expected);
  expect((await daemon.call("render", { content: text, profile: { columns: width } })).output).toBe(expected);
});

test("word-only leaves a URL whole", () => {
  const wrapped = engine("text.wrap", { text: "a http://x.test/b 동등하고", width: 4, mode: "word-only" }).output;
  expect(wrapped).toBe("a\nhttp://x.test/b\n동등\n하고");
});

test("the least width splits no word, and has room for a hyphen", () => {
  const texts = ["a --dry-run", "well-known", "ภาษาไทยง่าย", "가나다 동등하고", "Silben\u00adtren"];
  expect(texts.map((content) => engine("measure", { content }).minWidth)).toEqual([9, 5, 4, 8, 7]);
});

test("a long text without spaces is read in slices, and breaks as a short one does", () => {
  const { output } = engine("text.wrap", { text: "ภาษาไทยง่าย".repeat(10_000), width: 11 });
  expect(new Set(output.split("\n"))).toEqual(new Set(["ภาษาไทยง่าย"]));
});

test("the fast paths rank every place as the full rules do", () => {
  const [budget, ruler] = [new Budget({ ...DEFAULT_LIMITS }), rulerFor({ widthMode: "grapheme", ambiguousWidth: 1 })];
  const letters = ["a", "Z", "é", "×", "ǅ", "Ω", "я", "漢", "字", "한", ",", ".", "-", "/", "(", "!", "1", "«"];
  const word = joined(letters, 4).filter((text) => text !== "");
  return holds(
    fc.property(word, word, (one, other) => {
      const text = `${one} ${other}`;
      const breaks = Breaks.of(lineOf({ text, pen: PLAIN, width: ruler.width(text) }), ruler, budget);
      const ranks = new Uint8Array(text.length).fill(Rank.none);
      rankWord(one, ranks.subarray(0, one.length), budget);
      rankWord(other, ranks.subarray(one.length + 1), budget);
      ranks[one.length + 1] = isBoundSpace(one, other) ? Rank.boundSpace : Rank.good;
      expect([...text.slice(1)].map((_, index) => breaks.rankAt(index + 1))).toEqual([...ranks.slice(1)]);
    }),
    3000,
  );
});
