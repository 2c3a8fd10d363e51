// Schemas that are referred to by name and built on first use, and a few that every file needs.

import * as z from "zod";
import { type Check, checkOf, lazily } from "./check.js";

export interface NamedSchema {
  readonly name: string;
  readonly target: () => z.ZodType;
  readonly accepts: Check;
}

/** Every named schema, by the reference that stands for it. */
export const namedSchemas = new Map<z.core.$ZodType, NamedSchema>();

/** `.describe()` copies a schema, so a reference is found through the copy's parents. */
export function namedOf(schema: z.core.$ZodType): NamedSchema | undefined {
  return namedSchemas.get(schema) ?? (schema._zod.parent && namedOf(schema._zod.parent));
}

/** A yes-or-no check that is made on first use. Schemas have no defaults or transforms, so input is used as is. */
export function checker(schema: () => z.ZodType): Check {
  const accepts = lazily(() => checkOf(schema(), (inner) => namedOf(inner)?.accepts));
  // A refused value is gone over again to say why, which at every level of a tree would be exponential.
  const refused = new WeakSet<object>();
  return (value) => {
    if (typeof value !== "object" || value === null) return accepts(value);
    if (!refused.has(value) && accepts(value)) return true;
    refused.add(value);
    return false;
  };
}

/**
 * A reference to a schema, which becomes a component in OpenRPC. To zod this is a plain check, so every schema is
 * flat, and none is built before a value needs it.
 */
export function named<T>(name: string, target: () => z.ZodType<T>): z.ZodType<T, T> {
  const accepts = checker(target);
  const reference = z.custom<T>(accepts);
  namedSchemas.set(reference, { name, target, accepts });
  return reference;
}

/** A size in cells or items. The upper bound is the daemon's `size` limit, which the engine checks. */
export const count = z.int().min(0);
export const fraction = z.number().min(0).max(1);
export const shortText = z.string().max(200);
