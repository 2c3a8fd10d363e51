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
  name: name.describe("Of its answer."),
  title: label.describe("The question. Default: the name."),
  description: label.describe("Under the question."),
  when: condition.describe("It is asked only if each of these earlier fields has that answer, or one in that list."),
  unless: condition.describe("It is not asked if any of them has."),
  check: flag.describe("The client may refuse its answer."),
};

const option = menuOption
  .extend({ value: z.string().optional().describe("The answer. Default: the label.") })
  .meta({ title: "FormOption" });
const choice = z.union([z.string(), count]);
const menu = {
  items: z.array(z.union([z.string(), option, menuHeading])).min(1),
  selected: z
    .union([choice, z.array(choice)])
    .optional()
    .describe("The default, by value or by index; with multiple, those that are ticked."),
};

const { placeholder, prefix, width, value, fuzzy, sort, reverse, strict } = filter;
const searching = { placeholder, prefix, width, value, fuzzy, sort, reverse, strict };
const { height, multiple, limit, ordered, pointer, marks, required } = choose;
const listing = { ...menu, height, multiple, limit, ordered, pointer, marks, required };

const field = () =>
  z.discriminatedUnion("kind", [
    z.strictObject({ kind: z.literal("input").describe("One line of text."), ...common, ...input }),
    z.strictObject({ kind: z.literal("write").describe("Many lines."), ...common, ...write }),
    z.strictObject({ kind: z.literal("confirm").describe("Yes or no."), ...common, ...confirm }),
    z.strictObject({ kind: z.literal("choose").describe("A menu."), ...common, ...listing }),
    z.strictObject({
      kind: z.literal("filter").describe("A menu that is searched."),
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
  fields: formFields.optional().describe("form: its questions, in order."),
};
