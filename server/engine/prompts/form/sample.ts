// A form's preview: every question at once, with its default and its conditions.

import type { PathKey } from "../../../../protocol/errors.js";
import type { Params } from "../../../../protocol/methods/index.js";
import type { FormFile } from "../../../../protocol/schemas/files.js";
import type { Node } from "../../../../protocol/schemas/nodes.js";
import type { FormField } from "../../../../protocol/schemas/prompts/form.js";
import { questionsOf } from "./check.js";
import type { Question } from "./question.js";

interface Row {
  mark?: string;
  text: string;
  style?: string;
  /** Where the text stands in the form, if it is in the form's markup. */
  path?: PathKey[];
  note?: string;
}

const markOf = (isChosen: boolean): string => (isChosen ? "(*)" : "( )");

function conditionsOf(field: FormField): Row[] {
  return (["when", "unless"] as const).flatMap((key) =>
    Object.entries(field[key] ?? {}).map(([name, wanted]) => ({
      text: `${key} ${name} is ${[wanted].flat().join(" or ")}`,
      style: "italic dim",
    })),
  );
}

function answersOf({ field, fields }: Question, path: PathKey[]): Row[] {
  if (field.kind === "confirm") {
    const isYes = field.default ?? true;
    return [
      { mark: markOf(isYes), text: field.affirmative ?? "Yes", path: [...path, "affirmative"] },
      { mark: markOf(!isYes), text: field.negative ?? "No", path: [...path, "negative"] },
    ];
  }
  if (!("items" in field)) {
    if (!field.value) return [{ mark: ">", text: field.placeholder ?? "", style: "dim" }];
    return [{ mark: ">", text: field.kind === "input" && field.password ? "(hidden)" : field.value }];
  }
  const selected = new Set([fields.selected ?? []].flat());
  return field.items.map((item, index): Row => {
    const place = [...path, "items", index];
    const box = selected.has(index) ? "[x]" : "[ ]";
    const mark = field.multiple ? box : markOf(selected.has(index));
    if (typeof item === "string") return { mark, text: item, path: place };
    if ("heading" in item) return { text: item.heading, style: "underline", path: [...place, "heading"] };
    const style = item.disabled ? "dim" : undefined;
    return { mark, text: item.label, style, note: item.hint, path: [...place, "label"] };
  });
}

function rowsOf(question: Question, index: number): Row[] {
  const { field, title } = question;
  const path = ["fields", index];
  const { description } = field;
  return [
    { text: title, style: "bold", path: [...path, "title"], note: field.required ? "required" : undefined },
    ...(description ? [{ text: description, style: "dim", path: [...path, "description"] }] : []),
    ...conditionsOf(field),
    ...answersOf(question, path),
  ];
}

function nodeOf({ mark, text, style, path, note }: Row): Node {
  const children: Node[] = [{ type: "text", content: text, style, markup: path ? undefined : "plain" }];
  if (mark) children.unshift({ type: "text", content: mark, markup: "plain" });
  if (note) children.push({ type: "text", content: note, style: "dim", markup: "plain" });
  return { type: "row", gap: 1, children };
}

export interface FormSample {
  params: Params<"render">;
  /** Turns the path of a text in the params into its path in the form. */
  pathInForm(path: readonly PathKey[]): PathKey[];
}

export function formSample({ title, fields, markup }: FormFile): FormSample {
  const groups = questionsOf(fields).map(rowsOf);
  if (title) groups.unshift([{ text: title, style: "bold underline", path: ["title"] }]);
  const children = groups.map((rows): Node => ({ type: "column", children: rows.map(nodeOf) }));
  return {
    params: { markup, content: { type: "column", gap: 1, children } },
    pathInForm(path) {
      const [group = 0, row = 0] = path.filter((key) => typeof key === "number");
      return groups[group]?.[row]?.path ?? [];
    },
  };
}
