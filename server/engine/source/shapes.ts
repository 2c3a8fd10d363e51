// What the schemas allow at each place in a JSON file, so that help for editors follows from them alone.
import type { Node as JsonNode } from "jsonc-parser";
import * as z from "zod";
import type { PathKey } from "../../../protocol/errors.js";
import { FILE_SCHEMAS } from "../../../protocol/schemas/files.js";
import { namedOf } from "../../../protocol/schemas/named.js";
import { jsonc } from "../libraries.js";
import type { Source } from "./source.js";

type Schema = z.core.$ZodType;

export const childOf = (node: JsonNode | undefined, key: PathKey): JsonNode | undefined =>
  node && jsonc().findNodeAtLocation(node, [key]);

export const keysOf = (node: JsonNode | undefined): string[] =>
  node?.type === "object" ? (node.children ?? []).map(({ children }) => children?.[0]?.value) : [];

const opened = new WeakMap<Schema, Shape>();

export class Shape {
  /** With references, wrappers and plain unions opened out. */
  readonly options: Schema[] = [];
  /** Of the named schemas on the way to those, such as Color. */
  readonly names = new Set<string>();
  description: string | undefined;

  private constructor(schemas: Schema[]) {
    for (const schema of schemas) this.open(schema);
  }

  static of(...schemas: Schema[]): Shape {
    const [only] = schemas.length === 1 ? schemas : [];
    const shape = (only && opened.get(only)) ?? new Shape(schemas);
    if (only) opened.set(only, shape);
    return shape;
  }

  static ofFile({ kind }: Source): Shape {
    return Shape.of(FILE_SCHEMAS[kind === "theme" || kind === "form" ? kind : "document"]);
  }

  /** The values that it names, each with its description. */
  get choices(): [value: unknown, description: string | undefined][] {
    return this.options.flatMap((option): Shape["choices"] => {
      if (option instanceof z.ZodLiteral) return [...option.values].map((value) => [value, option.description]);
      const values = option instanceof z.ZodEnum ? option.options : option instanceof z.ZodBoolean ? [true, false] : [];
      return values.map((value) => [value, undefined]);
    });
  }

  /** The keys that an object here may have, going by those that it has. */
  fields(node: JsonNode | undefined): Record<string, Schema> {
    const kinds = this.kinds();
    const { tag } = this;
    const given = childOf(node, tag)?.value;
    const kind = kinds.find(({ shape }) => shape[tag].value === given);
    if (kind) return kind.shape;
    const objects = this.options.filter((option) => option instanceof z.ZodObject);
    const present = keysOf(node);
    const likely = objects.filter(({ shape }) => present.some((key) => Object.hasOwn(shape, key)));
    const shapes = (likely.length > 0 ? likely : objects).map(({ shape }) => shape);
    const description = tag === "type" ? "The kind of node." : "The kind of question.";
    return Object.assign(kinds.length > 0 ? { [tag]: z.string().describe(description) } : {}, ...shapes);
  }

  inside(node: JsonNode | undefined, key: PathKey): Shape {
    if (typeof key === "number")
      return Shape.of(...this.options.flatMap((option) => (option instanceof z.ZodArray ? [option.element] : [])));
    const kinds = key === this.tag ? this.kinds() : [];
    if (kinds.length > 0) return Shape.of(...kinds.map(({ shape }) => shape[key]));
    const fields = this.fields(node);
    if (Object.hasOwn(fields, key)) return Shape.of(fields[key] as Schema);
    return Shape.of(...this.options.flatMap((option) => (option instanceof z.ZodRecord ? [option.valueType] : [])));
  }

  /** The key that tells the kinds of object here apart: a node's `type`, or a form field's `kind`. */
  private get tag(): string {
    return this.options.find((option) => option instanceof z.ZodDiscriminatedUnion)?.def.discriminator ?? "type";
  }

  private kinds(): z.ZodObject[] {
    return this.options.flatMap((option) =>
      option instanceof z.ZodDiscriminatedUnion ? (option.options as z.ZodObject[]) : [],
    );
  }

  private open(schema: Schema): void {
    this.description ??= (schema as z.ZodType).description;
    const reference = namedOf(schema);
    if (reference) {
      this.names.add(reference.name);
      this.open(reference.target());
    } else if (schema instanceof z.ZodOptional || schema instanceof z.ZodNullable) this.open(schema.unwrap());
    else if (schema instanceof z.ZodUnion && !(schema instanceof z.ZodDiscriminatedUnion))
      for (const option of schema.options) this.open(option);
    else this.options.push(schema);
  }
}

/** A place in a file: what is there, what may be, and the dialect of the strings there. */
export interface Place {
  node: JsonNode | undefined;
  shape: Shape;
  dialect: unknown;
}

export const topOf = (source: Source): Place => ({
  node: source.json.tree,
  shape: Shape.ofFile(source),
  dialect: undefined,
});

export function stepInto({ node, shape, dialect }: Place, key: PathKey): Place {
  const markup = childOf(node, "markup");
  const own = (childOf(markup, "dialect") ?? markup)?.value;
  return { node: childOf(node, key), shape: shape.inside(node, key), dialect: own ?? dialect };
}

/** What a string here is read as. */
export function roleOf({ shape }: Place, path: readonly PathKey[]): "color" | "style" | "text" | undefined {
  const { names } = shape;
  if (names.has("Color") || names.has("Gradient") || path.at(-1) === "light" || path.at(-1) === "dark") return "color";
  if (names.has("Style")) return "style";
  const hasInlines = shape.options.some(
    (option) => option instanceof z.ZodArray && namedOf(option.element)?.name === "Inline",
  );
  return names.has("Node") || names.has("Inline") || hasInlines ? "text" : undefined;
}
