import { z } from "zod";
import { namedOf } from "./explain.js";
import { METHODS, type Result } from "./methods/index.js";
import { namedSchemas } from "./schemas/named.js";
import { VERSION } from "./version.js";

function jsonSchema(schema: z.ZodType): z.core.JSONSchema.BaseSchema {
  const { $schema: _dialect, ...json } = z.toJSONSchema(schema, {
    target: "draft-7",
    io: "input",
    unrepresentable: "any",
    override: ({ zodSchema, jsonSchema: written }) => {
      const reference = namedOf(zodSchema);
      if (reference) written.$ref = `#/components/schemas/${reference.name}`;
    },
  });
  return json;
}

export function openRpcDocument(): Result<"rpc.discover"> {
  const methods = Object.entries(METHODS).map(([name, { description, params, result }]) => {
    const { properties = {}, required = [] } = jsonSchema(params);
    return {
      name,
      description,
      paramStructure: "by-name",
      params: Object.entries(properties).map(([key, schema]) => ({
        name: key,
        required: required.includes(key),
        schema,
      })),
      result: { name: "result", schema: jsonSchema(result) },
    };
  });
  const schemas = [...namedSchemas.values()].map(({ name, target }) => [name, jsonSchema(target())]);
  return {
    openrpc: "1.3.2",
    info: { title: "Gesso", version: VERSION, description: "A render server for styled terminal text." },
    methods,
    components: { schemas: Object.fromEntries(schemas) },
  };
}
