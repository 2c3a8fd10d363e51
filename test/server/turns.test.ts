import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { Turns } from "../../server/turns.js";

let now = 0;
beforeEach(() => {
  vi.spyOn(performance, "now").mockImplementation(() => now);
});
afterEach(() => {
  vi.restoreAllMocks();
});

test("work adds up across pauses, and the pauses do not count", () => {
  const turns = new Turns();
  now += 1.5;
  turns.pause();
  now += 1000;
  turns.resume();
  expect(turns.isOver).toBe(false);
  now += 1;
  expect(turns.isOver).toBe(true);
});

test("others are served only once a turn is over, and then a new one starts", async () => {
  const turns = new Turns();
  const other = vi.fn();
  setImmediate(other);
  await turns.take();
  expect(other).not.toHaveBeenCalled();
  now += 3;
  await turns.take();
  expect(other).toHaveBeenCalled();
  expect(turns.isOver).toBe(false);
});
