import { expect, test } from "vitest";
import { readCommandLine } from "../../../protocol/commands/help.js";
import { goTime } from "../../../server/commands/gum/go-time.js";

test.each([
  ["250ms", 250],
  ["2", 2000],
  ["1.5s", 1500],
  ["1m", 60_000],
  ["1h1m1s", 3_661_000],
])("--timeout %s lasts %i ms", (given, ms) => {
  expect(readCommandLine(["input", "--timeout", given]).duration("timeout")).toBe(ms);
});

test.each([
  ["00", "12:05AM am"],
  ["11", "11:05AM am"],
  ["12", "12:05PM pm"],
  ["23", "11:05PM pm"],
])("gum writes the hour %s as %s", (hour, expected) => {
  expect(goTime("3:04PM pm", `2026 01 02 ${hour} 05 06 +00:00 UTC`, 0)).toBe(expected);
});
