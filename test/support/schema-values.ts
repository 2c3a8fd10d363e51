import fc from "fast-check";
import { z } from "zod";
import { namedOf } from "../../protocol/schemas/named.js";
import { color, style, text } from "./arbitraries.js";

const DEEPEST = 3;
const strings = fc.oneof(fc.constantFrom("a", "red", "nord", "50%", "js", "a.json", "{}", '{"content":"a"}'), text);
const numbers = fc.constantFrom(0, 1, 1, 2, 3, 7, 40, 0.5, -1, 1e9, -1e300);

/** A name must mean something, which no schema can say; with made-up ones few calls would get far. */
const MEANINGFUL = { Color: color, Style: style, Theme: fc.constant({ colors: { primary: "red" } }) };
const MOSTLY_ABSENT = new Set(["session", "theme", "hidden"]);

function objectsOf({ shape }, depth) {
  const fields = Object.entries(shape).map(([key, field]) => {
    const value = lazily(() => valuesOf(field, depth));
    if (!field.safeParse(undefined).success) return [key, value];
    const weight = MOSTLY_ABSENT.has(key) ? 30 : Math.ceil(Object.keys(shape).length / 4);
    return [key, fc.oneof({ arbitrary: fc.constant(undefined), weight }, value)];
  });
  return fc.record(Object.fromEntries(fields));
}

/** The schemas refer to themselves, and are many; only the paths that are taken are built. */
function lazily(make) {
  let made: unknown;
  return fc.constant(null).chain(() => {
    made ??= make();
    return made;
  });
}

/** Values that a schema mostly accepts. */
export function valuesOf(schema, depth = 0) {
  const named = namedOf(schema);
  const inner = (of) => lazily(() => valuesOf(of, depth));
  if (named) return MEANINGFUL[named.name] ?? (depth > DEEPEST ? strings : valuesOf(named.target(), depth + 1));
  if (schema instanceof z.ZodOptional) return inner(schema.unwrap());
  if (schema instanceof z.ZodNullable) return fc.option(inner(schema.unwrap()));
  if (schema instanceof z.ZodUnion) return fc.oneof(...schema.options.map(inner));
  if (schema instanceof z.ZodObject) return objectsOf(schema, depth);
  if (schema instanceof z.ZodArray) return fc.array(inner(schema.element), { maxLength: 3 });
  if (schema instanceof z.ZodTuple) return fc.tuple(...schema.def.items.map(inner));
  if (schema instanceof z.ZodRecord) return fc.dictionary(fc.constantFrom("a", "TERM"), inner(schema.valueType));
  if (schema instanceof z.ZodEnum) return fc.constantFrom(...schema.options);
  if (schema instanceof z.ZodLiteral) return fc.constantFrom(...schema.values);
  if (schema instanceof z.ZodBoolean) return fc.boolean();
  if (schema instanceof z.ZodNull) return fc.constant(null);
  if (schema instanceof z.ZodNumber) return numbers.map((number) => (schema.safeParse(number).success ? number : 1));
  if (schema instanceof z.ZodString) return strings;
  return fc.jsonValue({ maxDepth: 2 });
}
