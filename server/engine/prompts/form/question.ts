// One field of a form, as the prompt that asks it.

import { at, invalidAt, type Path, quoted } from "../../../../protocol/errors.js";
import type { FormField, FormValue } from "../../../../protocol/schemas/prompts/form.js";
import { didYouMean } from "../../../../protocol/validate/suggest.js";
import { stripControls } from "../../text/escapes.js";
import { choose } from "../choose.js";
import { confirm } from "../confirm.js";
import { filter } from "../filter.js";
import { input } from "../input.js";
import type { Answer, Fields, PromptKind } from "../prompt.js";
import { write } from "../write.js";

export type Value = FormValue[string];
type Item = Extract<FormField, { kind: "choose" }>["items"][number];

const KINDS: Record<FormField["kind"], PromptKind> = { input, write, confirm, choose, filter };

/** Undefined for a heading. */
function labelOf(item: Item | undefined): string | undefined {
  return typeof item === "object" ? (item as { label?: string }).label : item;
}

function valueOfItem(item: Item | undefined): string | undefined {
  const label = labelOf(item);
  return (item as { value?: string } | undefined)?.value ?? (label && stripControls(label));
}

function withoutValue(item: Item): Item {
  if (typeof item === "string" || "heading" in item) return item;
  const { value: _value, ...option } = item;
  return option;
}

export class Question {
  readonly kind: PromptKind;
  /** As prompt.open would have them. */
  readonly fields: Fields;
  /** Each item's, if it is a menu. */
  readonly values: (string | undefined)[] | undefined;

  constructor(
    readonly field: FormField,
    readonly path: Path,
  ) {
    this.kind = KINDS[field.kind];
    this.values = "items" in field ? field.items.map(valueOfItem) : undefined;
    const menu = "items" in field && { items: field.items.map(withoutValue), selected: this.indexesOf(field.selected) };
    this.fields = { ...field, ...menu } as Fields;
  }

  get title(): string {
    return this.field.title ?? this.field.name;
  }

  valueOf({ value, query }: Answer): Value {
    const { values } = this;
    if (!values) return value as string | boolean;
    const chosen =
      query === undefined ? [value as number | number[]].flat().map((index) => values[index] as string) : [query];
    return this.fields.multiple ? chosen : (chosen[0] as string);
  }

  /** An answer in a few words. */
  describe({ value, query }: Answer): string {
    const { field } = this;
    if (field.kind === "confirm") return value ? (field.affirmative ?? "Yes") : (field.negative ?? "No");
    if (field.kind === "input" && field.password) return "(hidden)";
    if (!("items" in field)) return value as string;
    return (
      query ??
      [value as number | number[]]
        .flat()
        .map((index) => labelOf(field.items[index]))
        .join(", ")
    );
  }

  private indexesOf(selected: string | number | (string | number)[] | undefined): number[] | undefined {
    const values = this.values ?? [];
    const path = at(this.path, "selected");
    if (selected === undefined) return undefined;
    return [selected].flat().map((choice) => {
      const index = typeof choice === "number" ? choice : values.indexOf(choice);
      if (values[index] !== undefined) return index;
      if (typeof choice === "number") throw invalidAt(path, `there is no item ${choice} to choose`);
      throw invalidAt(
        path,
        `no item is ${quoted(choice)}${didYouMean(
          choice,
          values.filter((each) => each !== undefined),
        )}`,
      );
    });
  }
}
