import type { Node as Parsed } from "jsonc-parser";
import { at, invalidAt, messageOf, type Path } from "../../../../protocol/errors.js";
import type { Context } from "../../context.js";
import type { PartPens } from "../../part-styles.js";
import { jsonTree } from "../../read/json.js";
import { JsonSize } from "../../read/json-size.js";
import { JsonValues } from "../../read/json-values.js";
import { ansiLines } from "../../text/ansi.js";
import type { Span } from "../../text/line.js";
import type { PartName } from "../../theme/parts.js";
import { type Entry, type Item, itemOf } from "./printer.js";

const SCALAR_PARTS: Record<string, PartName> = { string: "code.string", number: "code.number" };
/** What JSON may hold bare, and a terminal would obey or hide. */
const UNSEEN = /[\x7f-\x9f\xad\u202a-\u202e\u2066-\u2069\p{Surrogate}]/gu;
const TEXT_TABS = { width: 8, stops: true };
const NONE: never[] = [];

function itemsBy(pens: PartPens, { ruler, budget }: Context): (parsed: Parsed, source: string) => Item {
  const mark = (text: string): Span => ({ text, pen: pens("code.punctuation"), width: text.length });
  const colon = mark(": ");
  const array = { opener: mark("["), tail: [mark("]")] };
  const object = { opener: mark("{"), tail: [mark("}")] };

  const written = ({ offset, length }: Parsed, source: string, part: PartName): Span => {
    const text = source
      .slice(offset, offset + length)
      .replace(UNSEEN, (unseen) => `\\u${unseen.charCodeAt(0).toString(16).padStart(4, "0")}`);
    return { text, pen: pens(part), width: ruler.width(text) };
  };

  return function read(parsed: Parsed, source: string): Item {
    budget.claim(6);
    const [name, value = parsed] = parsed.type === "property" ? (parsed.children ?? []) : [];
    const headWith = (span: Span): Span[] => (name ? [written(name, source, "code.property"), colon, span] : [span]);
    if (!value.children)
      return itemOf(headWith(written(value, source, SCALAR_PARTS[value.type] ?? "code.constant")), NONE, NONE);
    const { opener, tail } = value.type === "array" ? array : object;
    const children = value.children.map((child) => read(child, source));
    return itemOf(headWith(opener), children, tail);
  };
}

/** With `allowsText`, lines that are not JSON are kept, in their own colours. */
export function jsonEntries(
  source: string,
  allowsText: boolean | undefined,
  pens: PartPens,
  path: Path,
  context: Context,
): Entry[] {
  const { ruler, budget } = context;
  const size = new JsonSize(budget.limits, "all");
  const values = new JsonValues(false, { source: "", line: 1 }, { allowsText, size });
  const parsed = (text: string, line: number): Parsed => {
    try {
      return jsonTree(text, "", line, true);
    } catch (error) {
      throw invalidAt(at(path, "content"), messageOf(error).replace(/^: /, ""));
    }
  };
  const read = itemsBy(pens, context);
  return values
    .read(source, true)
    .map(({ text, line, isText }) =>
      isText ? ansiLines(text, pens("code.text"), TEXT_TABS, ruler, budget) : read(parsed(text, line), text),
    );
}
