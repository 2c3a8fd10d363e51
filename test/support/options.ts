// Finds the options that a schema declares, and tries values of each until one changes a result.
import { z } from "zod";
import { Fault } from "../../protocol/errors.js";
import { themeChoice } from "../../protocol/schemas/context.js";
import { namedOf } from "../../protocol/schemas/named.js";
import { engine } from "./engine.js";

const STRINGS = ["x", "two", "", "50%"];
const NUMBERS = [2, 0, 1, 0.3, 7, 30, 100];
/** A name must mean something, which no schema can say. */
const NAMED = {
  Color: ["#c04080", "red", "#102030"],
  Gradient: [
    ["red", "blue"],
    ["green", "yellow"],
  ],
  Style: ["italic #c04080", { padding: 1 }],
  Node: ["x", "two words"],
  TextNode: [{ type: "text", content: "x" }],
  Inline: ["x"],
  Markup: ["rich", "fx", "plain"],
  Theme: [{ colors: { red: "#c04080", primary: "#c04080" } }, { extends: "dracula" }],
  Profile: [
    { color: "ansi16" },
    { background: "light" },
    { ambiguousWidth: 2 },
    { newline: "crlf" },
    { columns: 3 },
    { color: "none" },
  ],
};

const isWrapper = (schema) => schema instanceof z.ZodOptional || schema instanceof z.ZodNullable;
const isRequired = (schema) => !schema.safeParse(undefined).success;

function guessesAt(schema) {
  const named = namedOf(schema);
  if (named) return NAMED[named.name] ?? valuesOf(named.target());
  if (isWrapper(schema)) return valuesOf(schema.unwrap());
  if (schema instanceof z.ZodUnion) return schema.options.flatMap(valuesOf);
  if (schema instanceof z.ZodEnum) return schema.options;
  if (schema instanceof z.ZodLiteral) return [...schema.values];
  if (schema instanceof z.ZodBoolean) return [true, false];
  if (schema instanceof z.ZodNumber) return NUMBERS;
  if (schema instanceof z.ZodArray) return valuesOf(schema.element).flatMap((value) => [[value], [value, value]]);
  if (schema instanceof z.ZodRecord) return valuesOf(schema.valueType).map((value) => ({ x: value }));
  if (schema instanceof z.ZodTuple)
    return valuesOf(schema.def.items[0]).map((value) => schema.def.items.map(() => value));
  if (!(schema instanceof z.ZodObject)) return STRINGS;
  const required = Object.entries(schema.shape).filter(([, field]) => isRequired(field));
  return [Object.fromEntries(required.map(([key, field]) => [key, valuesOf(field)[0]]))];
}

function valuesOf(schema) {
  return guessesAt(schema).filter((value) => schema.safeParse(value).success);
}

/** Takes the place of a run, and asks it only once about each input. */
function remembered(run) {
  const results = new Map();
  return (input) => {
    const key = JSON.stringify(input);
    if (!results.has(key)) results.set(key, run(input));
    return results.get(key);
  };
}

/** Every field, at any depth. A named schema and a choice of theme are checked by themselves, and are not entered. */
export function optionsOf(schema, path = [], seen = new Set()) {
  if (namedOf(schema) || seen.has(schema) || (schema === themeChoice && path.length > 0)) return [];
  if (isWrapper(schema)) return optionsOf(schema.unwrap(), path, seen);
  if (schema instanceof z.ZodUnion) return schema.options.flatMap((each) => optionsOf(each, path, seen));
  if (schema instanceof z.ZodArray) return optionsOf(schema.element, [...path, 0], seen);
  if (!(schema instanceof z.ZodObject)) return [];
  seen.add(schema);
  const fields = Object.entries(schema.shape).filter(([key]) => key !== "type");
  return fields.flatMap(([key, field]) => {
    const own = [...path, key];
    const name = own.filter((step) => step !== 0).join(".");
    return [{ name, path: own, schema: field }, ...optionsOf(field, own, seen)];
  });
}

/** A step of 0 stands for every item of a list. */
function withValue(base, [step, ...rest], value) {
  if (step === undefined) return value;
  if (step !== 0) return { ...(typeof base === "object" && base), [step]: withValue(base?.[step], rest, value) };
  const items = Array.isArray(base) ? base : [base];
  return items.map((item) => withValue(item, rest, value));
}

/** Whether two values give two results. `run` gives undefined for a refusal, which is no result. */
export async function hasEffect(option, bases, run, values = {}) {
  const candidates = [undefined, ...(values[option.name] ?? []), ...valuesOf(option.schema)];
  for (const base of bases) {
    const results = new Set([await run(base)]);
    for (const value of candidates) {
      results.add(await run(withValue(base, option.path, value)));
      results.delete(undefined);
      if (results.size > 1) return true;
    }
  }
  return false;
}

/**
 * The names of the options that change nothing. Each of `runs` gives an input's result as a string.
 * A base whose result varies by itself would make every option pass, so it is an error.
 */
export async function idleOptions(schema, bases, runs, values = {}) {
  let idle = optionsOf(schema);
  for (const run of runs) {
    if (idle.length === 0) break;
    for (const base of bases) {
      const result = await run(base);
      if (result === undefined) throw new Error(`This base is refused: ${JSON.stringify(base)}`);
      if (result !== (await run(base))) throw new Error(`This base's result varies: ${JSON.stringify(base)}`);
    }
    const once = remembered(run);
    const left = [];
    for (const option of idle) if (!(await hasEffect(option, bases, once, values))) left.push(option);
    idle = left;
  }
  return idle.map(({ name }) => name).sort();
}

/** A reply as a string. A complaint about a value is not an effect of it. */
export const resultOf = ({ result }) => result && JSON.stringify({ ...result, diagnostics: undefined });

/** The result of a pure method, from this process. */
export function pureResult(method, params) {
  try {
    return resultOf({ result: engine(method, params) });
  } catch (error) {
    if (error instanceof Fault) return undefined;
    throw error;
  }
}

/** The options that a list of `{of, options, because}` excuses for one subject. */
export function excused(exceptions, subject) {
  return exceptions.flatMap(({ of, options }) => (of.includes(subject) ? options : [])).sort();
}

/**
 * Options that work for only some values of `key`, such as some kinds of chart, and whose description names
 * neither all the values that they work for nor all the others.
 */
export async function unexplainedOptions(schema, key, bases, run, values = {}) {
  const variants = valuesOf(schema.shape[key]);
  const once = remembered(run);
  const unexplained = [];
  for (const option of optionsOf(schema).filter(({ name }) => name !== key)) {
    const working = [];
    for (const variant of variants) {
      const inputs = bases.map((base) => ({ ...base, [key]: variant }));
      if (await hasEffect(option, inputs, once, values)) working.push(variant);
    }
    const idle = variants.filter((variant) => !working.includes(variant));
    const description = `${option.schema.description} ${schema.shape[option.path[0]].description}`;
    const isNamed = (variant) => new RegExp(`\\b${variant}\\b`, "i").test(description);
    if (!working.every(isNamed) && !idle.every(isNamed))
      unexplained.push(`${option.name} works only for ${working.join(", ")}`);
  }
  return unexplained;
}
