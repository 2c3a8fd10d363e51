// A form, whose answers have the types that follow from its fields.
import type { FormValue, FormField as SentField } from "../../protocol/schemas/prompts/form.js";
import { ask } from "./prompt-loop.js";
import type { Options } from "./prompts.js";
import type { Session } from "./session.js";
import type { Given } from "./values.js";

/** The answers so far, by name. */
export type FormAnswers = Readonly<Partial<FormValue>>;

type Refusal = string | undefined;
type Field<Kind extends SentField["kind"], Value> = Kind extends unknown
  ? Given<Omit<Extract<SentField, { kind: Kind }>, "check">> & {
      /** Gives a message to refuse the answer. */
      validate?(value: Value, answers: FormAnswers): Refusal | Promise<Refusal>;
    }
  : never;

// Every member names `multiple`, so that the compiler can tell by its absence what a `validate` is given.
export type FormField =
  | (Field<"input" | "write", string> & { multiple?: undefined })
  | (Field<"confirm", boolean> & { multiple?: undefined })
  | (Field<"choose" | "filter", string> & { multiple?: false })
  | (Field<"choose" | "filter", string[]> & { multiple: true });

type ItemValue<Item> = Item extends { value: infer Value } ? Value : LabelOf<Exclude<Item, { heading: string }>>;
type LabelOf<Item> = Item extends { label: infer Label } ? Label : Item;
/** A filter that is not strict may give what was typed. */
type Chosen<F, Item> = F extends { strict: false } ? string : ItemValue<Item>;
type Many<F, Value> = F extends { multiple: true } ? Value[] : Value;
type Typed<F> = F extends { kind: "confirm" } ? boolean : string;
type AnswerTo<F> = F extends { items: readonly (infer Item)[] } ? Many<F, Chosen<F, Item>> : Typed<F>;

type Conditional = { when: object } | { unless: object };
type Named<F extends { name: string }> = { [Each in F as Each["name"]]: AnswerTo<Each> };
type Merged<T> = { [Key in keyof T]: T[Key] };

export type FormResult<Fields extends readonly FormField[]> = Merged<
  Named<Exclude<Fields[number], Conditional>> & Partial<Named<Extract<Fields[number], Conditional>>>
>;
export type FormOptions<Result> = Options<"title" | "mouse", Result>;

/** Several questions, with a way back. Resolves to the answers by name, or to undefined if it is cancelled. */
export function form<const Fields extends readonly FormField[]>(
  session: Session,
  fields: Fields,
  options: FormOptions<FormResult<NoInfer<Fields>>> = {},
): Promise<FormResult<Fields> | undefined> {
  const { input, output, signal, validate, ...look } = options;
  const sent = fields.map(({ validate: own, ...field }) => ({ ...field, check: own && true }));
  const checkField = (name: string, answers: FormValue): Refusal | Promise<Refusal> =>
    fields.find((field) => field.name === name)?.validate?.(answers[name] as never, answers);
  return ask(
    session,
    { ...look, kind: "form", fields: sent } as Parameters<typeof ask>[1],
    { input, output, signal },
    (value) => value as FormResult<Fields>,
    { answer: validate, field: checkField },
  );
}
