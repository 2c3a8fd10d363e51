// What editors are told of a form's file.
import { readFileSync } from "node:fs";
import Ajv from "ajv";
import { expect, test } from "vitest";
import { useDaemon } from "../../support/harness.js";

const daemon = useDaemon();
const filename = "a.gesso-form.json";
const INSTALL = readFileSync("docs/examples/install.gesso-form.json", "utf8");
const atCursor = (method, marked) =>
  daemon.call(`source.${method}`, { filename, text: marked.replace("|", ""), offset: marked.indexOf("|") });

test.each([
  ['[{"name": "a", "kind": "input", "requird": true}]', '"requird"', /did you mean "required"/],
  ['{"fields": [{"name": "a", "kind": "inpt"}]}', '"inpt"', /did you mean "input"/],
  ['[{"name": "a", "kind": "input", "pattern": "("}]', '"("', /pattern|paren|closing/],
  ['[{"name": "a", "kind": "input", "when": {"b": "x"}}]', '"x"', /no earlier field is named "b"/],
  ['[{"name": "a", "kind": "input", "check": true}]', "true", /only in a form that a program opens/],
  ['[{"name": "a", "kind": "input", "n\\u0061me": "b"}]', '"n\\u0061me"', /"name" is given twice/],
  [
    '{"markup": "tags", "fields": [{"name": "a", "kind": "choose", "items": ["a", "<rde>b</rde>"]}]}',
    "<rde>",
    /unknown tag/,
  ],
])("%s is marked at %s", async (text, marked, message) => {
  const [problem] = (await daemon.call("source.check", { filename, text })).problems;
  expect(text.slice(problem.start, problem.end)).toBe(marked);
  expect(problem.message).toMatch(message);
});

test.each([
  ['[{"|', "kind", "type"],
  ['[{"kind": "|"}]', "confirm", "box"],
  ['[{"kind": "input", "|', "pattern", "items"],
  ['{"fields": [{"kind": "choose", "|', "items", "pattern"],
  ['{"|', "fields", "content"],
])("%s offers %s and not %s", async (marked, offered, withheld) => {
  const labels = (await atCursor("complete", marked)).items.map(({ label }) => label);
  expect(labels).toContain(offered);
  expect(labels).not.toContain(withheld);
});

test("hover explains a kind and a key", async () => {
  expect((await atCursor("hover", '[{"kind": "con|firm"}]')).hover.text).toBe("Yes or no.");
  expect((await atCursor("hover", '[{"kind": "input", "descr|iption": ""}]')).hover.text).toBe(
    "Text shown under the question.",
  );
});

test("a form is known by what it holds, and its preview shows every question but no password", async () => {
  const text = INSTALL.replace('"password": true', '"password": true, "value": "hunter2"');
  const { kind, output } = await daemon.call("source.render", { filename: "a.gesso.json", text, format: "plain" });
  expect(kind).toBe("form");
  expect(output.replace(/ +$/gm, "")).toBe(`Name required
> shop

Database
(*) sqlite
( ) postgres

Password
when db is postgres
> (hidden)

Start it now?
(*) Yes
( ) No`);
});

test("the schema takes a list or an object, and refuses a mistake", async () => {
  const schema = JSON.parse((await daemon.cli(["schema", "form"])).stdout);
  expect(JSON.parse(readFileSync("dist/schemas/form.json", "utf8"))).toEqual(schema);
  const isForm = new Ajv({ strict: false }).compile(schema);
  const fields = JSON.parse(INSTALL);
  const files = [fields, { $schema: "x", fields }, [{ name: "a", kind: "input", items: [] }]];
  expect(files.map((file) => isForm(file))).toEqual([true, true, false]);
});

test("gesso shot draws a form's questions", async () => {
  expect((await daemon.cli(["shot", "docs/examples/install.gesso-form.json"])).stdout).toContain("sqlite");
});
