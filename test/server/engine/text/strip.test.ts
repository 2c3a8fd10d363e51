import fc from "fast-check";
import { expect, test } from "vitest";
import { CODES, joined, WORDS } from "../../../support/arbitraries.js";
import { engine, holds } from "../../../support/engine.js";

test("the quick strip agrees with the ordinary one", () => {
  const text = joined([...WORDS, ...CODES, "\x1b", "[", "m", "\x1b[38:5:1m", "\t", "\n", "\ud83d", "\ude00"]);
  holds(
    fc.property(text, (given) => {
      // A bell prints nothing, and is too much for the quick one.
      expect(engine("text.strip", { text: given })).toEqual(engine("text.strip", { text: `\x07${given}` }));
    }),
    2000,
  );
});
