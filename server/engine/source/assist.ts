import type { Node as JsonNode } from "jsonc-parser";
import type { PathKey } from "../../../protocol/errors.js";
import { overLimit } from "../../../protocol/limits.js";
import type { Result } from "../../../protocol/methods/index.js";
import type { Completion, Swatch } from "../../../protocol/methods/source.js";
import type { DialectName } from "../../../protocol/names.js";
import { type ThemeChoice, themeChoice } from "../../../protocol/schemas/context.js";
import { explain } from "../../../protocol/validate/explain.js";
import { checkNesting } from "../../../protocol/validate/params.js";
import type { Context } from "../context.js";
import { jsonc } from "../libraries.js";
import { type Closer, closerAt } from "./closers.js";
import { childOf, keysOf, type Place, roleOf, Shape, stepInto, topOf } from "./shapes.js";
import { isDialect, type Range, rangeOf, type Source, unlessFaulty } from "./source.js";
import { type Language, Vocabulary, type Word } from "./words.js";

const MOST_COLORS = 2000;
/** How far back the start of a tag or a word is looked for. */
const REACH = 200;

function languageAt(place: Place, path: readonly PathKey[]): Language | undefined {
  const role = roleOf(place, path);
  return role !== "text" ? role : isDialect(place.dialect) ? place.dialect : undefined;
}

function closed(item: Completion, { beforeCursor, afterCursor }: Closer): Completion {
  const text = item.text + beforeCursor;
  return afterCursor ? { ...item, text: text + afterCursor, cursor: text.length } : { ...item, text };
}

/** Colours, completion and hover for one file. */
export class Assistant {
  private readonly vocabulary: Vocabulary;
  /** The file's own theme. */
  private readonly theme: JsonNode | undefined;

  constructor(
    private readonly source: Source,
    private readonly context: Context,
  ) {
    const tree = source.isJson ? source.json.tree : undefined;
    this.theme = source.kind === "theme" ? tree : childOf(tree, "theme");
    this.vocabulary = new Vocabulary(unlessFaulty(() => this.underOwnTheme()) ?? context);
  }

  colors(): Swatch[] {
    const { source, vocabulary } = this;
    const swatches: Swatch[] = [];
    const add = (words: Word[], language: Language): void => {
      for (const { start, end, pen } of words) {
        const color = swatches.length < MOST_COLORS && vocabulary.colorOf(pen);
        if (color) swatches.push({ start, end, color, isFixed: isDialect(language) });
      }
    };
    const visit = (place: Place, path: PathKey[]): void => {
      const { node } = place;
      if (!node || swatches.length >= MOST_COLORS || place.shape.options.length === 0) return;
      if (path.length > 2 * this.context.budget.limits.depth) throw overLimit("depth", this.context.budget.limits);
      const keys = node.type === "array" ? [...(node.children ?? []).keys()] : keysOf(node);
      this.context.budget.work(20 + (node.type === "object" ? keys.length ** 2 / 8 : 0));
      for (const key of keys) visit(stepInto(place, key), [...path, key]);
      const language = node.type === "string" && languageAt(place, path);
      if (language) add(this.wordsOf(node, language), language);
    };
    if (source.isJson) visit(topOf(source), []);
    else if (isDialect(source.kind)) add(vocabulary.wordsIn(source.text, source.kind), source.kind);
    return swatches;
  }

  hover(offset: number): Result<"source.hover">["hover"] {
    const { source, vocabulary } = this;
    const ofWord = (words: Word[]): Result<"source.hover">["hover"] => {
      const word = words.find(({ start, end }) => start <= offset && offset < end);
      return word && { start: word.start, end: word.end, text: vocabulary.describe(word.pen) };
    };
    if (!source.isJson)
      return isDialect(source.kind) ? ofWord(vocabulary.wordsIn(source.text, source.kind)) : undefined;
    const node = source.json.tree && jsonc().findNodeAtOffset(source.json.tree, offset);
    if (!node || node.children) return undefined;
    const path = jsonc().getNodePath(node);
    const place = path.reduce(stepInto, topOf(source));
    const language = node === place.node && node.type === "string" && languageAt(place, path);
    const { choices, description } = place.shape;
    const chosen = choices.find(([value]) => value === place.node?.value)?.[1];
    const list = choices.length > 2 && !chosen ? `One of ${choices.map(([value]) => value).join(", ")}.` : undefined;
    const text = [chosen ?? (path.at(-1) === "type" ? undefined : description), list].filter(Boolean).join("\n\n");
    return (language && ofWord(this.wordsOf(node, language))) || (text ? { ...rangeOf(node), text } : undefined);
  }

  complete(offset: number): Result<"source.complete"> {
    const { source } = this;
    const whole = { start: 0, end: source.text.length };
    if (!source.isJson)
      return isDialect(source.kind)
        ? this.completeTag(whole, offset, source.kind)
        : this.completeWord(0, offset, undefined);
    const { path, isAtPropertyKey, previousNode: token } = jsonc().getLocation(source.text, offset);
    const raw = token ? source.text.slice(token.offset, token.offset + token.length) : "";
    const isClosed = /^".*"$/s.test(raw);
    const inString =
      token &&
      raw.startsWith('"') &&
      token.offset < offset &&
      offset < token.offset + token.length + (isClosed ? 0 : 1);
    const range = inString
      ? { start: token.offset, end: isClosed ? token.offset + token.length : offset }
      : this.completeWord(0, offset, undefined);
    const place = (isAtPropertyKey ? path.slice(0, -1) : path).reduce(stepInto, topOf(source));
    if (isAtPropertyKey) {
      const present = keysOf(place.node).filter((key) => key !== path.at(-1));
      const fields = Object.entries(place.shape.fields(place.node)).filter(([key]) => !present.includes(key));
      const items = fields.map(
        ([label, schema]): Completion => ({
          label,
          text: `"${label}"`,
          kind: "key",
          detail: Shape.of(schema).description,
        }),
      );
      return { ...range, items };
    }
    const language = languageAt(place, path);
    if (inString && language === "style") return this.completeWord(token.offset + 1, offset, language);
    if (inString && isDialect(language))
      return this.completeTag({ start: token.offset + 1, end: isClosed ? range.end - 1 : offset }, offset, language);
    const choices = place.shape.choices.map(
      ([value, detail]): Completion => ({ label: String(value), text: JSON.stringify(value), kind: "value", detail }),
    );
    const names = this.completeWord(offset, offset, language).items;
    return { ...range, items: [...choices, ...names.map((item) => ({ ...item, text: JSON.stringify(item.text) }))] };
  }

  private completeTag(markup: Range, offset: number, dialect: DialectName): Result<"source.complete"> {
    const word = this.completeWord(markup.start, offset, dialect);
    if (word.items.length === 0) return { ...word, end: offset };
    const closer = closerAt(this.source.text.slice(markup.start, markup.end), offset - markup.start, dialect);
    // Until the tag is closed, what follows the cursor is the user's prose.
    return closer ? { ...word, end: offset, items: word.items.map((item) => closed(item, closer)) } : word;
  }

  private completeWord(from: number, offset: number, language: Language | undefined): Result<"source.complete"> {
    const { text } = this.source;
    const before = text.slice(Math.max(from, offset - REACH), offset);
    const typed = /[\p{L}\p{N}_-]*$/u.exec(before)?.[0] ?? "";
    const rest = /^[\p{L}\p{N}_-]*/u.exec(text.slice(offset, offset + REACH))?.[0] ?? "";
    const own = ["colors", ...(language === "color" ? [] : ["styles"])].flatMap((key) =>
      keysOf(childOf(this.theme, key)),
    );
    const items = language
      ? this.vocabulary.namesAfter(before.slice(0, before.length - typed.length), language, own)
      : [];
    return { start: offset - typed.length, end: offset + rest.length, items };
  }

  private wordsOf(node: JsonNode, language: Language): Word[] {
    const place = this.source.placesIn(node);
    const words = this.vocabulary.wordsIn(node.value, language);
    return words.map(({ start, end, pen }) => ({ start: place(start), end: place(end), pen }));
  }

  private underOwnTheme(): Context | undefined {
    if (!this.theme) return undefined;
    const { start, end } = rangeOf(this.theme);
    const value = jsonc().parse(this.source.text.slice(start, end), [], { allowTrailingComma: true });
    checkNesting([value], this.context.budget.limits);
    if (this.theme.type === "object") delete value.format;
    return explain(themeChoice, value).length === 0 ? this.context.under(value as ThemeChoice, undefined) : undefined;
  }
}
