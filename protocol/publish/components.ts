// Gives every object in a schema a name, since a generator of types makes up a poor one for an object that has none.
//
// A schema that has a title takes that. An option with a tag is named for it: {type: "box"} in Node is BoxNode. Any
// other object is named for its place: an item of `zones` in ProgressNode is ProgressNodeZone.

import { isDeepStrictEqual } from "node:util";
import { isObject } from "../validate/explain.js";
import type { JsonSchema } from "./json-schema.js";

export const addressOf = (name: string): string => `#/components/schemas/${name}`;

/** palette.ensureContrast gives PaletteEnsureContrast. */
export const pascalCase = (words: string): string =>
  words.replace(/(?:^|[.-])(\w)/g, (_match, letter: string) => letter.toUpperCase());

const singular = (name: string): string => name.replace(/(?<!s)s$/, "");

function tagOf({ properties = {} }: JsonSchema): string | undefined {
  const field = properties.type ?? properties.kind;
  return isObject(field) && typeof field.const === "string" ? field.const : undefined;
}

export class Components {
  readonly schemas: Record<string, JsonSchema> = {};

  /** Adds a component, and gives a reference to it. If another shape has the name, this one gets a number. */
  add(name: string, schema: JsonSchema): JsonSchema {
    const shape = this.withReferences(schema, name);
    for (let number = 1; ; number++) {
      const title = number === 1 ? name : `${name}${number}`;
      const component = { ...shape, title };
      this.schemas[title] ??= component;
      if (isDeepStrictEqual(this.schemas[title], component)) return { $ref: addressOf(title) };
    }
  }

  /** The schema, with references in place of its objects. `place` is the name for one that has no other. */
  refer(schema: JsonSchema, place: string): JsonSchema {
    if (!schema.$ref && !schema.title && !schema.properties) return this.withReferences(schema, place);
    // A description is of this use of the shape, and other uses have their own.
    const { description, ...shape } = schema;
    const tag = tagOf(schema) ?? "";
    const reference = schema.$ref ? shape : this.add(schema.title ?? pascalCase(tag) + place, shape);
    // Draft 7 ignores what stands beside a $ref, and some generators take it for a new type.
    return description ? { description, allOf: [reference] } : reference;
  }

  private withReferences(schema: JsonSchema, name: string): JsonSchema {
    const { properties, items, additionalProperties } = schema;
    const result = { ...schema };
    for (const key of ["anyOf", "oneOf", "allOf"] as const) {
      const options = schema[key];
      if (options) result[key] = options.map((option) => this.refer(option, name));
    }
    if (properties) {
      result.properties = {};
      for (const [key, field] of Object.entries(properties))
        result.properties[key] = isObject(field) ? this.refer(field, name + pascalCase(key)) : field;
    }
    if (isObject(items)) result.items = this.refer(items, singular(name));
    if (isObject(additionalProperties)) result.additionalProperties = this.refer(additionalProperties, singular(name));
    return result;
  }
}
