// The list of prompt kinds, from which the params of prompt.open follow. Each kind has a file in prompts/.

import * as z from "zod";
import { choose } from "./prompts/choose.js";
import { confirm } from "./prompts/confirm.js";
import { filter } from "./prompts/filter.js";
import { form } from "./prompts/form.js";
import { input } from "./prompts/input.js";
import { pager } from "./prompts/pager.js";
import { view } from "./prompts/view.js";
import { write } from "./prompts/write.js";

export const PROMPT_KINDS = {
  confirm,
  input,
  write,
  choose,
  filter,
  pager,
  view,
  form,
};

export type PromptKindName = keyof typeof PROMPT_KINDS;
export const promptKind = z.enum(Object.keys(PROMPT_KINDS) as PromptKindName[]).meta({ title: "PromptKind" });

/** Turns `A | B` into `A & B`. */
type Intersection<Union> = (Union extends unknown ? (each: Union) => void : never) extends (all: infer All) => void
  ? All
  : never;
type KindFields = Intersection<(typeof PROMPT_KINDS)[PromptKindName]>;

/** The fields of all kinds together. prompt.open accepts any of them with any kind, and says which have no effect. */
export const kindFields: KindFields = Object.assign({}, ...Object.values(PROMPT_KINDS));
