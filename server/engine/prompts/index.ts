import { at, invalidAt } from "../../../protocol/errors.js";
import { type Limits, overLimit } from "../../../protocol/limits.js";
import type { Ruler } from "../text/ruler.js";
import { Choose } from "./choose.js";
import { Confirm } from "./confirm.js";
import { Filter } from "./filter.js";
import { Input } from "./input.js";
import { Pager } from "./pager.js";
import type { Fields, Prompt } from "./prompt.js";
import { Write } from "./write.js";

const KINDS: Record<Fields["kind"], (fields: Fields, ruler: Ruler) => Prompt> = {
  confirm: (fields) => new Confirm(fields),
  input: (fields, ruler) => new Input(fields, ruler),
  write: (fields, ruler) => new Write(fields, ruler),
  choose: (fields, ruler) => new Choose(fields, ruler),
  filter: (fields, ruler) => new Filter(fields, ruler),
  pager: (_fields, ruler) => new Pager(ruler),
};

export const promptOf = (fields: Fields, ruler: Ruler): Prompt => KINDS[fields.kind](fields, ruler);

/** What the schema cannot say. `count` is of the items. */
export function checkFields(
  { kind, content, selected = [] }: Omit<Fields, "items">,
  count: number | undefined,
  limits: Limits,
): void {
  if ((count ?? 0) > limits.promptItems) throw overLimit("promptItems", limits);
  const refuse = (field: string, message: string): never => {
    throw invalidAt(at(undefined, field), message);
  };
  if (kind === "pager" && content === undefined) refuse("content", "a pager needs content");
  if ((kind === "choose" || kind === "filter") && count === undefined) refuse("items", `${kind} needs items`);
  if ([selected].flat().some((index) => index >= (count ?? 0)))
    refuse("selected", `there are only ${count ?? 0} items`);
}
