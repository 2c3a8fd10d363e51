import type { Node as JsonNode } from "jsonc-parser";
import { jsonEntries } from "./json.js";

export interface Outline {
  root: string;
  children: Outline[];
}

/** Each line goes under the nearest one above it that is indented less. */
export function fromIndentation(lines: string[]): Outline[] {
  const top: Outline[] = [];
  const open: { indent: number; item: Outline }[] = [];
  for (const line of lines) {
    const indent = line.replaceAll("\t", "    ").search(/\S/);
    const item = { root: line.trim(), children: [] };
    while ((open.at(-1)?.indent ?? -1) >= indent) open.pop();
    (open.at(-1)?.item.children ?? top).push(item);
    open.push({ indent, item });
  }
  return top;
}

/** A backslash may also be part of a Unix name, or of any text. So most lines must have one, and none a slash. */
export function areWindowsPaths(lines: string[]): boolean {
  return (
    !lines.some((line) => line.includes("/")) && lines.filter((line) => line.includes("\\")).length * 2 >= lines.length
  );
}

export function fromPaths(lines: string[]): Outline[] {
  const top: Outline = { root: "", children: [] };
  const byPath = new Map<string, Outline>();
  const separator = areWindowsPaths(lines) ? "\\" : "/";
  for (const line of lines) {
    let parent = top;
    let path = "";
    const [first, ...rest] = line.trim().split(separator);
    for (const name of [first || separator, ...rest.filter(Boolean)]) {
      path += `/${name}`;
      let item = byPath.get(path);
      if (!item) {
        item = { root: name, children: [] };
        byPath.set(path, item);
        parent.children.push(item);
      }
      parent = item;
    }
  }
  return top.children;
}

export function fromJson(node: JsonNode, text: string): Outline[] {
  const scalar = (value: JsonNode): string =>
    value.type === "string" ? value.value : text.slice(value.offset, value.offset + value.length);
  if (!node.children) return [{ root: scalar(node), children: [] }];
  if (node.type === "array") {
    return node.children.map((child, index) =>
      child.children ? { root: `[${index}]`, children: fromJson(child, text) } : { root: scalar(child), children: [] },
    );
  }
  return jsonEntries(node).map(([key, value]) =>
    value.children
      ? { root: key, children: fromJson(value, text) }
      : { root: `${key}: ${scalar(value)}`, children: [] },
  );
}
