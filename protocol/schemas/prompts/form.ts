import * as z from "zod";
import { count, named } from "../named.js";
import { flag } from "../node-fields.js";
import { label, menuHeading, menuOption } from "../prompt-fields.js";
import { choose } from "./choose.js";
import { confirm } from "./confirm.js";
import { filter } from "./filter.js";
import { input } from "./input.js";
import { write } from "./write.js";

const name = z
  .string()
  .max(100)
  .regex(/^[A-Za-z_]\w*$/, "expected a variable's name: letters, digits and _, with no digit first");
const answer = z.union([z.string(), z.boolean()]);
const condition = z.record(z.string(), z.union([answer, z.array(answer).min(1)])).optional();

const common = {
  name: name.describe("The key of this field's answer in the result."),
  title: label.describe("The question. Default: the name."),
  description: label.describe("Text shown under the question."),
  when: condition.describe(
    "Asks only if every earlier field named here has the given answer, or one of the listed answers.",
  ),
  unless: condition.describe(
    "Skips the question if any earlier field named here has the given answer, or one of the listed answers.",
  ),
  check: flag.describe("Lets the client validate this field's answer before it is accepted."),
};

const option = menuOption
  .extend({ value: z.string().optional().describe("The answer if this item is chosen. Default: the label.") })
  .meta({ title: "FormOption" });
const choice = z.union([z.string(), count]);
const menu = {
  items: z.array(z.union([z.string(), option, menuHeading])).min(1),
  selected: z
    .union([choice, z.array(choice)])
    .optional()
    .describe("The default item, by value or by index. With multiple, the items that start ticked."),
};

const { placeholder, prefix, width, value, fuzzy, sort, reverse, strict } = filter;
const searching = { placeholder, prefix, width, value, fuzzy, sort, reverse, strict };
const { height, multiple, limit, ordered, pointer, marks, required } = choose;
const listing = { ...menu, height, multiple, limit, ordered, pointer, marks, required };

const field = () =>
  z.discriminatedUnion("kind", [
    z.strictObject({ kind: z.literal("input").describe("One line of text."), ...common, ...input }),
    z.strictObject({ kind: z.literal("write").describe("Several lines of text."), ...common, ...write }),
    z.strictObject({ kind: z.literal("confirm").describe("Yes or no."), ...common, ...confirm }),
    z.strictObject({ kind: z.literal("choose").describe("A menu."), ...common, ...listing }),
    z.strictObject({
      kind: z.literal("filter").describe("A menu that the user filters by typing."),
      ...common,
      ...listing,
      ...searching,
    }),
  ]);

export type FormField = z.infer<ReturnType<typeof field>>;
export const formFields = z.array(named<FormField>("FormField", field)).min(1).max(200);

export const formValue = z.record(z.string(), z.union([z.string(), z.boolean(), z.array(z.string())]));
export type FormValue = z.infer<typeof formValue>;

/** Several questions, with a way back. */
export const form = {
  fields: formFields.optional().describe("form: the questions, in order."),
};
