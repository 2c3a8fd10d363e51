// The answer that a prompt gives when nobody is asked.

import { invalidAt, type Path, quoted } from "../../../protocol/errors.js";
import { singleLine, stripControls } from "../text/escapes.js";
import { detailsOf, unpackedItem } from "./item-details.js";
import type { Answer, Fields, PromptKind } from "./prompt.js";
import { problemWith } from "./requirements.js";

export const defaultLine = ({ value }: Fields): Answer | undefined =>
  value === undefined ? undefined : { value: singleLine(value) };

export const defaultText = ({ value }: Fields): Answer | undefined =>
  value === undefined ? undefined : { value: stripControls(value) };

/** The first item is only where the cursor starts. Nobody has said that it is a safe answer. */
export function defaultItems({ selected, multiple, ordered, items }: Fields): Answer | undefined {
  const packed = typeof items === "string" ? items.split("\0") : undefined;
  const isChoice = (index: number): boolean => {
    const item = packed ? unpackedItem(packed[index] ?? "") : items?.[index];
    return item !== undefined && detailsOf(item).role === "option";
  };
  const given = [selected ?? []].flat();
  const indexes = [...new Set(given)].filter(isChoice);
  if (!multiple) return indexes.length === 0 ? undefined : { value: indexes[0] };
  if (selected === undefined) return undefined;
  return { value: ordered ? indexes : indexes.sort((a, b) => a - b) };
}

/** On a terminal the excess is cut where the user sees it. Here nobody would. */
function excessIn({ value }: Answer, fields: Fields): string | undefined {
  const { kind, maxLength, maxLines, limit, multiple, selected } = fields;
  if (kind === "input" && /[\r\n]./.test(fields.value ?? "")) return "It has more than one line";
  if (typeof value === "string" && maxLength && [...value].length > maxLength)
    return `It has over ${maxLength} characters`;
  if (typeof value === "string" && maxLines && value.split("\n").length > maxLines)
    return `It has over ${maxLines} lines`;
  if (Array.isArray(value) && limit && value.length > limit) return `Choose at most ${limit}`;
  return !multiple && Array.isArray(selected) && selected.length > 1 ? "Choose only one" : undefined;
}

/** A script may have many prompts, and its log shows only the error. */
export const nameOfPrompt = ({ kind, title }: Fields): string =>
  typeof title === "string" && title !== "" ? `the ${kind} ${quoted(title)}` : `this ${kind}`;

/** Throws if there is none, or if it would have been refused. `name` says which prompt that is. */
export function defaultAnswer(kind: PromptKind | undefined, fields: Fields, name: string, path: Path): Answer {
  const answer = kind?.byDefault?.(fields);
  if (!answer) throw invalidAt(path, `${name} has no default`);
  const problem = excessIn(answer, fields) ?? problemWith(answer, fields);
  if (problem !== undefined)
    throw invalidAt(path, `the default of ${name} did not pass validation, which says ${quoted(problem)}`);
  return answer;
}
