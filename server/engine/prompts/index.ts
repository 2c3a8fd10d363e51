// The behaviour of each kind of prompt, by its name. A kind that the protocol lists must be here to compile.

import { type Limits, overLimit } from "../../../protocol/limits.js";
import type { PromptKindName } from "../../../protocol/schemas/prompts.js";
import { choose } from "./choose.js";
import { confirm } from "./confirm.js";
import { filter } from "./filter.js";
import { form } from "./form/index.js";
import { input } from "./input.js";
import { pager } from "./pager.js";
import { type Fields, invalidField, type PromptKind } from "./prompt.js";
import { checkPattern } from "./requirements.js";
import { write } from "./write.js";

/** A view is no drawing with a title and hints, and has a folder of its own.  */
const KINDS: Record<Exclude<PromptKindName, "view">, PromptKind> = {
  confirm,
  input,
  write,
  choose,
  filter,
  pager,
  form,
};

export const kindOf = ({ kind }: Pick<Fields, "kind">): PromptKind | undefined =>
  kind === "view" ? undefined : KINDS[kind];

function checkView({ content, title, plain, check }: Omit<Fields, "items">): void {
  if (content === undefined) throw invalidField("content", "a view needs content");
  if (title !== undefined) throw invalidField("title", "a view has no title; put one in its content");
  if (plain) throw invalidField("plain", "a view has no plain mode; remove plain");
  if (check) throw invalidField("check", "a view has no answer to check");
}

/** Refuses what the schema cannot. */
export function checkFields(fields: Omit<Fields, "items">, itemCount: number | undefined, limits: Limits): void {
  const count = itemCount ?? 0;
  if (count > limits.promptItems) throw overLimit("promptItems", limits);
  if (fields.kind === "view") checkView(fields);
  checkPattern(fields, undefined);
  kindOf(fields)?.check?.({ ...fields, itemCount });
  const selected = [fields.selected ?? []].flat();
  if (selected.some((index) => index >= count)) throw invalidField("selected", `there are only ${count} items`);
}
