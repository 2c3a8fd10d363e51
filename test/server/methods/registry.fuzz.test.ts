import fc from "fast-check";
import { expect, test } from "vitest";
import { METHODS } from "../../../protocol/methods/index.js";
import { node } from "../../support/arbitraries.js";
import { holds } from "../../support/engine.js";
import { useDaemon } from "../../support/harness.js";
import { valuesOf } from "../../support/schema-values.js";
import { named, viewRoot, viewStep } from "../../support/view-arbitraries.js";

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

/** Gives a call's result, which fits its schema, or undefined if the call was refused as it should be. */
const checkedSender = (wire) => async (name, params) => {
  const { result, error } = await wire.send(name, params);
  if (error) expect(error.code, error.message).not.toBeOneOf([INTERNAL_ERROR, "closed"]);
  else expect(METHODS[name].result.safeParse(result).error).toBeUndefined();
  return result;
};

// A made-up id names no task, so these calls are given a real one.
test("a task takes any start, update, frame and end, or names the mistake", async () => {
  const names = ["task.start", "task.update", "task.draw", "task.end"];
  const profile = { color: "ansi256", columns: 40, rows: 10 };
  const wire = await daemon.open();
  const send = checkedSender(wire);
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

test("a view takes any nodes, keys and updates, or names the mistake", async () => {
  const wire = await daemon.open();
  const send = checkedSender(wire);
  const id = fc.constantFrom("n0", "n1", "n2", "log");
  const update = fc.oneof(
    valuesOf(METHODS["prompt.update"].params),
    fc.record({ replace: fc.dictionary(id, node, { maxKeys: 2 }) }),
    fc.record({ append: fc.record({ log: fc.array(node, { maxLength: 2 }) }) }),
  );
  const round = fc.tuple(update, viewStep, valuesOf(METHODS["prompt.input"].params));
  let opened = 0;
  await holds(
    fc.asyncProperty(viewRoot, fc.array(round, { maxLength: 4 }), async (root, rounds) => {
      const log = { type: "viewport", id: "log", keep: 3, content: { type: "column", children: [] } };
      const content = { type: "column", children: [named(root, "n"), log] };
      const { prompt } = await wire.call("prompt.open", { kind: "view", content, screen: true, mouse: true });
      const own = { prompt, session: undefined };
      for (const [changes, step, input] of rounds) {
        await send("prompt.update", { ...changes, ...own });
        await send("prompt.input", { ...input, ...own });
        await send("prompt.input", { text: step.type?.join("") ?? "", profile: step.size, ...own });
      }
      const saved = await send("prompt.save", own);
      const again = saved && (await send("prompt.open", { kind: "view", ...saved }));
      if (again) await wire.call("prompt.close", { prompt: again.prompt });
      await wire.call("prompt.close", own);
      if (again) opened++;
    }),
    30,
  );
  expect(opened).toBeGreaterThan(0);
  wire.close();
  expect(daemon.log).not.toContain(" error ");
});
