import { createRequire } from "node:module";
import Ajv from "ajv";
import fc from "fast-check";
import { expect, test } from "vitest";
import { METHODS } from "../../../protocol/methods/index.js";
import { checker, namedSchemas } from "../../../protocol/schemas/named.js";
import { NODE_KINDS } from "../../../protocol/schemas/nodes.js";
import { holds } from "../../support/engine.js";
import { useDaemon } from "../../support/harness.js";
import { valuesOf } from "../../support/schema-values.js";

const daemon = useDaemon();
const require = createRequire(import.meta.url);
const issuesOf = async (params, method = "render") => (await daemon.fail(method, params)).data.issues;

test("rpc.discover is valid OpenRPC, and its schemas judge params as the daemon does", async () => {
  const document = await daemon.call("rpc.discover");
  const { $schema: _own, ...metaSchema } = require("@open-rpc/meta-schema").openrpcDocument;
  // The meta-schema refers to a JSON Schema meta-schema by URL; draft 7 stands in for it.
  const local = JSON.stringify(metaSchema)
    .replace(/"https:\/\/meta\.json-schema\.tools\/?#[^"]*"/g, '"#/definitions/anything"')
    .replace(/"https:\/\/meta\.json-schema\.tools\/?"/g, '"http://json-schema.org/draft-07/schema"');
  const parsed = JSON.parse(local);
  const ajv = new Ajv({ strict: false, validateFormats: false });
  ajv.validate({ ...parsed, definitions: { ...parsed.definitions, anything: {} } }, document);
  expect(ajv.errors).toBeNull();
  expect(document.methods.map(({ name }) => name)).toEqual(Object.keys(METHODS));
  const isNode = ajv.compile({ $ref: "#/components/schemas/Node", components: document.components });
  expect(
    [
      { type: "row", children: ["a", { type: "rule", style: ["red"] }] },
      { type: "row", children: [{ type: "rule", x: 1 }] },
    ].map((node) => isNode(node)),
  ).toEqual([true, false]);
});

test("each kind of node is a component, named for its type", async () => {
  const { schemas } = (await daemon.call("rpc.discover")).components;
  const types = NODE_KINDS.map((kind) => kind.shape.type.value);
  const names = types.map((type) => `${type[0].toUpperCase()}${type.slice(1)}Node`);
  expect(schemas.Node.anyOf.at(-1).oneOf).toEqual(names.map((name) => ({ $ref: `#/components/schemas/${name}` })));
  expect(names.map((name) => schemas[name].properties.type.const)).toEqual(types);
});

test("every object is a component with a name of its own, and every reference leads somewhere", async () => {
  const document = await daemon.call("rpc.discover");
  const { schemas } = document.components;
  const components = new Set(Object.values(schemas));
  JSON.stringify(document, (key, value) => {
    if (value?.type === "object" && value.properties) expect(components.has(value), key).toBe(true);
    if (key === "$ref") expect(document).toHaveProperty(value.split("/").slice(1));
    return value;
  });
  // Two shapes that want one name are numbered. Give one of them a title, with .meta().
  expect(Object.keys(schemas).filter((name) => name.endsWith("2") && name.slice(0, -1) in schemas)).toEqual([]);
});

test("results are as the method table says", async () => {
  const calls = {
    render: { content: "<b>\x1b[4:3ma</b>", markup: "tags", format: "spans" },
    measure: { content: "a" },
    "text.find": { text: "a", search: "a" },
    "text.inspect": { text: "a" },
    "markup.check": { text: "{a:b}", markup: "fx" },
    "palette.convert": { color: 1 },
    "palette.check": { colors: ["red", "red"] },
    "theme.list": {},
    "theme.get": { name: "nord" },
    "theme.generate": {},
    "session.open": {},
    "server.info": {},
  };
  for (const [method, params] of Object.entries(calls)) {
    const result = await daemon.call(method, params);
    expect(METHODS[method].result.parse(result)).toEqual(result);
  }
});

test("errors name the bad field, inside unions too, and the nearest key", async () => {
  const content = {
    type: "row",
    children: ["a", { type: "table", rows: [[{ content: 1, colspan: 2 }, []]] }, { type: "tabel" }],
  };
  expect(await issuesOf({ content, style: [{ color: "red", padding: [1, -1], border: "round" }] })).toEqual([
    {
      path: ["content", "children", 1, "rows", 0, 0, "colspan"],
      message: 'unknown key "colspan"; did you mean "colSpan"?',
    },
    { path: ["content", "children", 1, "rows", 0, 1], message: expect.stringContaining("got array") },
    { path: ["content", "children", 2, "type"], message: expect.stringContaining('did you mean "table"?') },
    { path: ["style", 0, "color"], message: 'unknown key "color"; did you mean "fg"?' },
    { path: ["style", 0, "padding", 1], message: expect.stringContaining(">=0") },
    { path: ["style", 0, "border"], message: expect.stringContaining('did you mean "rounded"?') },
  ]);
  expect(await issuesOf({})).toEqual([{ path: ["content"], message: "is required" }]);
  expect((await daemon.fail("rendr", {})).message).toContain('did you mean "render"?');
});

test("a mistake deep in a tree is found without exponential work", async () => {
  const content = Array.from({ length: 95 }).reduce((inner) => ({ type: "box", content: inner }), true);
  expect((await issuesOf({ content }))[0].path).toEqual(Array(96).fill("content"));
});

test("at most ten issues are given, and a key's controls are not echoed", async () => {
  expect(await issuesOf({ content: { type: "row", children: Array(200_000).fill(true) } })).toHaveLength(10);
  expect((await daemon.fail("render", { content: "", "\x1b[2J": 1 })).message).not.toContain("\x1b");
});

test("names that every object has are not colours, styles or tokens", async () => {
  for (const name of ["constructor", "toString", "__proto__"]) {
    expect((await daemon.fail("render", { content: "a", style: name })).code).toBe(-32602);
    expect(await daemon.plain(`{${name}}`, { markup: "fx", vars: {} })).toBe(`{${name}}`);
  }
  expect((await daemon.fail("theme.define", JSON.parse('{"colors":{"__proto__":1}}'))).code).toBe(-32602);
});

const SCHEMAS = [
  ...[...namedSchemas.values()].map(({ name, target }) => [name, target()]),
  ...Object.entries(METHODS).map(([name, { params }]) => [name, params]),
];

test("the quick check agrees with zod on every schema", () => {
  const keys = fc.constantFrom("type", "content", "style", "text", "fg", "constructor", "x");
  for (const [name, schema] of SCHEMAS) {
    const accepts = checker(() => schema);
    const spoilt = fc.tuple(valuesOf(schema), keys, fc.option(fc.jsonValue({ maxDepth: 1 }), { nil: undefined }));
    const values = fc.oneof(
      valuesOf(schema),
      fc.jsonValue(),
      spoilt.map(([given, key, value]) => ({ ...given, [key]: value })),
    );
    holds(
      fc.property(values, (given) => {
        const value = JSON.parse(JSON.stringify(given));
        expect(accepts(value), name).toBe(schema.safeParse(value).success);
      }),
      name === "Node" || name === "Style" ? 600 : 40,
    );
  }
});
