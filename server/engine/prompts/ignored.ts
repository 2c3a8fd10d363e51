// The params of prompt.open that cannot apply to the prompt that it opens.

import type { Diagnostic } from "../../../protocol/schemas/markup.js";
import { patternFields } from "../../../protocol/schemas/prompt-fields.js";
import { kindFields, PROMPT_KINDS, type PromptKindName } from "../../../protocol/schemas/prompts.js";
import { ignored } from "../ignored.js";
import type { Fields } from "./prompt.js";

type Name = keyof Fields;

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

export function ignoredInPrompt(fields: Fields): Diagnostic[] {
  const given = (Object.keys(fields) as Name[]).filter((name) => fields[name] !== undefined);
  return given.flatMap((name) => {
    const reason = reasonToIgnore(name, fields);
    return reason ? [ignored([name], reason)] : [];
  });
}
