import { expect, test } from "vitest";
import { MouseReader } from "../../../server/engine/prompts/mouse.js";
import { click, press, release, wheel } from "../../support/keys.js";

const INLINE = { cursorRow: 3 };
const cursorOn = (row) => `\x1b[${row + 1};1R`;

/** What each read gives: its keys, then `?` if the terminal is asked, and `…` if something is held. */
function given(placement, reads) {
  const reader = new MouseReader();
  return reads.map((read) => {
    const words = [];
    reader.add(read);
    for (let key = reader.next(placement); key; key = reader.next(placement))
      words.push(key.x === undefined ? key.name : `${key.name}@${key.x},${key.y}`);
    if (reader.takeQuestion(placement)) words.push("?");
    if (reader.wait) words.push("…");
    return words.join(" ");
  });
}

test.each([
  ["with no placement there are no events", undefined, [`a${click(1, 1)}b`], ["a b"]],
  ["a full screen asks nothing", "full", [click(2, 5) + wheel("up", 1, 1)], ["click@2,5 wheel-up@1,1"]],
  ["a click waits for its release", "full", [press(2, 5), release(2, 5)], ["…", "click@2,5"]],
  ["a key ends that wait", "full", [press(2, 5), "a", release(2, 5)], ["…", "click@2,5 a", ""]],
  ["a long press counts", INLINE, [press(2, 12), "", cursorOn(14)], ["…", "? …", "click@2,1"]],
  ["keys keep their order", INLINE, [`a${click(2, 12)}b`, "c", `${cursorOn(14)}d`], ["a ? …", "…", "click@2,1 b c d"]],
  ["a reply may be cut", INLINE, [click(2, 12), "\x1b[1", "5;1R"], ["? …", "…", "click@2,1"]],
  ["a reply on the first row is not F3", { cursorRow: 0 }, [click(2, 0), cursorOn(0)], ["? …", "click@2,0"]],
  [
    "each read asks again",
    INLINE,
    [wheel("up", 0, 12), cursorOn(14), wheel("up", 0, 12), cursorOn(13)],
    ["? …", "wheel-up@0,1", "? …", "wheel-up@0,2"],
  ],
  ["no reply drops the events", INLINE, [`${click(1, 1)}a${wheel("up")}b`, "", cursorOn(0)], ["? …", "a b", ""]],
  ["motion asks nothing", INLINE, [`${release(1, 1)}\x1b[<35;1;1M\x1b[<32;1;1M`], [""]],
  ["Ctrl-C does not wait", INLINE, [click(1, 1), "\x03"], ["? …", "ctrl-c"]],
])("%s", (_name, placement, reads, expected) => {
  expect(given(placement, reads)).toEqual(expected);
});

test("what is held is bounded", () => {
  expect(given(INLINE, [wheel("up"), `${wheel("up").repeat(2000)}a`])).toEqual(["? …", "a"]);
});
