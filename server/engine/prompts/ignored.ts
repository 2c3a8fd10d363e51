// The params of prompt.open that cannot apply to the prompt that it opens.

import type { Diagnostic } from "../../../protocol/schemas/markup.js";
import { patternFields } from "../../../protocol/schemas/prompt-fields.js";
import { kindFields, PROMPT_KINDS, type PromptKindName } from "../../../protocol/schemas/prompts.js";
import { didYouMean } from "../../../protocol/validate/suggest.js";
import { ignored } from "../ignored.js";
import { PARTS } from "../theme/parts.js";
import type { Fields } from "./prompt.js";

type Name = keyof Fields;

const MOST_NAMED = 20;

/** Of the params that are no one kind's own. */
const UNUSED: Partial<Record<PromptKindName, Name[]>> = {
  pager: ["style"],
  view: ["hints", "styles", "themed"],
};

/** Each acts only together with the other. */
const NEEDS: [Name, Name][] = [
  ["limit", "multiple"],
  ["ordered", "multiple"],
  ["marks", "multiple"],
  ["patternHint", "pattern"],
];

function reasonToIgnore(name: Name, fields: Fields): string | undefined {
  const { kind } = fields;
  const checksQuery = kind === "filter" && fields.strict === false && name in patternFields;
  const isForeign = name in kindFields && !(name in PROMPT_KINDS[kind]) && !checksQuery;
  if (isForeign || UNUSED[kind]?.includes(name)) return `on a prompt of the kind ${kind}`;
  const needed = NEEDS.find(([dependent]) => dependent === name)?.[1];
  return needed && fields[name] && !fields[needed] ? `without ${needed}` : undefined;
}

export function unknownParts(styles: object, others: string[] = []): Diagnostic[] {
  const parts = [...Object.keys(PARTS), ...others];
  const unknown = Object.keys(styles).filter((name) => !parts.includes(name));
  return unknown
    .slice(0, MOST_NAMED)
    .map((name) => ignored(["styles", name], `since no part has that name${didYouMean(name, parts)}`));
}

export function ignoredInPrompt(fields: Fields): Diagnostic[] {
  const given = (Object.keys(fields) as Name[]).filter((name) => fields[name] !== undefined);
  const found = given.flatMap((name) => {
    const reason = reasonToIgnore(name, fields);
    return reason ? [ignored([name], reason)] : [];
  });
  return [...found, ...unknownParts(fields.styles ?? {})];
}
