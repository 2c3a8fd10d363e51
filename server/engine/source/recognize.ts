// Tells Gesso's JSON from other programs'. Many use "type", "content" or "extends", so one familiar key is not enough:
// {"type": "table", "hedaers": []} is a document with a mistake, but {"type": "table", "engine": "InnoDB"} is data.
import type { Node as JsonNode } from "jsonc-parser";
import { nearest } from "../../../protocol/validate/suggest.js";
import { childOf, keysOf, type Place, stepInto, topOf } from "./shapes.js";
import { type Source, unlessFaulty } from "./source.js";

/** How many items of a list are looked at. */
const MOST_ITEMS = 20;

/** A key may be misspelt or half typed. */
function hasOwnKeys({ node, shape }: Place): boolean {
  const known = ["$schema", ...Object.keys(shape.fields(node))];
  return keysOf(node).every((key) => known.some((name) => name.startsWith(key)) || nearest(key, known) !== undefined);
}

/** A node or a form's field, whose kind is under the key `tag`; or a list in which most objects are. */
function isTagged(place: Place, tag: string): boolean {
  if (place.node?.type === "array") {
    const items = (place.node.children ?? []).slice(0, MOST_ITEMS).map((_, index) => stepInto(place, index));
    const objects = items.filter(({ node }) => node?.type === "object");
    return objects.filter((item) => isTagged(item, tag)).length > objects.length / 2;
  }
  const { node, shape } = stepInto(place, tag);
  return shape.choices.some(([kind]) => kind === node?.value) && hasOwnKeys(place);
}

function isDocument(top: Place): boolean {
  if (top.node?.type === "array" || childOf(top.node, "type")) return isTagged(top, "type");
  const content = stepInto(top, "content");
  return hasOwnKeys(top) && (content.node?.type === "string" || isTagged(content, "type"));
}

function isForm(top: Place): boolean {
  if (top.node?.type === "array") return isTagged(top, "kind");
  return hasOwnKeys(top) && isTagged(stepInto(top, "fields"), "kind");
}

/** Design tokens have "colors" too, but in groups. */
const isGroup = (color: JsonNode | undefined): boolean =>
  keysOf(color).some((key) => key !== "light" && key !== "dark");

function isTheme(top: Place): boolean {
  const colors = childOf(top.node, "colors");
  const hasNames = colors?.type === "object" || childOf(top.node, "styles")?.type === "object";
  return hasNames && hasOwnKeys(top) && !colors?.children?.some(({ children }) => isGroup(children?.[1]));
}

/** Whether the text alone shows that a file is a document, a theme or a form. One too large to read is not. */
export function isGessoJson(source: Source): boolean {
  const top = source.isJson ? unlessFaulty(() => topOf(source)) : undefined;
  if (!top) return false;
  const schema = String(childOf(top.node, "$schema")?.value);
  if (/gesso\b.*\b(document|theme|form)\.json$/.test(schema.slice(-200))) return true;
  if (/^https?:/.test(schema)) return false;
  if (source.kind === "theme") return isTheme(top);
  return source.kind === "form" ? isForm(top) : isDocument(top);
}
