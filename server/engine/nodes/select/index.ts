import type { SelectNode } from "../../../../protocol/schemas/nodes/select.js";
import { hanging } from "../../layout/hanging.js";
import type { BuildKind } from "../../layout/scope.js";
import { clamp } from "../../math.js";
import { DEFAULT_PAGE_SIZE, entriesOf, matchesOf } from "./entries.js";
import { scrollingSelect } from "./scrolling.js";

export const buildSelect: BuildKind<SelectNode> = (node, scope, path, builder, flow) => {
  const matches = matchesOf(node, scope, path, builder);
  if (node.id !== undefined) return scrollingSelect(node, matches, { scope, path, flow }, builder);
  const { head, item, status } = entriesOf(node, matches, scope, path, builder);
  const pageSize = (node.pageSize ?? DEFAULT_PAGE_SIZE) || Math.max(1, matches.length);
  const pages = Math.max(1, Math.ceil(matches.length / pageSize));
  const cursor = clamp(node.cursor ?? (node.page ?? 0) * pageSize, 0, matches.length - 1);
  const page = Math.min(node.page ?? Math.floor(cursor / pageSize), pages - 1);
  const entries = [...head];
  const end = Math.min(matches.length, (page + 1) * pageSize);
  for (let place = page * pageSize; place < end; place++) entries.push(item(place, place === cursor));
  if (matches.length === 0) entries.push(status("No matches"));
  if (pages > 1) entries.push(status(`[Page ${page + 1}/${pages}]`));
  return hanging(entries, builder.context);
};
