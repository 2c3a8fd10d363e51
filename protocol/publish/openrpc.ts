import type * as z from "zod";
import { METHODS, type MethodName, type Result } from "../methods/index.js";
import { namedSchemas } from "../schemas/named.js";
import { VERSION } from "../version.js";
import { addressOf, Components, pascalCase } from "./components.js";
import { EXAMPLES } from "./examples.js";
import { type JsonSchema, jsonSchema } from "./json-schema.js";
import { ERRORS, errorsOf } from "./method-errors.js";

const written = (schema: z.ZodType): JsonSchema => jsonSchema(schema, ({ name }) => addressOf(name));

function exampleOf(method: MethodName): object {
  const { params, result, after, varies, isAbridged, note } = EXAMPLES[method];
  const sentences = [
    after && `It follows the example of ${after}.`,
    varies && `These vary: ${varies.join(", ")}.`,
    isAbridged && "The result is abridged.",
    note,
  ].filter(Boolean);
  return {
    name: method,
    ...(sentences.length > 0 && { description: sentences.join(" ") }),
    params: Object.entries(params).map(([name, value]) => ({ name, value })),
    result: { name: "result", value: result },
  };
}

function methodOf(name: MethodName, components: Components): object {
  const { description, params, result } = METHODS[name];
  const { properties = {}, required = [] } = written(params);
  const typeName = pascalCase(name);
  return {
    name,
    description,
    paramStructure: "by-name",
    params: Object.entries(properties).map(([key, schema]) => ({
      name: key,
      required: required.includes(key),
      schema: components.refer(schema as JsonSchema, typeName + pascalCase(key)),
    })),
    result: { name: "result", schema: components.add(`${typeName}Result`, written(result)) },
    errors: errorsOf(name).map((error) => ({ $ref: `#/components/errors/${error}` })),
    examples: [exampleOf(name)],
  };
}

export function openRpcDocument(): Result<"rpc.discover"> {
  const components = new Components();
  for (const { name, target } of namedSchemas.values()) components.add(name, written(target()));
  const methods = (Object.keys(METHODS) as MethodName[]).map((name) => methodOf(name, components));
  return {
    openrpc: "1.3.2",
    info: { title: "Gesso", version: VERSION, description: "A render server for styled terminal text." },
    methods,
    components: { schemas: components.schemas, errors: ERRORS },
  };
}
