// Reads a form's file, and finds the line of a mistake in it.

import { type Issue, invalidParams } from "../../../../protocol/errors.js";
import type { Limits } from "../../../../protocol/limits.js";
import { type FormFile, formFile } from "../../../../protocol/schemas/files.js";
import { explain, isObject } from "../../../../protocol/validate/explain.js";
import { checkNesting } from "../../../../protocol/validate/params.js";
import { jsonc } from "../../libraries.js";
import { jsonTree, parseJson, repeatedKeys, repetitionOf } from "../../read/json.js";
import { checkForm } from "./check.js";

/** The file is an object with `fields`, or only the list of those. Throws the first of its mistakes. */
export function asForm(value: unknown, limits: Limits): FormFile {
  const { $schema: _forEditors, ...form } = isObject(value) ? value : { $schema: undefined, fields: value };
  checkNesting(form, limits);
  if (!formFile.safeParse(form).success) throw invalidParams(explain(formFile, form));
  const { fields } = form as FormFile;
  const checked = fields.findIndex(({ check }) => check);
  if (checked >= 0)
    throw invalidParams([
      {
        path: ["fields", checked, "check"],
        message: "check works only in a form that a program opens; in a file, use pattern",
      },
    ]);
  checkForm(fields);
  return form as FormFile;
}

const lineAt = (text: string, offset: number | undefined): number => text.slice(0, offset).split("\n").length;

export function formOf(text: string, source: string, limits: Limits): FormFile {
  const form = asForm(parseJson(text, source), limits);
  const [key] = repeatedKeys(jsonTree(text, source));
  if (key) throw new Error(`${source}: line ${lineAt(text, key.offset)}: ${repetitionOf(key)}`);
  return form;
}

/** That of the value at its path, or of the nearest thing round it. Undefined if the path is not in the file at all. */
export function lineOfIssue(text: string, { path }: Issue): number | undefined {
  const tree = jsonTree(text, "");
  const keys = tree.type === "object" ? [...path] : path.slice(1);
  if (!Object.hasOwn(formFile.shape, path[0] ?? "") && !jsonc().findNodeAtLocation(tree, keys)) return undefined;
  while (!jsonc().findNodeAtLocation(tree, keys)) keys.pop();
  return lineAt(text, jsonc().findNodeAtLocation(tree, keys)?.offset);
}
