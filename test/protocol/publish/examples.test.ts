import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import Ajv from "ajv";
import { expect, test } from "vitest";
import { ErrorCode } from "../../../protocol/errors.js";
import { EXAMPLES } from "../../../protocol/publish/examples.js";
import { openRpcDocument } from "../../../protocol/publish/openrpc.js";
import { sessionHandlers } from "../../../server/methods/session.js";
import { ownDaemon, useDaemon } from "../../support/harness.js";

const { methods, components } = openRpcDocument();
const daemon = useDaemon();
const ajv = new Ajv({ strict: false, validateFormats: false }).addSchema({ components }, "gesso");

const methodOf = (name) => methods.find((method) => method.name === name);
const paramsOf = (name) =>
  Object.fromEntries(methodOf(name).examples[0].params.map(({ name, value }) => [name, value]));
const resultOf = (name) => methodOf(name).examples[0].result.value;
const codesOf = (name) => methodOf(name).errors.map(({ $ref }) => components.errors[$ref.split("/").at(-1)].code);

/** Runs the examples that lead up to a method's, and gives its params with the id that they were really given. */
async function prepare(name, wire) {
  const params = paramsOf(name);
  const { after } = EXAMPLES[name];
  if (!after) return params;
  const earlier = await prepare(after, wire);
  const known = { ...earlier, ...(await wire.call(after, earlier)) };
  for (const key of ["prompt", "task", "command"]) if (key in params) params[key] = known[key];
  return params;
}

/** As much of a value as an abridged one shows. */
function abridge(value, shown) {
  if (typeof shown !== "object" || shown === null) return value;
  if (Array.isArray(shown)) return shown.map((item, index) => abridge(value[index], item));
  return Object.fromEntries(Object.keys(shown).map((key) => [key, abridge(value[key], shown[key])]));
}

const ON_ANY_SYSTEM = methods.map(({ name }) => name).filter((name) => name !== "server.prove");

test.each(ON_ANY_SYSTEM)("the example of %s gives its result", async (name) => {
  const wire = await (await ownDaemon()).open();
  const result = await wire.call(name, await prepare(name, wire));
  const shown = resultOf(name);
  for (const value of [result, shown]) {
    ajv.validate(`gesso${methodOf(name).result.schema.$ref}`, value);
    expect(ajv.errors).toBeNull();
  }
  const { varies = [], isAbridged } = EXAMPLES[name];
  const anyOf = varies.map((key) => [key, expect.any(shown[key].constructor)]);
  expect(isAbridged ? abridge(result, shown) : result).toEqual({ ...shown, ...Object.fromEntries(anyOf) });
});

test("the example of server.prove is what its handler gives with that key, and a socket refuses it", async () => {
  const params = paramsOf("server.prove");
  expect(sessionHandlers["server.prove"](params, undefined, { pipeKey: "key" })).toEqual(resultOf("server.prove"));
  expect(codesOf("server.prove")).toContain((await daemon.fail("server.prove", params)).code);
});

const MISTAKES = [
  { unknown: 1 },
  { session: "none" },
  { sessions: ["none"] },
  { theme: "none" },
  { theme: "damaged" },
  { name: "none" },
  { name: "damaged" },
  { prompt: "none" },
  { task: "none" },
  { command: "none" },
  { profile: { columns: 1e6 } },
  { strict: true, markup: "tags", text: "</b>" },
  { strict: true, markup: "tags", content: "</b>" },
];

test("a method lists each error that a mistake in its example brings", async () => {
  for (const kind of ["themes", "palettes"]) {
    mkdirSync(join(daemon.dataDir, kind), { recursive: true });
    // A folder can be neither read nor replaced.
    mkdirSync(join(daemon.dataDir, kind, "damaged.json"));
    writeFileSync(join(daemon.dataDir, kind, "damaged.json/file"), "");
  }
  const seen = new Set();
  for (const name of ON_ANY_SYSTEM.filter((each) => each !== "server.stop")) {
    for (const mistake of MISTAKES) {
      const wire = await daemon.open();
      const error = await wire.fail(name, { ...(await prepare(name, wire)), ...mistake });
      wire.close();
      if (!error) continue;
      expect(codesOf(name), `${name}: ${error.message}`).toContain(error.code);
      seen.add(error.code);
    }
  }
  const { InvalidParams, NotFound, OverLimit, BadMarkup, StorageFailed } = ErrorCode;
  expect(seen).toEqual(new Set([InvalidParams, NotFound, OverLimit, BadMarkup, StorageFailed]));
});
