import { expect, test } from "vitest";
import { nodes } from "../../../client/index.js";
import { picture, useDaemon } from "../../support/harness.js";

const daemon = useDaemon();
const withoutStack = (error) => Object.assign(error, { stack: "" });

test("an error is shown with the source of its call", async () => {
  const error = new RangeError("too far");
  expect(await daemon.plain(nodes.traceback(error))).toMatch(
    /traceback\.test\.ts:9:\d+ *\n.*❯ +9 │ {3}const error = new RangeError.*\nRangeError: too far *$/s,
  );
});

test("causes come first and members after, and a circle ends", async () => {
  const member = withoutStack(Object.assign(new TypeError("bad"), { code: "E1" }));
  const group = withoutStack(new AggregateError([member, "text"], "both", { cause: 404 }));
  member.cause = group;
  expect((await daemon.plain(nodes.traceback(group))).replace(/ +$/gm, "")).toBe(picture`
    Thrown: 404

    That error caused this one:

    AggregateError: both
    │ Error 1 of the group:
    │ AggregateError: both
    │
    │ That error caused this one:
    │
    │ TypeError [E1]: bad
    │
    │ Error 2 of the group:
    │ Thrown: 'text'
  `);
});

test("a stack that a message quotes names no file to read", () => {
  const [{ frames }] = nodes.traceback(new Error(`child said\n    at main (${import.meta.filename}:1:1)`)).errors;
  expect(frames.filter(({ line }) => line === 1)).toEqual([]);
});

test("a long traceback loses its middle, and says so", async () => {
  const frames = [1, 2, 3, 4, 5].map((line) => ({ file: "a", line }));
  const drawn = await daemon.plain({ type: "traceback", maxFrames: 2, errors: [{ name: "E", frames }] });
  expect(drawn).toBe("Traceback (most recent call last):\n  a:1\n  (3 more calls)\n  a:5\nE");
});

test("a syntax error has the line that is wrong", async () => {
  const compile = async () => new (await import("node:vm")).Script("\nlet a=;", { filename: "conf.js" });
  const drawn = await daemon.plain(nodes.traceback(await compile().catch((error) => error)));
  expect(drawn).toMatch(/conf\.js:2\n {2}❯ 2 │ let a=;\nSyntaxError/);
});
