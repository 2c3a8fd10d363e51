import type * as z from "zod";
import { METHODS, type Result } from "../methods/index.js";
import { namedSchemas } from "../schemas/named.js";
import { VERSION } from "../version.js";
import { jsonSchema } from "./json-schema.js";

const written = (schema: z.ZodType): ReturnType<typeof jsonSchema> =>
  jsonSchema(schema, ({ name }) => `#/components/schemas/${name}`);

export function openRpcDocument(): Result<"rpc.discover"> {
  const methods = Object.entries(METHODS).map(([name, { description, params, result }]) => {
    const { properties = {}, required = [] } = written(params);
    return {
      name,
      description,
      paramStructure: "by-name",
      params: Object.entries(properties).map(([key, schema]) => ({
        name: key,
        required: required.includes(key),
        schema,
      })),
      result: { name: "result", schema: written(result) },
    };
  });
  const schemas = [...namedSchemas.values()].map(({ name, target }) => [name, written(target())]);
  return {
    openrpc: "1.3.2",
    info: { title: "Gesso", version: VERSION, description: "A render server for styled terminal text." },
    methods,
    components: { schemas: Object.fromEntries(schemas) },
  };
}
