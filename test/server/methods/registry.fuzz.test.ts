import fc from "fast-check";
import { expect, test } from "vitest";
import { METHODS } from "../../../protocol/methods/index.js";
import { holds } from "../../support/engine.js";
import { useDaemon } from "../../support/harness.js";
import { valuesOf } from "../../support/schema-values.js";

const daemon = useDaemon();
const INTERNAL_ERROR = -32603;
const { "server.stop": _stop, "rpc.discover": _large, ...methods } = METHODS;

// The params come from the schemas, so a method, node or field is fuzzed from the day that it is added.
test.each(Object.entries(methods))(
  "%s gives a result that fits its schema, or names the mistake",
  async (name, method) => {
    await holds(
      fc.asyncProperty(valuesOf(method.params), async (params) => {
        const { result, error } = await daemon.send(name, params);
        if (error)
          expect([error.code, error.message]).toEqual([
            expect.not.toBeOneOf([INTERNAL_ERROR, "closed"]),
            error.message,
          ]);
        else expect(method.result.safeParse(result).error).toBeUndefined();
      }),
      name === "render" ? 1500 : 40,
    );
    expect(daemon.log).not.toContain(" error ");
  },
);

// A made-up id names no task, so these calls are given a real one.
test("a task takes any start, update, frame and end, or names the mistake", async () => {
  const names = ["task.start", "task.update", "task.draw", "task.end"];
  const profile = { color: "ansi256", columns: 40, rows: 10 };
  const wire = await daemon.open();
  const send = async (name, params) => {
    const { result, error } = await wire.send(name, params);
    if (error) expect(error.code, error.message).not.toBeOneOf([INTERNAL_ERROR, "closed"]);
    else expect(METHODS[name].result.safeParse(result).error).toBeUndefined();
    return result;
  };
  await holds(
    fc.asyncProperty(
      fc.tuple(...names.map((name) => valuesOf(METHODS[name].params))),
      async ([start, update, draw, end]) => {
        const place = { terminal: crypto.randomUUID(), profile, session: undefined };
        const { task } = (await send("task.start", { ...start, ...place })) ?? (await send("task.start", place));
        await send("task.update", { ...update, task });
        await send("task.draw", { ...draw, task });
        await send("task.end", { ...end, task });
      },
    ),
    150,
  );
  wire.close();
  expect(daemon.log).not.toContain(" error ");
});
