import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { DEFAULT_LIMITS } from "../../../../protocol/limits.js";
import { JsonSize } from "../../../../server/engine/read/json-size.js";
import { JsonValues } from "../../../../server/engine/read/json-values.js";
import { joined } from "../../../support/arbitraries.js";
import { engine, holds } from "../../../support/engine.js";
import { picture, useDaemon } from "../../../support/harness.js";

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

const json = (stdin, ...flags) => daemon.call("command.run", { argv: ["json", ...flags], stdin });

test.each([
  "starting",
  "[INFO] up",
  "[1/3] build",
  "[1] Done",
  "[12:30:45]",
  "200 OK",
  "1,200",
  "    at main (a.js:1) {",
  "}",
  "{'a': 1}",
  '"half a quote',
  "/*.log matched",
  "\nunder a blank line",
  '12:00 got {"a":1}',
  "```sh\nls\n```",
])("the text %j passes through between values", async (text) => {
  expect(await json(`{"a":1}\n${text}\n[1,2]\n`)).toMatchObject({
    stdout: `{"a": 1}\n${text}\n[1, 2]\n`,
    stderr: "",
    status: 0,
  });
});

test("JSON in a code fence is accepted, from a file and for a picture too", async () => {
  const text = '```json\n{"a":1}\n```\n';
  expect((await json(text)).stdout).toBe('{"a": 1}\n');
  expect((await daemon.call("command.run", { argv: ["json", "a"], files: { a: text } })).stdout).toBe('{"a": 1}\n');
  expect(await json(text, "--format", "html")).toMatchObject({ status: 0, stdout: expect.not.stringContaining("`") });
});

test.each([
  ["hello\n", "hello\n", "no line begins a JSON value", 1],
  ['[1]\nok\n{"a" 1}\n', "[1]\nok\n", "line 3: not valid JSON", 1],
  ['{"a":1}}\n', "", "line 1: not valid JSON", 1],
  ['{"a":1 // one\n}', '{"a": 1}\n', "comments inside the JSON are left out", 0],
])("gesso json says what is wrong with %j", async (stdin, stdout, message, status) => {
  expect(await json(stdin)).toMatchObject({ stdout, stderr: expect.stringContaining(message), status });
});

test("values and text are the same wherever a stream is cut", () => {
  const parts = ['{"a":', "[", "]", "}", "1", '"b"', " ", "\n", "\n", "up", ",", "//", "/*", "*/", '"'];
  holds(
    fc.property(joined(parts, 20), fc.integer({ min: 1, max: 5 }), (text, step) => {
      const reader = () => new JsonValues(false, { source: "", line: 1 }, { allowsText: true });
      const cut = reader();
      const values = [];
      for (let index = 0; index < text.length; index += step)
        values.push(...cut.read(text.slice(index, index + step), false));
      expect([...values, ...cut.read("", true)]).toEqual(reader().read(text, true));
    }),
  );
});

test("one client's open stream does not change how another's table is read", async () => {
  const table = () => daemon.call("command.run", { argv: ["table"], stdin: '[{"a":1},{"a":2}]' });
  const before = await table();
  const { command } = await daemon.call("command.run", { argv: ["json"], stdin: "[1, 2", more: true });
  expect(await table()).toEqual(before);
  await daemon.call("command.write", { command, stdin: "]", end: true });
});

test("a string may have millions of escapes", () => {
  const text = JSON.stringify("a\n".repeat(6e6));
  const values = new JsonValues(false, { source: "", line: 1 }).read(`${text} 1`, true);
  expect(values.map((value) => value.text.length)).toEqual([text.length, 1]);
});

test("a value with too many lines is refused before it is parsed", () => {
  const size = new JsonSize({ ...DEFAULT_LIMITS, pieces: 1000 }, "each");
  const read = (value) => new JsonValues(false, { source: "", line: 1 }, { size }).read(JSON.stringify(value), true);
  expect(read(Array(100).fill(1))).toHaveLength(1);
  expect(read(Array(100).fill(1))).toHaveLength(1);
  expect(() => read(Array(100).fill("a"))).toThrow("--max-pieces");
});

test("deep nesting is refused", async () => {
  expect((await daemon.fail("render", { content: { type: "data", content: "[".repeat(5000) } })).data.limit).toBe(
    "depth",
  );
});

describe("repr", () => {
  const drawn = (content, columns) =>
    engine("render", { content: { type: "data", syntax: "repr", content }, format: "plain", profile: { columns } })
      .output;

  test("breaks at its own brackets and commas, and not at those in a string", () => {
    expect(drawn(`Job(name='a, (b', who=<User O'Brien, 3>, by={(1, 2): ('only one',)})`, 28)).toBe(picture`
      Job(
        name='a, (b',
        who=<User O'Brien, 3>,
        by={(1, 2): ('only one',)}
      )
    `);
  });

  test("loses no text, whatever it is given", () => {
    const pieces = fc.constantFrom(..."()[]{}<>'\",=:\\", ", ", "a", "漢", "12", "\n", "...");
    const inked = (text) => text.replace(/\s/g, "");
    holds(
      fc.property(fc.array(pieces, { maxLength: 30 }), (all) => {
        expect(drawn(all.join(""), 200).trimEnd()).toBe(all.join("").trimEnd());
        expect(inked(drawn(all.join(""), 12))).toBe(inked(all.join("")));
      }),
    );
  });
});
