// How a line from a shell says that it is a heading, is disabled, or has a hint.

import type { MenuItem } from "../schemas/prompt-fields.js";
import type { Arguments } from "./arguments.js";

const LONGEST_HINT = 1000;

export interface ItemMarks {
  heading: string | undefined;
  disabled: string | undefined;
  hint: string | undefined;
}

export const itemMarksOf = (args: Arguments): ItemMarks => ({
  heading: args.string("heading-prefix"),
  disabled: args.string("disabled-prefix"),
  hint: args.string("hint-delimiter"),
});

export function withoutHint(text: string, { hint }: ItemMarks): string {
  return hint ? text.split(hint, 1).join() : text;
}

export function markedItem(text: string, marks: ItemMarks): MenuItem {
  if (marks.heading && text.startsWith(marks.heading)) return { heading: text.slice(marks.heading.length) };
  const prefix = marks.disabled && text.startsWith(marks.disabled) ? marks.disabled : "";
  const rest = text.slice(prefix.length);
  const label = withoutHint(rest, marks);
  if (label === text) return text;
  const hint = rest.slice(label.length + (marks.hint?.length ?? 0));
  return { label, hint: hint.slice(0, LONGEST_HINT), disabled: prefix !== "" };
}

export const canBeChosen = (item: MenuItem): boolean => typeof item === "string" || ("label" in item && !item.disabled);
