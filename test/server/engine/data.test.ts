import fc from "fast-check";
import { expect, test } from "vitest";
import { engine, holds } from "../../support/engine.js";
import { picture, useDaemon } from "../../support/harness.js";

const daemon = useDaemon();

test("what fits on a line stays on one, and numbers fill theirs", async () => {
  const value = {
    id: 7,
    tags: ["a", "b"],
    sizes: [1000, 2000, 3000, 4000, 5000],
    owner: { name: "Ada", admin: true },
    none: [],
  };
  expect(await daemon.plain({ type: "data", value }, { profile: { columns: 24 } })).toBe(picture`
    {
      "id": 7,
      "tags": ["a", "b"],
      "sizes": [
        1000, 2000, 3000,
        4000, 5000
      ],
      "owner": {
        "name": "Ada",
        "admin": true
      },
      "none": []
    }
  `);
});

test("with no limit to its width, it is the same JSON", () => {
  holds(
    fc.property(fc.jsonValue({ stringUnit: "binary" }), (value) => {
      const { output } = engine("render", { content: { type: "data", value }, format: "plain" });
      expect(JSON.parse(output)).toEqual(JSON.parse(JSON.stringify(value)));
      expect(output).not.toMatch(/[\x00-\x09\x0b-\x1f\x7f-\x9f]/);
    }),
  );
});

test("gesso json keeps numbers and the order of keys, follows a stream, and names the line of a mistake", async () => {
  const first = await daemon.call("command.run", {
    argv: ["json"],
    stdin: '{"2":1.50,"1":12345678901234567890}\n[1,',
    more: true,
  });
  expect(first.stdout).toBe('{"2": 1.50, "1": 12345678901234567890}\n');
  const { command } = first;
  expect((await daemon.call("command.write", { command, stdin: "\n2]\n" })).stdout).toBe("[1, 2]\n");
  expect(await daemon.call("command.write", { command, stdin: '\n{"a" 1}\n', end: true })).toMatchObject({
    status: 1,
    stderr: "gesso: stdin: line 5: not valid JSON: colon expected\n",
  });
});

test("deep nesting is refused", async () => {
  expect((await daemon.fail("render", { content: { type: "data", content: "[".repeat(5000) } })).data.limit).toBe(
    "depth",
  );
});
