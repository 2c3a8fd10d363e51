import * as z from "zod";
import { outweighs } from "../weight.js";

export interface NamedSchema {
  readonly name: string;
  readonly target: () => z.ZodType;
  readonly accepts: (value: unknown) => boolean;
}

/** Every named schema, by the reference that stands for it. */
export const namedSchemas = new Map<z.core.$ZodType, NamedSchema>();

/** Compiling a schema costs as much as interpreting it for a hundred small values, and a first call should not wait. */
const [INTERPRETED_USES, INTERPRETED_WEIGHT] = [20, 200];

/** A yes-or-no check, compiled once it has proved to be in use. Schemas have no defaults or transforms, so input is used as is. */
export function checker(schema: () => z.ZodType): (value: unknown) => boolean {
  let plain: z.ZodType | undefined;
  let compiled: z.ZodType | undefined;
  let uses = 0;
  const accepts = (value: unknown): boolean => {
    if (compiled) return z.validate(compiled, value);
    plain ??= schema();
    if (++uses <= INTERPRETED_USES && !outweighs(value, INTERPRETED_WEIGHT))
      return z.validate(plain, value, { jitless: true });
    compiled = z.compile(plain, { strict: true });
    return z.validate(compiled, value);
  };
  // zod goes over a refused value a second time, which at every level of a tree would be exponential.
  const refused = new WeakSet<object>();
  return (value) => {
    if (typeof value !== "object" || value === null) return accepts(value);
    if (!refused.has(value) && accepts(value)) return true;
    refused.add(value);
    return false;
  };
}

/**
 * A reference to a schema, which becomes a component in OpenRPC. zod cannot compile a recursive schema; to zod this
 * is a plain check, so every schema is flat and compiles.
 */
export function named<T>(name: string, target: () => z.ZodType<T>, accepts = checker(target)): z.ZodType<T, T> {
  const reference = z.custom<T>(accepts);
  namedSchemas.set(reference, { name, target, accepts });
  return reference;
}

/** A size in cells or items. The upper bound is the daemon's `size` limit, which the engine checks. */
export const count = z.int().min(0);
export const fraction = z.number().min(0).max(1);
export const shortText = z.string().max(200);
