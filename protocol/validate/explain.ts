import * as z from "zod";
import { at, type Issue, type Path, pathKeys, printable, quoted } from "../errors.js";
import { namedOf } from "../schemas/named.js";
import { nearest, withSuggestionFirst } from "./suggest.js";

type Schema = z.core.$ZodType;
type JsonObject = Record<string, unknown>;

const MOST_ISSUES = 10;

/** Keys that other libraries teach, which no count of edits would lead to ours. */
const SYNONYMS = new Map(
  Object.entries({
    color: "fg",
    colour: "fg",
    foreground: "fg",
    background: "bg",
    backgroundColor: "bg",
    faint: "dim",
    inverse: "reverse",
    borderColor: "borderFg",
    text: "content",
    children: "items",
    items: "children",
    value: "default",
  }),
);

export function isObject(value: unknown): value is JsonObject {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function kindOf(value: unknown): string {
  if (value === null) return "null";
  return Array.isArray(value) ? "array" : typeof value;
}

/** The alternatives that a schema offers, with references, wrappers and unions opened out. */
function alternatives(schema: Schema): Schema[] {
  const reference = namedOf(schema);
  if (reference) return alternatives(reference.target());
  if (schema instanceof z.ZodOptional || schema instanceof z.ZodNullable) return alternatives(schema.unwrap());
  if (schema instanceof z.ZodUnion && !(schema instanceof z.ZodDiscriminatedUnion)) {
    return schema.options.flatMap(alternatives);
  }
  return [schema];
}

/** Most of what is asked about is an absent field or an item of a list, and neither needs zod. */
function accepts(schema: Schema, value: unknown): boolean {
  if (value === undefined && schema instanceof z.ZodOptional) return true;
  return namedOf(schema)?.accepts(value) ?? z.validate(schema, value);
}

function choicesOf(schema: Schema): unknown[] | undefined {
  if (schema instanceof z.ZodEnum) return schema.options;
  return schema instanceof z.ZodLiteral ? [...schema.values] : undefined;
}

function kindAccepted(schema: Schema): string {
  const { type } = schema._zod.def;
  if (type === "union" || type === "record") return "object";
  if (type === "tuple") return "array";
  const choices = choicesOf(schema);
  return choices ? kindOf(choices[0]) : type;
}

/** How much an object looks as if it was meant for this schema. */
function likeness(schema: Schema, value: unknown): number {
  if (!isObject(value)) return 0;
  if (schema instanceof z.ZodDiscriminatedUnion)
    return schema.def.discriminator in value ? Number.POSITIVE_INFINITY : 0;
  if (!(schema instanceof z.ZodObject)) return 0;
  return Object.keys(schema.shape).filter((key) => key in value).length;
}

function expected(choices: unknown[], value: unknown, otherKinds: string[] = []): string {
  const words = choices.filter((choice) => typeof choice === "string");
  const list = [...choices.map((choice) => JSON.stringify(choice)), ...otherKinds.map((kind) => `or ${kind}`)].join(
    ", ",
  );
  const message = `expected ${choices.length > 1 ? "one of " : ""}${list}`;
  return typeof value === "string" ? withSuggestionFirst(message, value, words) : message;
}

/**
 * Says why a schema refused a value. zod's own report stops at a union and has no cap (it overflows the stack on
 * enough bad items), so this walks down to the fields that are wrong and asks zod only about those.
 */
class Explanation {
  readonly issues: Issue[] = [];

  private get full(): boolean {
    return this.issues.length >= MOST_ISSUES;
  }

  private add(path: Path, message: string): void {
    const keys = pathKeys(path).map((key) => (typeof key === "string" ? printable(key, 200) : key));
    if (!this.full) this.issues.push({ path: keys, message });
  }

  visit(schema: Schema, value: unknown, path: Path): void {
    if (this.full || accepts(schema, value)) return;
    if (value === undefined) {
      this.add(path, "is required");
      return;
    }
    const all = alternatives(schema);
    const fitting = all.filter((option) => kindAccepted(option) === kindOf(value));
    const [best] = fitting.sort((a, b) => likeness(b, value) - likeness(a, value) || 0);
    const words = best && choicesOf(best);
    const others = [...new Set(all.filter((option) => !choicesOf(option)).map(kindAccepted))];
    if (words) this.add(path, expected(words, value, others));
    else if (best) this.descend(best, value, path);
    else this.add(path, `expected ${[...new Set(all.map(kindAccepted))].join(" or ")}, got ${kindOf(value)}`);
  }

  descend(schema: Schema, value: unknown, path: Path): void {
    const before = this.issues.length;
    if (schema instanceof z.ZodDiscriminatedUnion && isObject(value)) this.visitTagged(schema, value, path);
    else if (schema instanceof z.ZodObject && isObject(value)) this.visitObject(schema, value, path);
    else if (schema instanceof z.ZodRecord && isObject(value)) {
      for (const key in value) {
        this.visit(schema.keyType, key, at(path, key));
        this.visit(schema.valueType, value[key], at(path, key));
      }
    } else if (schema instanceof z.ZodArray && Array.isArray(value)) {
      for (let index = 0; index < value.length && !this.full; index++) {
        this.visit(schema.element, value[index], at(path, index));
      }
    } else if (schema instanceof z.ZodTuple && Array.isArray(value)) {
      for (const [index, item] of schema.def.items.entries()) this.visit(item, value[index], at(path, index));
    }
    if (this.issues.length > before || this.full) return;
    this.add(path, z.safeParse(schema, value).error?.issues[0]?.message ?? "is not valid");
  }

  private visitTagged(schema: z.ZodDiscriminatedUnion, value: JsonObject, path: Path): void {
    const options = schema.options as z.ZodObject[];
    const key = schema.def.discriminator;
    const tags = options.flatMap((option) => choicesOf(option.shape[key]) ?? []);
    const option = options[tags.indexOf(value[key])];
    if (option) this.visitObject(option, value, path);
    else this.add(at(path, key), `${key in value ? "" : "is required; "}${expected(tags, value[key])}`);
  }

  private visitObject(schema: z.ZodObject, value: JsonObject, path: Path): void {
    const known = Object.keys(schema.shape);
    const synonymOf = (word: string): string | undefined => known.find((name) => name === SYNONYMS.get(word));
    for (const key in value) {
      if (this.full) return;
      if (known.includes(key)) continue;
      const guess = synonymOf(key) ?? nearest(key, known) ?? synonymOf(nearest(key, SYNONYMS.keys()) ?? "");
      const closest = guess ?? nearest(key, known, Number.MAX_SAFE_INTEGER);
      const hint = guess ? `; did you mean "${guess}"?` : closest ? `; the nearest known key is "${closest}"` : "";
      this.add(at(path, key), `unknown key ${quoted(key)}${hint}`);
    }
    for (const key of known) this.visit(schema.shape[key], value[key], at(path, key));
  }
}

export function explain(schema: Schema, value: unknown): Issue[] {
  const explanation = new Explanation();
  if (schema instanceof z.ZodObject && isObject(value)) explanation.descend(schema, value, undefined);
  else explanation.visit(schema, value, undefined);
  return explanation.issues;
}
