import * as z from "zod";
import { FILE_SCHEMAS } from "../schemas/files.js";
import type { NamedSchema } from "../schemas/named.js";
import { namedOf } from "../schemas/named.js";
import { isObject } from "../validate/explain.js";

export type JsonSchema = z.core.JSONSchema.BaseSchema;

/** `refer` gives the address of a named schema. */
export function jsonSchema(schema: z.ZodType, refer: (named: NamedSchema) => string): JsonSchema {
  const { $schema: _dialect, ...json } = z.toJSONSchema(schema, {
    target: "draft-7",
    io: "input",
    unrepresentable: "any",
    override: ({ zodSchema, jsonSchema: written }) => {
      const reference = namedOf(zodSchema);
      if (reference) written.$ref = refer(reference);
    },
  });
  return json;
}

/** Only at the top of a file may an object name its schema. */
function atTop(schema: JsonSchema, definitions: Record<string, JsonSchema>): JsonSchema {
  const { $ref, anyOf, oneOf, properties } = schema;
  const again = (option: unknown): JsonSchema => atTop(isObject(option) ? option : {}, definitions);
  if ($ref) return again(definitions[$ref.slice($ref.lastIndexOf("/") + 1)]);
  if (anyOf) return { ...schema, anyOf: anyOf.map(again) };
  if (oneOf) return { ...schema, oneOf: oneOf.map(again) };
  return properties ? { ...schema, properties: { $schema: { type: "string" }, ...properties } } : schema;
}

export function fileSchema(kind: keyof typeof FILE_SCHEMAS): object {
  const used = new Set<NamedSchema>();
  const refer = (named: NamedSchema): string => `#/definitions/${used.add(named) && named.name}`;
  const top = jsonSchema(FILE_SCHEMAS[kind], refer);
  const definitions: Record<string, JsonSchema> = {};
  for (const named of used) definitions[named.name] = jsonSchema(named.target(), refer);
  return {
    $schema: "http://json-schema.org/draft-07/schema#",
    title: `Gesso ${kind}`,
    // These two are VS Code's.
    allowComments: true,
    allowTrailingCommas: true,
    ...atTop(top, definitions),
    definitions,
  };
}
