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

export function fromPaths(lines: string[]): Outline[] {
  const top: Outline = { root: "", children: [] };
  const byPath = new Map<string, Outline>();
  for (const line of lines) {
    let [parent, path] = [top, ""];
    for (const name of line.trim().replace(/^\//, "\0/").split("/").filter(Boolean)) {
      path += `/${name}`;
      let item = byPath.get(path);
      if (!item) {
        item = { root: name === "\0" ? "/" : name, children: [] };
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
