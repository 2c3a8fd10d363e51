// What an item has besides its label, and how a list of items is packed into one text.

import type { MenuItem } from "../../../protocol/schemas/prompt-fields.js";

/** Only so much of an item is searched and shown. */
export const LONGEST_ITEM = 1024;
/** In a packed list, this begins an item that is written as JSON. */
const JSON_MARK = "\x01";

export interface Details {
  readonly role: "option" | "disabled" | "heading";
  readonly hint: string;
  /** How many lines its label has. */
  readonly height: number;
}

/** Those of nearly every item of a long list, so they are not stored. */
export const USUAL: Details = { role: "option", hint: "", height: 1 };

export function labelOf(item: MenuItem): string {
  if (typeof item === "string") return item;
  return "heading" in item ? item.heading : item.label;
}

/** The part of a label that is shown. */
export const shownPart = (label: string): string => label.slice(0, LONGEST_ITEM).replace(/\r?\n$/, "");

export function detailsOf(item: MenuItem): Details {
  const label = labelOf(item);
  const height = label.includes("\n") ? shownPart(label).split("\n").length : 1;
  if (typeof item === "string") return height === 1 ? USUAL : { ...USUAL, height };
  if ("heading" in item) return { role: "heading", hint: "", height };
  return { role: item.disabled ? "disabled" : "option", hint: item.hint ?? "", height };
}

function packedItem(item: MenuItem): string {
  const short = labelOf(item).slice(0, LONGEST_ITEM);
  if (typeof item !== "string")
    return JSON_MARK + JSON.stringify("heading" in item ? { heading: short } : { ...item, label: short });
  const text = short.replaceAll("\0", "");
  return text.startsWith(JSON_MARK) ? JSON_MARK + JSON.stringify(text) : text;
}

export const packedItems = (items: readonly MenuItem[]): string =>
  items.map((item) => `${packedItem(item)}\0`).join("");

export const unpackedItem = (text: string): MenuItem => (text.startsWith(JSON_MARK) ? JSON.parse(text.slice(1)) : text);
