// A fast yes-or-no check of a value against a zod schema.

import * as z from "zod";

type Schema = z.core.$ZodType;
export type Check = (value: unknown) => boolean;

/** The check that a reference stands for, if the schema is one. */
type Resolve = (schema: Schema) => Check | undefined;

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

export function lazily(make: () => Check): Check {
  let check: Check | undefined;
  return (value) => {
    check ??= make();
    return check(value);
  };
}

function objectCheck({ shape }: z.ZodObject, resolve: Resolve): Check {
  const fields = new Map<string, Check>();
  const required = Object.keys(shape).filter((key) => !(shape[key] instanceof z.ZodOptional));
  const fieldOf = (key: string): Check | undefined =>
    Object.hasOwn(shape, key) ? fields.set(key, checkOf(shape[key], resolve)).get(key) : undefined;
  return (value) => {
    if (!isObject(value)) return false;
    for (const key in value) if (!(fields.get(key) ?? fieldOf(key))?.(value[key])) return false;
    for (const key of required) if (!(key in value)) return false;
    return true;
  };
}

function unionCheck(schema: z.ZodUnion, resolve: Resolve): Check {
  const options = schema.options.map((option) => lazily(() => checkOf(option, resolve)));
  if (schema instanceof z.ZodDiscriminatedUnion) {
    const { discriminator } = schema.def;
    const tags = (schema.options as z.ZodObject[]).map(({ shape }) => shape[discriminator].value);
    const byTag = new Map(tags.map((tag, index) => [tag, options[index]]));
    return (value) => isObject(value) && (byTag.get(value[discriminator])?.(value) ?? false);
  }
  const takesAnyString = schema.options.some((option) => option instanceof z.ZodString && !option.def.checks?.length);
  return (value) => {
    if (takesAnyString && typeof value === "string") return true;
    for (const option of options) if (option(value)) return true;
    return false;
  };
}

function arrayCheck({ element }: z.ZodArray, resolve: Resolve): Check {
  const check = checkOf(element, resolve);
  return (value) => {
    if (!Array.isArray(value)) return false;
    for (const item of value) if (!check(item)) return false;
    return true;
  };
}

/**
 * Says whether a schema accepts a value, as zod would. zod's own check of an object visits every key that it may have,
 * and a style may have eighty; this visits those that it has, and compiles a field's schema when it first meets one.
 */
export function checkOf(schema: Schema, resolve: Resolve): Check {
  const reference = resolve(schema);
  if (reference) return reference;
  if (!schema._zod.def.checks?.length) {
    if (schema instanceof z.ZodOptional) {
      const check = checkOf(schema.unwrap(), resolve);
      return (value) => value === undefined || check(value);
    }
    if (schema instanceof z.ZodNullable) {
      const check = checkOf(schema.unwrap(), resolve);
      return (value) => value === null || check(value);
    }
    if (schema instanceof z.ZodObject && schema.def.catchall instanceof z.ZodNever) return objectCheck(schema, resolve);
    if (schema instanceof z.ZodUnion) return unionCheck(schema, resolve);
    if (schema instanceof z.ZodArray) return arrayCheck(schema, resolve);
  }
  const compiled = z.compile(schema as z.ZodType, { strict: true });
  return (value) => z.validate(compiled, value);
}
