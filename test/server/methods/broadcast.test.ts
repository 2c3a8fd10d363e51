import fc from "fast-check";
import { expect, test } from "vitest";
import { node, profile } from "../../support/arbitraries.js";
import { holds } from "../../support/engine.js";
import { useDaemon } from "../../support/harness.js";

const daemon = useDaemon();
const open = async (params) => (await daemon.call("session.open", params)).session;

test("each session gets the bytes that render would give it, whoever joins, lags or resizes", () => {
  const size = fc.constantFrom({ columns: 12, rows: 4 }, { columns: 30, rows: 20 });
  const rest = fc.record({ background: fc.constantFrom("dark", "light"), hyperlinks: fc.boolean() });
  const visitor = fc.record({ own: profile, size, rest, theme: fc.constantFrom(null, null, "nord") });
  const byDepth = fc.constant({ type: "text", content: "a", style: { fg: { truecolor: "#010203", ansi16: 1 } } });
  const step = fc.record({
    content: fc.oneof({ weight: 5, arbitrary: node }, { weight: 1, arbitrary: byDepth }),
    present: fc.subarray([0, 1, 2, 3, 4, 5]),
    resized: fc.nat(9),
    size,
  });
  return holds(
    fc.asyncProperty(
      fc.array(visitor, { minLength: 6, maxLength: 6 }),
      fc.array(step, { maxLength: 4 }),
      fc.boolean(),
      async (visitors, steps, screen) => {
        const twin = ({ own, size, rest, theme }) => open({ profile: { color: own.color, ...size, ...rest }, theme });
        const [together, apart] = [await Promise.all(visitors.map(twin)), await Promise.all(visitors.map(twin))];
        for (const { content, present, resized, size } of steps) {
          for (const session of resized < 6 ? [together[resized], apart[resized]] : [])
            await daemon.call("session.update", { session, profile: size });
          const params = { content, frame: "f", screen };
          const sessions = present.map((index) => together[index]);
          const { outputs, which } = await daemon.call("frame.broadcast", { sessions, ...params });
          const expected = await Promise.all(
            present.map((index) => daemon.ansi(content, { ...params, session: apart[index] })),
          );
          expect(which.map((index) => outputs[index])).toEqual(expected);
          expect(new Set(outputs).size).toBe(outputs.length);
        }
        await Promise.all([...together, ...apart].map((session) => daemon.call("session.close", { session })));
      },
    ),
    150,
  );
});

test("equal outputs come once, a session that has gone is null, and one that is named twice is refused", async () => {
  const [first, second] = [await open(), await open()];
  expect(await daemon.call("frame.broadcast", { sessions: [first, "gone", second], frame: "f", content: "a" })).toEqual(
    {
      outputs: ["a"],
      which: [0, null, 0],
      heights: [1, null, 1],
    },
  );
  expect(
    (await daemon.fail("frame.broadcast", { sessions: [first, first], frame: "f", content: "" })).message,
  ).toContain("twice");
});

test("large frames are drawn and compared on a worker", async () => {
  const sessions = [await open()];
  const tall = (word) => `${word.padEnd(60, ".")}\n`.repeat(3000);
  await daemon.call("frame.broadcast", { sessions, frame: "f", content: tall("a") });
  const { outputs } = await daemon.call("frame.broadcast", { sessions, frame: "f", content: tall("b") });
  expect(outputs[0].match(/b/g)).toHaveLength(3000);
});

test("keys.decode carries an unfinished sequence from one read to the next", async () => {
  const first = await daemon.call("keys.decode", { text: "a\x1b[1;" });
  expect(first).toEqual({ keys: [{ name: "a", text: "a" }], carry: "\x1b[1;", wait: 500 });
  expect((await daemon.call("keys.decode", { text: "5A", carry: first.carry })).keys).toEqual([{ name: "ctrl-up" }]);
});

test("sessions that differ only in what they have defined get their own drawings", async () => {
  const sessions = [];
  for (const mine of ["#010203", "#040506"]) {
    const session = await open({ profile: { color: "truecolor" } });
    await daemon.call("theme.define", { session, colors: { mine } });
    sessions.push(session);
  }
  const content = { type: "text", content: "a", style: { fg: "mine" } };
  const { outputs, which } = await daemon.call("frame.broadcast", { sessions, frame: "f", content });
  expect(which.map((index) => outputs[index])).toEqual(["\x1b[38;2;1;2;3ma\x1b[0m", "\x1b[38;2;4;5;6ma\x1b[0m"]);
});
